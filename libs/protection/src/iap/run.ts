import type { UnassessedGrants } from '../dpa/point-move-list.ts';
import { allowanceMw, type BlockCut, type IapBlock } from './block.ts';
import { iapChannels } from './channels.ts';
import type { TerrainGap } from './couplings.ts';
import { quotaMw, type IapEntity, type IapGrant } from './entity.ts';
import { explain, type IapExplanation } from './explanation.ts';
import { inTurn } from './in-turn.ts';
import type { IapBudget } from './ledger.ts';
import { iapPoints, pointAt } from './points.ts';
import { iapNeighbors, iapSources, type IapSources } from './sources.ts';
import { receiverOf, type IapWorkers } from './workers.ts';

/** Fixed, so that a block's cached paths are found again however many grants there are. */
const POINTS_PER_BLOCK = 64;

export interface PowerCut {
  grantId: string;
  /** It can be under the -137 dBm/MHz that the protocol can express. */
  allowedEirpDbmPerMhz: number;
  explanation: IapExplanation;
}

export interface Unassessed {
  /** Ours whose paths lack a tile. They must not transmit. */
  unassessed: UnassessedGrants[];
  /** Peers' whose paths lack a tile. */
  unassessedPeers: UnassessedGrants[];
}

export interface IapOutcome extends Unassessed {
  /** Our grants that must lose power. */
  cuts: PowerCut[];
  /** The use is that of our grants which are neither cut nor unassessed, at full power. */
  budget: IapBudget;
  /** After IAP, from all grants and from ours, laid out as the budget is. */
  totalMw: Float64Array;
  managedMw: Float64Array;
  neighborCount: number;
}

/** IAP at every point of an entity. `allGrants` may be anywhere; `sasCount` includes us. */
export async function allocateEntity(
  entity: IapEntity,
  allGrants: readonly IapGrant[],
  sasCount: number,
  workers: IapWorkers,
): Promise<IapOutcome> {
  if (!Number.isInteger(sasCount) || sasCount < 1) {
    throw new RangeError(`Not a number of SASs: ${sasCount}`);
  }
  const grants = iapNeighbors(entity, allGrants);
  const points = iapPoints(entity);
  const channels = iapChannels(entity);
  const cells = (points.length / 2) * channels.length;
  const [totalMw, managedMw, usedMw] = Array.from({ length: 3 }, () => new Float64Array(cells));
  const sources = iapSources(grants);
  const gaps = new Map<number, TerrainGap>();
  const cuts = new Map<number, BlockCut>();

  const found = grants.length > 0 && cells > 0 ? await receiverOf(entity, workers) : undefined;
  if (found && 'missing' in found) {
    sources.devices.forEach((_, device) => gaps.set(device, found.missing));
  } else if (found) {
    const blockCount = Math.ceil(points.length / 2 / POINTS_PER_BLOCK);
    const cellsPerBlock = POINTS_PER_BLOCK * channels.length;
    const blockOf = (index: number, { devices, grants }: IapSources): IapBlock => ({
      receiver: found.receiver,
      points: points.slice(2 * index * POINTS_PER_BLOCK, 2 * (index + 1) * POINTS_PER_BLOCK),
      sasCount,
      devices,
      grants,
    });

    const exceededGroups = new Set<number>();
    await inTurn(blockCount, workers.atOnce, async (index) => {
      const result = await workers.allocate(blockOf(index, sources));
      totalMw.set(result.totalMw, index * cellsPerBlock);
      managedMw.set(result.managedMw, index * cellsPerBlock);
      usedMw.set(result.usedMw, index * cellsPerBlock);
      for (const { device, ...gap } of result.gaps) gaps.set(device, gap);
      for (const group of result.exceededGroups) exceededGroups.add(group);
      for (const cut of result.cuts) keepDeepest(cuts, cut, index * POINTS_PER_BLOCK);
    });
    for (const grant of cuts.keys()) {
      const { device, group } = sources.grants[grant];
      const isExcused = group !== undefined && !exceededGroups.has(group);
      if (isExcused || gaps.has(device)) cuts.delete(grant);
    }

    // A block has counted the grants that it left alone, but another block may have stopped some.
    const { sum } = workers;
    if (sum && blockCount > 1 && cuts.size + gaps.size > 0) {
      const survivors = iapSources(
        grants.filter(
          ({ isPeer }, at) => !isPeer && !cuts.has(at) && !gaps.has(sources.grants[at].device),
        ),
      );
      await inTurn(blockCount, workers.atOnce, async (index) => {
        usedMw.set(await sum(blockOf(index, survivors)), index * cellsPerBlock);
      });
    }
  }

  const quota = quotaMw(entity);
  const allowedMw = totalMw.map((total, at) => allowanceMw(quota, total, managedMw[at], sasCount));
  const describe = ({ grant, cutDb, point, channel }: BlockCut): PowerCut => ({
    grantId: grants[grant].id,
    allowedEirpDbmPerMhz: grants[grant].maxEirpDbmPerMhz - cutDb,
    explanation: explain(entity, `The grant must lose ${cutDb} dB to keep within its share`, {
      point: pointAt(points, point),
      channel: channels[channel],
      excessDb: cutDb,
    }),
  });
  return {
    cuts: [...cuts.values()].sort((a, b) => a.grant - b.grant).map(describe),
    ...listUnassessed(grants, (grant) => gaps.get(sources.grants[grant].device)),
    budget: { allowedMw, usedMw },
    totalMw,
    managedMw,
    neighborCount: grants.length,
  };
}

/** A tie goes to the first point, whichever block finished first. */
function keepDeepest(cuts: Map<number, BlockCut>, cut: BlockCut, firstPoint: number): void {
  const point = firstPoint + cut.point;
  const known = cuts.get(cut.grant);
  if (!known || (cut.cutDb - known.cutDb || known.point - point) > 0) {
    cuts.set(cut.grant, { ...cut, point });
  }
}

export function listUnassessed(
  grants: readonly IapGrant[],
  gapOf: (grant: number) => TerrainGap | undefined,
): Unassessed {
  const lists: Unassessed = { unassessed: [], unassessedPeers: [] };
  grants.forEach(({ id, isPeer }, grant) => {
    const gap = gapOf(grant);
    if (!gap) return;
    const list = isPeer ? lists.unassessedPeers : lists.unassessed;
    const entry = list.find(({ tile }) => tile === gap.tile);
    if (entry) entry.grantIds.push(id);
    else list.push({ ...gap, grantIds: [id] });
  });
  return lists;
}
