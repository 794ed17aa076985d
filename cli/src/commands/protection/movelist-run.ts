import type { LatLon } from '@breakwater/geo';
import type { ComputePool } from '@breakwater/propagation-service/compute';
import {
  mergePointResults,
  pointJob,
  type ChannelMoveList,
  type MoveListRun,
  type PointResult,
} from '@breakwater/protection';
import { inTurn } from '@breakwater/protection/iap';
import type { ProgressBar } from '../propagation/progress-bar.ts';
import { dpaSceneSchema, type DpaScene } from './dpa-scene.ts';
import { readJsonFile } from '../../json-file.ts';
import { sceneId } from './scene-grants.ts';
import { withPool, type SceneOptions } from './scene-pool.ts';

export interface MovelistOptions extends SceneOptions {
  json?: boolean;
  seed: number;
}

interface Outcome extends ChannelMoveList {
  /** For each protection point. */
  keepLevelsDbm: number[];
}

/** JSON has no -Infinity. */
const NO_SIGNAL_DBM = -1000;
/** About 200 MB. For a larger scene, the paths are computed again for the keep levels. */
const MOST_LINKS_HELD = 2_000_000;
const MOST_IDS_SHOWN = 20;

export async function runMovelist(file: string, options: MovelistOptions): Promise<void> {
  const { seed } = options;
  const scene = await readJsonFile(file, dpaSceneSchema);
  const outcome = await withPool(
    options,
    scene.dpa.protectionPoints.length,
    'points',
    (pool, progress) => computeOutcome({ ...scene, seed }, pool, progress),
  );
  console.log(options.json ? formatJson(outcome) : formatSummary(scene, seed, outcome));
}

async function computeOutcome(
  run: MoveListRun,
  pool: ComputePool,
  progress: ProgressBar,
): Promise<Outcome> {
  const { dpa, grants, seed, trials } = run;
  const points = dpa.protectionPoints;
  const assess = async (point: LatLon, withLinks: boolean): Promise<PointResult> => {
    const result = await pool.run('dpaPoint', pointJob({ ...run, withLinks }, point));
    const [gap] = result.unassessed;
    if (gap) throw new Error(`the path of grant ${gap.grantIds[0]} is unknown: ${gap.message}`);
    return result;
  };

  const holdsLinks = grants.length * points.length <= MOST_LINKS_HELD;
  let done = 0;
  const results = await mapInTurn(points, 2 * pool.threads, async (point) => {
    const result = await assess(point, holdsLinks);
    progress.show(++done, done / points.length);
    return result;
  });
  const [list] = mergePointResults(run, results).channels;

  const { shape, protectionPoints, ...parameters } = dpa;
  const keepLevelsDbm = await mapInTurn(points, 2 * pool.threads, async (point, index) => {
    const [{ links }] = (holdsLinks ? results[index] : await assess(point, true)).channels;
    const job = { dpa: parameters, point, seed, trials, links: links!, movedIds: list.movedIds };
    return pool.run('dpaKeepLevel', job);
  });
  return { ...list, keepLevelsDbm };
}

/** `Promise.all` over a map, with only a few calls under way at a time. */
async function mapInTurn<Item, Result>(
  items: readonly Item[],
  atOnce: number,
  work: (item: Item, index: number) => Promise<Result>,
): Promise<Result[]> {
  const results = new Array<Result>(items.length);
  await inTurn(items.length, atOnce, async (index) => {
    results[index] = await work(items[index], index);
  });
  return results;
}

function formatJson({ neighborIds, movedIds, keepLevelsDbm }: Outcome): string {
  return JSON.stringify({
    neighbors: neighborIds.map(sceneId),
    move: movedIds.map(sceneId),
    keep_dbm: keepLevelsDbm.map((dbm) => Number(Math.max(dbm, NO_SIGNAL_DBM).toFixed(5))),
  });
}

function formatSummary({ name, dpa, grants }: DpaScene, seed: number, outcome: Outcome): string {
  const { channel, neighborIds, movedIds, keepLevelsDbm } = outcome;
  const title = name ? `DPA ${JSON.stringify(name)}` : 'DPA';
  const method = dpa.method === 'monte-carlo' ? `Monte Carlo, seed ${seed}` : 'median and clutter';
  const shownIds = movedIds.slice(0, MOST_IDS_SHOWN).join(', ');
  const rest = movedIds.length > MOST_IDS_SHOWN ? ', ...; --json lists all' : '';
  const worstDbm = Math.max(...keepLevelsDbm);
  const worstPoint = `point ${keepLevelsDbm.indexOf(worstDbm) + 1} of ${keepLevelsDbm.length}`;
  return [
    `${title}, ${channel.lowHz / 1e6}-${channel.highHz / 1e6} MHz, ${method}`,
    `Neighbors:   ${neighborIds.length} of ${grants.length} grants`,
    `Must move:   ${movedIds.length}${shownIds && ` (${shownIds}${rest})`}`,
    `Level left:  ${worstDbm === -Infinity ? 'none' : `${worstDbm.toFixed(2)} dBm at worst, at ${worstPoint}`}`,
    `Threshold:   ${dpa.thresholdDbmPer10Mhz.toFixed(2)} dBm`,
  ].join('\n');
}
