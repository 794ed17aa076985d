export { requireFolder } from '../data-folder.ts';
export { boxArea, circleArea, dpaArea, nationalArea } from './area.ts';
export type { Area } from './area.ts';
export { takeInventory } from './inventory.ts';
export type { FileState, Inventory, TileEntry, TileState } from './inventory.ts';
export { drawMap } from './text-map.ts';
