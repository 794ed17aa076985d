// The antenna pattern database (WINNF-TS-5006), for any service that reads the log.
export { modelPatternsOf, type ModelPatterns } from './patterns.ts';
export { AntennasView, type FoundModel } from './view.ts';

// For those who keep the database, or read and write its files.
export { AntennaCreatorsView } from './creators.ts';
export {
  decideDeletion,
  decideRecord,
  refuseImport,
  refuseWriter,
  unknownModel,
  type AntennaModel,
  type AntennaViews,
  type Refusal,
} from './decide.ts';
export { antennaModelOf, keyOf, problemWithCreatorId, problemWithPatternId } from './names.ts';
export { FIRST_ANGLE_DEG, gainCountOf, gridPointsOf, planePointsOf } from './patterns.ts';
export { warningsOf } from './warnings.ts';
