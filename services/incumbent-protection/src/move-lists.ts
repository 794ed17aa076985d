import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { PropagationJob, PropagationResult } from '@breakwater/contracts';
import { chunks } from '@breakwater/domain';
import {
  dpaJobToMessage,
  moveListsFromMessage,
  pathsFromMessage,
  type PointsJob,
} from '@breakwater/domain/dpa';
import { boundsContain, shapeCovers } from '@breakwater/geo/shapes';
import {
  dpaChannels,
  EnhancementTable,
  inIdOrder,
  linksBySite,
  mergePointResults,
  neighborhoodBounds,
  packGrants,
  type Dpa,
  type DpaMoveLists,
  type ProtectedGrant,
  type SiteLinks,
} from '@breakwater/protection';
import type { JobSubmitter } from '@breakwater/runtime';

export interface Workers {
  jobs: Pick<JobSubmitter, 'submit'>;
  signal: AbortSignal;
  /** Stands for the data that the jobs are computed from. */
  data?: object;
}

type Lane = 'urgent' | 'bulk';

/** Every job carries all the grants, so a job has several points: as many as make this many paths. */
const PATHS_PER_JOB = 150_000;
const LEAST_POINTS_PER_JOB = 10;

const NO_LINKS: SiteLinks = { inside: false, rows: new Float64Array(0) };

/**
 * One DPA's move lists, computed by the propagation workers. Peers' grants count like any others;
 * ids must be unique among all. With the seed of the run before, most of its work is reused.
 */
export async function computeMoveLists(
  dpa: Dpa,
  allGrants: readonly ProtectedGrant[],
  seed: number,
  workers: Workers,
): Promise<DpaMoveLists> {
  const grants = near(dpa, allGrants);
  if (grants.length === 0) return { channels: [], unassessed: [] };

  const sorted = inIdOrder(grants);
  const ids = sorted.map(({ id }) => id);
  const results = await forAllPoints(dpa, sorted, seed, async (job) => {
    const { moveList } = await submit('moveList', job, workers, 'bulk');
    return moveListsFromMessage(job, ids, moveList!);
  });
  return mergePointResults({ dpa, channels: dpaChannels(dpa), grants }, results);
}

/**
 * The links of each grant's radio to the DPA's points, in the grants' order, for a `DpaLedger`.
 * They serve every channel, range and power, and grants of one device share them. A radio beyond
 * the neighborhood has none.
 */
export async function measureDpaLinks(
  dpa: Dpa,
  grants: readonly ProtectedGrant[],
  workers: Workers,
  lane: Lane,
): Promise<SiteLinks[]> {
  const radios = [...new Map(near(dpa, grants).map((grant) => [grant.deviceId, grant])).values()];
  if (radios.length === 0) return grants.map(() => NO_LINKS);

  const points = await forAllPoints(dpa, radios, 0, async (job) => {
    // A path serves any antenna.
    const { dpaPaths } = await submit('dpaPaths', { ...job, enhancements: [] }, workers, lane);
    return pathsFromMessage(dpaPaths!);
  });
  const sites = linksBySite(
    radios.map(({ position }) => shapeCovers(dpa.shape, position)),
    points,
  );
  const byDevice = new Map(radios.map(({ deviceId }, site) => [deviceId, sites[site]]));
  return grants.map(({ deviceId }) => byDevice.get(deviceId) ?? NO_LINKS);
}

function near(dpa: Dpa, grants: readonly ProtectedGrant[]): ProtectedGrant[] {
  const bounds = neighborhoodBounds(dpa);
  return grants.filter(({ position }) => boundsContain(bounds, position));
}

async function forAllPoints<Result>(
  dpa: Dpa,
  grants: ProtectedGrant[],
  seed: number,
  run: (job: PointsJob) => Promise<Result[]>,
): Promise<Result[]> {
  const table = new EnhancementTable();
  const packed = packGrants(grants, table);
  const shared = {
    dpa,
    channels: dpaChannels(dpa),
    grants: packed,
    enhancements: table.list,
    seed,
  };
  const size = Math.max(LEAST_POINTS_PER_JOB, Math.ceil(PATHS_PER_JOB / grants.length));
  const results: Promise<Result[]>[] = [];
  for (const points of chunks(dpa.protectionPoints, size)) {
    if (results.length > 0) await yieldToRequests();
    const result = run({ ...shared, points });
    // A failure is reported below, but may come while later jobs are still being prepared.
    result.catch(() => undefined);
    results.push(result);
  }
  return (await Promise.all(results)).flat();
}

async function submit(
  $case: 'moveList' | 'dpaPaths',
  job: PointsJob,
  { jobs, signal }: Workers,
  lane: Lane,
): Promise<PropagationResult> {
  const bytes = PropagationJob.encode({ job: { $case, value: dpaJobToMessage(job) } }).finish();
  return PropagationResult.decode(await jobs.submit(bytes, { lane, signal }));
}
