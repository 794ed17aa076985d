import {
  drawMap,
  requireFolder,
  type FileState,
  type Inventory,
  type TileEntry,
} from '@breakwater/geodata/inventory';
import { survey, type SurveyOptions } from './survey.ts';

export interface CheckOptions extends SurveyOptions {
  json?: boolean;
}

const LAYERS = [
  ['elevation', 'Elevation'],
  ['landCover', 'Land cover'],
] as const;

/** Per list; `--json` has them all. */
const MAX_NAMES = 40;

export function runCheck(options: CheckOptions): void {
  requireFolder(options.data);
  const inventory = survey(options);
  console.log(options.json ? JSON.stringify(inventory) : describe(options.data, inventory));
  if (!inventory.complete) process.exitCode = 1;
}

function describe(dir: string, inventory: Inventory): string {
  const { area, tiles, files, synthetic } = inventory;
  const folder = synthetic ? `${dir} (SYNTHETIC data)` : dir;
  const paragraphs = [
    [`${folder}, ${area === null ? 'against national coverage' : `for ${area}`}`],
    drawMap(area === null ? aroundHeld(tiles) : tiles),
    ...LAYERS.map(([layer, title]) => describeLayer(inventory, layer, title)),
    ['Files', ...files.map(describeFile)],
    [verdict(inventory)],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function describeLayer(
  { area, totals, tiles }: Inventory,
  layer: (typeof LAYERS)[number][0],
  title: string,
): string[] {
  const { present, missing, damaged, sea } = totals[layer];
  const formats = new Map<string, number>();
  const [absent, flattened, filled, faults]: string[][] = [[], [], [], []];
  for (const { tile, [layer]: state } of tiles) {
    if (state.status === 'missing' && area !== null) absent.push(tile);
    if (state.status === 'damaged') faults.push(`  damaged: ${state.file}: ${state.reason}`);
    if (state.status !== 'present') continue;
    formats.set(state.format, (formats.get(state.format) ?? 0) + 1);
    if (state.seaLevelCells) flattened.push(`${tile} (${state.seaLevelCells})`);
    if (state.filledPosts) filled.push(`${tile} (${state.filledPosts})`);
  }
  const kinds = [...formats].map(([format, count]) => `${count} ${format}`).join(', ');
  const held = `${present} present${layer === 'elevation' && kinds ? ` (${kinds})` : ''}`;
  return [
    `${title}: ${held}, ${missing} missing, ${damaged} damaged${area === null ? '' : `, ${sea} sea`}`,
    ...list('missing', absent),
    ...faults,
    ...list('cells with no data, taken as sea level', flattened),
    ...list('SRTM voids filled', filled),
  ];
}

function list(label: string, names: string[]): string[] {
  if (names.length === 0) return [];
  const rest = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '';
  return [`  ${label}: ${names.slice(0, MAX_NAMES).join(' ')}${rest}`];
}

function describeFile(state: FileState): string {
  const optional = state.status === 'missing' && !state.required ? ' (optional)' : '';
  const note = state.status === 'damaged' ? `: ${state.reason}` : optional;
  return `  ${state.status}  ${state.file}${note}`;
}

function verdict({ area, complete, deep }: Inventory): string {
  if (!complete)
    return 'Not complete. "breakwater data fetch" downloads what is missing or damaged.';
  const scope = area === null ? 'The folder is usable where it has tiles.' : 'The area is covered.';
  return deep ? `${scope} Every tile was decoded.` : `${scope} Use --deep to decode every tile.`;
}

/** The tiles in and next to the box of those held: the whole nation would dwarf one region. */
function aroundHeld(tiles: TileEntry[]): TileEntry[] {
  const held = tiles.filter(
    ({ elevation, landCover }) => 'file' in elevation || 'file' in landCover,
  );
  const isNear = (edge: 'northDeg' | 'westDeg'): ((tile: TileEntry) => boolean) => {
    const edges = held.map((tile) => tile[edge]);
    const [least, most] = [Math.min(...edges) - 1, Math.max(...edges) + 1];
    return (tile) => tile[edge] >= least && tile[edge] <= most;
  };
  return tiles.filter(isNear('northDeg')).filter(isNear('westDeg'));
}
