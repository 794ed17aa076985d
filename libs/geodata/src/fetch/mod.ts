export { fetchNeed } from './fetch-need.ts';
export type { FetchOptions, FetchOutcome } from './fetch-need.ts';
export { lockFolder } from './folder-lock.ts';
export { printableUrl } from './http.ts';
export { supportNeeds, tileNeeds } from './needs.ts';
export type { Need } from './needs.ts';
export { chooseSources } from './sources.ts';
export type { Sources } from './sources.ts';
