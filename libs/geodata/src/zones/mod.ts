export { defaultDpa, parseDpas } from './dpa-file.ts';
export type { DpaFileOptions } from './dpa-file.ts';
export { parseExclusionZones } from './exclusion-zones.ts';
export { MAX_KML_BYTES, ZoneFileError } from './kml-document.ts';
export { loadDpas, loadUsOutline } from './load.ts';
export type { LoadedDpas, SourceFile } from './load.ts';
export { loadSiteMaps } from './site-maps.ts';
