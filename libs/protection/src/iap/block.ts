// What a worker does for a block of an entity's points. Arrays of power hold every channel of the
// first point, then every channel of the second, and so on. A grant is named by its index.

import { Allocator } from './allocation.ts';
import { ChannelPlan, type Footprint } from './channels.ts';
import type { CouplingResult, TerrainGap } from './couplings.ts';
import { fromDb, quotaMw, type IapReceiver } from './entity.ts';
import type { PointList } from './points.ts';
import type { IapSources } from './sources.ts';

export interface IapBlock extends IapSources {
  receiver: IapReceiver;
  points: PointList;
  /** Ours included. */
  sasCount: number;
}

/** The deepest cut that a block asks of one of our grants, and where. */
export interface BlockCut {
  grant: number;
  cutDb: number;
  point: number;
  channel: number;
}

export interface BlockResult {
  /** After IAP, from all grants and from ours. */
  totalMw: Float64Array;
  managedMw: Float64Array;
  /** At full power, from those of ours that this block leaves alone. */
  usedMw: Float64Array;
  cuts: BlockCut[];
  /** The groups that are over their allowance somewhere. The others' cuts do not apply. */
  exceededGroups: number[];
  gaps: (TerrainGap & { device: number })[];
}

/** A SAS may assign power in any way that stays within this. */
export function allowanceMw(
  quota: number,
  totalMw: number,
  managedMw: number,
  sasCount: number,
): number {
  return (quota - totalMw) / sasCount + managedMw;
}

/** IAP at each point of a block, given each device's coupling to the block. */
export function allocateBlock(block: IapBlock, couplings: readonly CouplingResult[]): BlockResult {
  const { receiver, grants } = block;
  const { footprints, channelCount } = footprintsOf(block);
  const pointCount = block.points.length / 2;
  const quota = quotaMw(receiver);
  const allocator = new Allocator(footprints, channelCount);
  const groups = new GroupTally(block, footprints, channelCount);
  const totalMw = new Float64Array(pointCount * channelCount);
  const managedMw = new Float64Array(pointCount * channelCount);
  const cuts = new Map<number, BlockCut>();
  const powers = grants.map(({ maxEirpDbmPerMhz }) => fromDb(maxEirpDbmPerMhz));
  // With no terrain, ours stays off. A peer's does not, and is taken to have no loss at all.
  const rows = grants.map(({ device, isPeer }) => {
    const result = couplings[device];
    return 'coupling' in result ? result.coupling : new Float32Array(pointCount).fill(+isPeer);
  });

  for (let point = 0; point < pointCount; point++) {
    const offset = point * channelCount;
    for (let grant = 0; grant < grants.length; grant++) {
      allocator.levelsMwPerMhz[grant] = powers[grant] * rows[grant][point];
    }
    allocator.allocate(quota);
    for (let grant = 0; grant < grants.length; grant++) {
      const cutDb = allocator.cutsDb[grant];
      allocator.addTo(totalMw, offset, grant, cutDb);
      if (grants[grant].isPeer) continue;
      allocator.addTo(managedMw, offset, grant, cutDb);
      if (cutDb > 0 && cutDb > (cuts.get(grant)?.cutDb ?? 0)) {
        cuts.set(grant, { grant, cutDb, point, channel: allocator.tightestChannels[grant] });
      }
    }
    groups.check(allocator, (channel) => (quota - totalMw[offset + channel]) / block.sasCount);
  }

  const kept = grants.filter(
    ({ isPeer, group }, grant) =>
      !isPeer && (!cuts.has(grant) || (group !== undefined && !groups.exceeded.has(group))),
  );
  return {
    totalMw,
    managedMw,
    usedMw: sumBlock({ ...block, grants: kept }, couplings),
    cuts: [...cuts.values()],
    exceededGroups: [...groups.exceeded],
    gaps: gapsOf(couplings),
  };
}

/** What a block's grants put at its points at full power. One with no terrain adds nothing. */
export function sumBlock(block: IapBlock, couplings: readonly CouplingResult[]): Float64Array {
  const { footprints, channelCount } = footprintsOf(block);
  const sumsMw = new Float64Array((block.points.length / 2) * channelCount);
  block.grants.forEach(({ device, maxEirpDbmPerMhz }, grant) => {
    const result = couplings[device];
    if ('coupling' in result) {
      addPower(sumsMw, fromDb(maxEirpDbmPerMhz), footprints[grant], result.coupling);
    }
  });
  return sumsMw;
}

export function addPower(
  sumsMw: Float64Array,
  mwPerMhz: number,
  footprint: Footprint,
  coupling: Float32Array,
): void {
  const channelCount = sumsMw.length / coupling.length;
  for (const { channel, widthMhz } of footprint) {
    for (let point = 0; point < coupling.length; point++) {
      sumsMw[point * channelCount + channel] += mwPerMhz * coupling[point] * widthMhz;
    }
  }
}

export function gapsOf(couplings: readonly CouplingResult[]): BlockResult['gaps'] {
  return couplings.flatMap((result, device) =>
    'missing' in result ? [{ ...result.missing, device }] : [],
  );
}

function footprintsOf(block: IapBlock): { footprints: Footprint[]; channelCount: number } {
  const plan = new ChannelPlan(block.receiver);
  const known = new Map<string, Footprint>();
  const footprints = block.grants.map(({ device, range }) => {
    const { category } = block.devices[device];
    const key = `${category} ${range.lowHz} ${range.highHz}`;
    if (!known.has(key)) known.set(key, plan.footprint({ category, range }));
    return known.get(key)!;
  });
  return { footprints, channelCount: plan.channels.length };
}

/**
 * Tests Interference Margin Groups (WINNF-TS-0112 R2-SGN-16 b iv). A grant's allowance is its level
 * after IAP and an equal part of what our SAS has left over, so those of all ours add up to our own.
 */
class GroupTally {
  readonly exceeded = new Set<number>();
  private readonly members = new Map<number, number[]>();
  private readonly ours: number[] = [];

  constructor(
    { grants }: IapSources,
    private readonly footprints: readonly Footprint[],
    private readonly channelCount: number,
  ) {
    grants.forEach(({ isPeer, group }, grant) => {
      if (!isPeer) this.ours.push(grant);
      if (group === undefined) return;
      if (!this.members.get(group)?.push(grant)) this.members.set(group, [grant]);
    });
  }

  check(allocator: Allocator, spareMw: (channel: number) => number): void {
    let ourCounts: Int32Array | undefined;
    for (const [group, members] of this.members) {
      if (this.exceeded.has(group) || members.every((grant) => !allocator.cutsDb[grant])) continue;
      const wantedMw = new Float64Array(this.channelCount);
      const allottedMw = new Float64Array(this.channelCount);
      for (const grant of members) {
        allocator.addTo(wantedMw, 0, grant, 0);
        allocator.addTo(allottedMw, 0, grant, allocator.cutsDb[grant]);
      }
      const all = (ourCounts ??= this.countNeighbors(allocator, this.ours));
      const isOver = this.countNeighbors(allocator, members).some(
        (count, at) => wantedMw[at] > allottedMw[at] + (spareMw(at) * count) / all[at],
      );
      if (isOver) this.exceeded.add(group);
    }
  }

  private countNeighbors({ levelsMwPerMhz }: Allocator, grants: number[]): Int32Array {
    const counts = new Int32Array(this.channelCount);
    for (const grant of grants) {
      if (levelsMwPerMhz[grant] === 0) continue;
      for (const { channel } of this.footprints[grant]) counts[channel]++;
    }
    return counts;
  }
}
