export { checksumListing, DataWatcher } from './data-watcher.ts';
export { CHECKSUM_BUCKET, differenceOf, INPUTS_SUBJECT, modelInputsOf } from './model-inputs.ts';
export { DataChangedError, type DataStamps } from './pinned.ts';
