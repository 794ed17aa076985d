export { kindOfFile, type FileKind } from './file-kind.ts';
export { readGridRows, readPlaneRows } from './pattern-table.ts';
export { kindsOf, NO_PATTERNS, PATTERN_KINDS, readPattern, type PatternKind } from './patterns.ts';
export {
  AntennaFileError,
  findAmong,
  readCreatorsFile,
  readRecordsFile,
  type FindFile,
  type FoundFile,
} from './read-database.ts';
export {
  creatorsFileOf,
  filesOf,
  recordsFileOf,
  summaryOf,
  type TextFile,
} from './write-database.ts';
