version: v2
clean: true
plugins:
  - local: node_modules/.bin/protoc-gen-ts_proto
    out: libs/contracts/src/generated
    strategy: all
    opt:
      - annotateFilesWithVersion=false
      - enumsAsLiterals=true
      - exportCommonSymbols=false
      - importSuffix=.ts
      - oneof=unions-value
      - outputJsonMethods=false
      - outputPartialMethods=false
      - outputServices=generic-definitions
      - removeEnumPrefix=true
      - stringEnums=true
      - useOptionals=messages
