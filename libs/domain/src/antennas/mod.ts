// The antenna pattern database (WINNF-TS-5006), for any service that reads the log.
export { modelPatternsOf, type ModelPatterns } from './patterns.ts';
export { AntennasView, type FoundModel } from './view.ts';
