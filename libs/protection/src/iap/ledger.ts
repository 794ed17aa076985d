import type { ProtectedGrant } from '../grant.ts';
import { HEADROOM_DB } from './allocation.ts';
import { addPower } from './block.ts';
import { ChannelPlan, type Footprint } from './channels.ts';
import type { Coupling } from './couplings.ts';
import { fromDb, quotaMw, toDb, type IapEntity } from './entity.ts';
import { describeDb, explain, type IapExplanation } from './explanation.ts';
import { isIapNeighbor, type IapNeighborTraits } from './neighborhood.ts';
import { iapPoints, pointAt, type PointList } from './points.ts';

/** Each array holds every channel of the first point, then every channel of the second, and so on. */
export interface IapBudget {
  /** What our SAS may put there. */
  allowedMw: Float64Array;
  /** What our grants that may transmit put there. */
  usedMw: Float64Array;
}

export type LedgerGrant = IapNeighborTraits & Pick<ProtectedGrant, 'maxEirpDbmPerMhz'>;

interface Bottleneck {
  /** The most EIRP that fits. */
  mwPerMhz: number;
  point: number;
  channel: number;
  widthMhz: number;
}

/**
 * What is left of our allowance at each of an entity's points and channels. A grant that does not
 * count against the entity always fits and costs nothing.
 */
export class IapLedger {
  readonly entity: IapEntity;
  private readonly plan: ChannelPlan;
  private readonly points: PointList;
  private readonly allowedMw: Float64Array;
  private readonly usedMw: Float64Array;

  /** Nothing is used yet, and the whole quota is split among `sasCount` SASs. */
  static empty(entity: IapEntity, sasCount = 1): IapLedger {
    const cells = (iapPoints(entity).length / 2) * new ChannelPlan(entity).channels.length;
    const allowedMw = new Float64Array(cells).fill(quotaMw(entity) / sasCount);
    return new IapLedger(entity, { allowedMw, usedMw: new Float64Array(cells) });
  }

  /** For a SAS with no peers: what IAP shares out, so that the next run cuts no grant that fitted. */
  static alone(entity: IapEntity): IapLedger {
    const ledger = IapLedger.empty(entity);
    ledger.allowedMw.fill(quotaMw(entity) * fromDb(-HEADROOM_DB));
    return ledger;
  }

  /** The budget is left unchanged. Throws a RangeError if it is of other points or channels. */
  constructor(entity: IapEntity, { allowedMw, usedMw }: IapBudget) {
    this.entity = entity;
    this.plan = new ChannelPlan(entity);
    this.points = iapPoints(entity);
    const cells = (this.points.length / 2) * this.plan.channels.length;
    if (allowedMw.length !== cells || usedMw.length !== cells) {
      throw new RangeError(`The budget does not have the points and channels of ${entity.id}`);
    }
    this.allowedMw = allowedMw;
    this.usedMw = usedMw.slice();
  }

  /** Gives nothing if the grant fits, or else the point and channel that allow it the least. */
  test(grant: LedgerGrant, coupling: Coupling): IapExplanation | undefined {
    const mwPerMhz = powerOf(grant);
    const bottleneck = this.bottleneck(grant, coupling);
    if (!bottleneck || mwPerMhz <= bottleneck.mwPerMhz) return undefined;
    const { point, channel, widthMhz } = bottleneck;
    const cell = point * this.plan.channels.length + channel;
    const wantedMw = this.usedMw[cell] + mwPerMhz * coupling[point] * widthMhz;
    const excessDb = toDb(wantedMw / this.allowedMw[cell]);
    return explain(
      this.entity,
      `Interference would be ${describeDb(excessDb)} over the allowance`,
      {
        point: pointAt(this.points, point),
        channel: this.plan.channels[channel],
        excessDb,
      },
    );
  }

  /**
   * The most dBm/MHz that fits on `grant.range`, rounded down to 0.01 dB: Infinity if the entity
   * sets no limit there, and -Infinity if nothing is left.
   */
  highestEirp(grant: IapNeighborTraits, coupling: Coupling): number {
    const mwPerMhz = this.bottleneck(grant, coupling)?.mwPerMhz ?? Infinity;
    return Math.floor(100 * toDb(Math.max(mwPerMhz, 0)) - 1e-9) / 100;
  }

  /** Does not test. */
  charge(grant: LedgerGrant, coupling: Coupling): void {
    addPower(this.usedMw, powerOf(grant), this.footprint(grant, coupling), coupling);
  }

  /** Only for a grant that was charged, or is in the budget's use, and only once. */
  release(grant: LedgerGrant, coupling: Coupling): void {
    addPower(this.usedMw, -powerOf(grant), this.footprint(grant, coupling), coupling);
  }

  private footprint(grant: IapNeighborTraits, coupling: Coupling): Footprint {
    if (2 * coupling.length !== this.points.length) {
      throw new RangeError(`The coupling is not to the points of ${this.entity.id}`);
    }
    return isIapNeighbor(this.entity, 'all', grant) ? this.plan.footprint(grant) : [];
  }

  private bottleneck(grant: IapNeighborTraits, coupling: Coupling): Bottleneck | undefined {
    const { allowedMw, usedMw } = this;
    const channelCount = this.plan.channels.length;
    let tightest: Bottleneck | undefined;
    let least = Infinity;
    for (const { channel, widthMhz } of this.footprint(grant, coupling)) {
      for (let point = 0; point < coupling.length; point++) {
        if (coupling[point] === 0) continue;
        const cell = point * channelCount + channel;
        const leftMw = allowedMw[cell] - Math.max(usedMw[cell], 0);
        const mwPerMhz = leftMw / (coupling[point] * widthMhz);
        if (mwPerMhz >= least) continue;
        // A value that is not a number leaves no room.
        least = mwPerMhz || 0;
        tightest = { mwPerMhz: least, point, channel, widthMhz };
      }
    }
    return tightest;
  }
}

function powerOf({ maxEirpDbmPerMhz }: LedgerGrant): number {
  if (Number.isFinite(maxEirpDbmPerMhz)) return fromDb(maxEirpDbmPerMhz);
  throw new RangeError(`Not an EIRP: ${maxEirpDbmPerMhz}`);
}
