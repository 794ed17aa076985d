export { CountyFileError, readCounty } from './county-file.ts';
