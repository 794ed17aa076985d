export { cbsdRecordOf, peerRadioJson } from './cbsd-record.ts';
export { dumpRecordOf, peerDumpJson, type PeerDump } from './dump-record.ts';
export { localIdOf } from './local-id.ts';
export {
  administratorJson,
  implementationJson,
  MAX_TEXT_RECORD_BYTES,
  ownCoordinationJson,
} from './other-records.ts';
export {
  isWithdrawal,
  readPeerRecord,
  recordIdOf,
  withdrawalOf,
  type PeerChange,
  type RecordReading,
} from './read-record.ts';
export {
  INSTANCE_HEADER,
  PUSHED_TYPES,
  REASON_HEADER,
  RECORD_TYPES,
  recordTypeOf,
  VERSIONS,
  type RecordType,
  type Release,
} from './record-types.ts';
export { escSensorRecordJson, type SensorRecord } from './sensor-record.ts';
export {
  MAX_CLOCK_OFFSET_MS,
  MAX_RANGE_AGE_MS,
  MAX_RANGE_BYTES,
  MAX_RANGE_MS,
  MIN_RANGE_LAG_MS,
  problemWithRange,
  searchPath,
  type TimeRange,
} from './time-range.ts';
