import type { ComputePool } from '@breakwater/propagation-service/compute';
import {
  allocateEntity,
  iapChannels,
  iapPoints,
  inTurn,
  pointAt,
  type IapEntity,
  type IapOutcome,
  type IapWorkers,
  type PowerCut,
} from '@breakwater/protection/iap';
import { iapSceneSchema, type IapScene } from './iap-scene.ts';
import { readJsonFile } from '../../json-file.ts';
import { sceneId } from './scene-grants.ts';
import { withPool, type SceneOptions } from './scene-pool.ts';

export interface IapOptions extends SceneOptions {
  json?: boolean;
  cuts?: boolean;
}

const SIGNIFICANT_DIGITS = 9;
const MOST_CUTS_SHOWN = 10;

export async function runIap(file: string, options: IapOptions): Promise<void> {
  const scene = await readJsonFile(file, iapSceneSchema);
  const { entities, grants, sasCount } = scene;
  const points = entities.reduce((sum, entity) => sum + iapPoints(entity).length / 2, 0);
  const outcomes = new Array<IapOutcome>(entities.length);
  await withPool(options, points, 'points', (pool, progress) => {
    let done = 0;
    const workers = onThreads(pool, (count) => progress.show((done += count), done / points));
    return inTurn(entities.length, pool.threads, async (index) => {
      const outcome = await allocateEntity(entities[index], grants, sasCount, workers);
      const [gap] = [...outcome.unassessed, ...outcome.unassessedPeers];
      if (gap) throw new Error(`the path of grant ${gap.grantIds[0]} is unknown: ${gap.message}`);
      outcomes[index] = outcome;
    });
  });

  const cuts = deepestCuts(outcomes);
  if (!options.json) return console.log(formatSummary(scene, outcomes, cuts, options.cuts));
  const results = entities.map((entity, index) => resultJson(entity, outcomes[index]));
  console.log(JSON.stringify({ results, cuts: options.cuts ? cuts.map(cutJson) : undefined }));
}

function onThreads(pool: ComputePool, countPoints: (count: number) => void): IapWorkers {
  return {
    atOnce: 2 * pool.threads,
    voteRegion: (shape) => pool.run('areaRegion', shape),
    couple: async (job) =>
      (await pool.run('iapCouple', { block: { ...job, grants: [], sasCount: 1 } })).value,
    async allocate(block) {
      const { value } = await pool.run('iapAllocate', { block });
      countPoints(block.points.length / 2);
      return value;
    },
  };
}

/** For each grant that must lose power, the entity that asks the most; the deepest cut first. */
function deepestCuts(outcomes: IapOutcome[]): PowerCut[] {
  const all = outcomes.flatMap(({ cuts }) => cuts);
  all.sort((a, b) => b.explanation.excessDb - a.explanation.excessDb);
  const seen = new Set<string>();
  return all.filter(({ grantId }) => !seen.has(grantId) && seen.add(grantId));
}

function resultJson(entity: IapEntity, { managedMw, totalMw, budget }: IapOutcome): object {
  const channels = iapChannels(entity);
  const points = iapPoints(entity);
  const row = (powersMw: Float64Array, point: number): number[] =>
    channels.map((_, at) =>
      Number(powersMw[point * channels.length + at].toPrecision(SIGNIFICANT_DIGITS)),
    );
  return {
    entity: entity.id,
    channels_hz: channels.map(({ lowHz, highHz }) => [lowHz, highHz]),
    points: Array.from({ length: points.length / 2 }, (_, point) => ({
      lat: pointAt(points, point).latDeg,
      lon: pointAt(points, point).lonDeg,
      managed_mw: row(managedMw, point),
      total_mw: row(totalMw, point),
      allowed_mw: row(budget.allowedMw, point),
    })),
  };
}

function cutJson({ grantId, allowedEirpDbmPerMhz, explanation }: PowerCut): object {
  const { entityId, point, channel, excessDb } = explanation;
  return {
    id: sceneId(grantId),
    max_eirp_dbm_per_mhz: rounded(allowedEirpDbmPerMhz),
    cut_db: excessDb,
    entity: entityId,
    lat: point.latDeg,
    lon: point.lonDeg,
    channel_hz: [channel.lowHz, channel.highHz],
  };
}

const rounded = (db: number): number => Number(db.toFixed(6));

function formatSummary(
  { entities, grants }: IapScene,
  outcomes: IapOutcome[],
  cuts: PowerCut[],
  showsAll = false,
): string {
  const rows = entities.map((entity, index) => [
    JSON.stringify(entity.id),
    entity.kind.replace('-', '_'),
    String(iapPoints(entity).length / 2),
    String(iapChannels(entity).length),
    String(outcomes[index].neighborCount),
    String(outcomes[index].cuts.length),
  ]);
  rows.unshift(['Entity', 'Kind', 'Points', 'Channels', 'Neighbors', 'Cut']);
  const widths = rows[0].map((_, at) => Math.max(...rows.map((row) => row[at].length)));
  const table = rows.map((row) =>
    row
      .map((cell, at) => (at < 2 ? cell.padEnd(widths[at]) : cell.padStart(widths[at])))
      .join('  '),
  );
  const shown = showsAll ? cuts : cuts.slice(0, MOST_CUTS_SHOWN);
  const managed = grants.filter(({ isPeer }) => !isPeer).length;
  return [
    ...table,
    '',
    `Must lose power: ${cuts.length} of ${managed} managed grants`,
    ...shown.map(
      ({ grantId, allowedEirpDbmPerMhz, explanation: { excessDb, entityId } }) =>
        `  grant ${grantId}: ${excessDb} dB, to ${rounded(allowedEirpDbmPerMhz)} dBm/MHz, for ${JSON.stringify(entityId)}`,
    ),
    ...(shown.length < cuts.length ? ['  ...; --cuts lists all'] : []),
  ].join('\n');
}
