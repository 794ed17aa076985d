export { knifeEdgeLoss, MAX_EDGES, MAX_ORDER } from './knife-edges.ts';
export type { KnifeEdge, KnifeEdgeLoss, PathPoint, SeriesOptions } from './knife-edges.ts';
export { pickEdges } from './pick-edges.ts';
export type { EdgeSearch } from './pick-edges.ts';
