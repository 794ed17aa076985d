version: v2
modules:
  - path: proto
lint:
  use:
    - STANDARD
  ignore:
    # The names of the health protocol are fixed by gRPC, and probes depend on them.
    - proto/grpc
breaking:
  use:
    - FILE
