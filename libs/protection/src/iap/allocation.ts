// The Iterative Allocation Process of WINNF-TS-0112 R2-SGN-16 b viii. As in the WInnForum reference
// model it runs for each point on its own, always from the requested powers.

import type { Footprint } from './channels.ts';
import { fromDb } from './entity.ts';

/** The remainder that SASs hold back (R2-SGN-16 b iii), as the reference model sets it. */
export const HEADROOM_DB = 1;

/** Shares out one point's quota. An instance is for one list of grants, and any number of points. */
export class Allocator {
  /** The input: each grant's density at the point at full power, or 0 if it is no neighbor. */
  readonly levelsMwPerMhz: Float64Array;
  /** By how many whole decibels each grant must drop. */
  readonly cutsDb: Int32Array;
  /** For a grant that must drop, the channel in which it is nearest to its share. */
  readonly tightestChannels: Int32Array;

  private readonly starts: Int32Array;
  private readonly channels: Int32Array;
  private readonly widthsMhz: Float64Array;
  private readonly open: Int32Array;
  private readonly openCounts: Int32Array;
  private readonly remainingMw: Float64Array;
  private readonly sharesMw: Float64Array;

  constructor(footprints: readonly Footprint[], channelCount: number) {
    const grants = footprints.length;
    this.levelsMwPerMhz = new Float64Array(grants);
    this.cutsDb = new Int32Array(grants);
    this.tightestChannels = new Int32Array(grants);
    this.open = new Int32Array(grants);
    this.starts = new Int32Array(grants + 1);
    const entries = footprints.reduce((sum, { length }) => sum + length, 0);
    this.channels = new Int32Array(entries);
    this.widthsMhz = new Float64Array(entries);
    let at = 0;
    footprints.forEach((footprint, grant) => {
      for (const { channel, widthMhz } of footprint) {
        this.channels[at] = channel;
        this.widthsMhz[at++] = widthMhz;
      }
      this.starts[grant + 1] = at;
    });
    this.openCounts = new Int32Array(channelCount);
    this.remainingMw = new Float64Array(channelCount);
    this.sharesMw = new Float64Array(channelCount);
  }

  allocate(quotaMw: number): void {
    const { levelsMwPerMhz, starts, channels, widthsMhz, open, openCounts, remainingMw, sharesMw } =
      this;
    remainingMw.fill(quotaMw * fromDb(-HEADROOM_DB));
    this.cutsDb.fill(0);
    let openCount = 0;
    for (let grant = 0; grant < levelsMwPerMhz.length; grant++) {
      if (!(levelsMwPerMhz[grant] < Infinity)) throw new RangeError('A grant has no finite power');
      if (levelsMwPerMhz[grant] === 0) continue;
      open[openCount++] = grant;
      for (let at = starts[grant]; at < starts[grant + 1]; at++) openCounts[channels[at]]++;
    }

    for (let cutDb = 0; openCount > 0;) {
      // A round holds every grant to the shares as they stood at its start.
      for (let channel = 0; channel < sharesMw.length; channel++) {
        sharesMw[channel] = remainingMw[channel] / openCounts[channel];
      }
      const scale = fromDb(-cutDb);
      let stillOpen = 0;
      for (let place = 0; place < openCount; place++) {
        const grant = open[place];
        const level = levelsMwPerMhz[grant] * scale;
        const end = starts[grant + 1];
        let at = starts[grant];
        while (at < end && level * widthsMhz[at] < sharesMw[channels[at]]) at++;
        // Silence always passes, so that the loop ends even if rounding has used up a quota.
        if (at < end && level > 0) open[stillOpen++] = grant;
        else this.close(grant, level, cutDb);
      }
      if (stillOpen === openCount) cutDb++;
      openCount = stillOpen;
    }
  }

  /** Adds a grant's power in each channel, after a cut, to the sums that begin at `offset`. */
  addTo(sumsMw: Float64Array, offset: number, grant: number, cutDb: number): void {
    const level = this.levelsMwPerMhz[grant] * (cutDb === 0 ? 1 : fromDb(-cutDb));
    for (let at = this.starts[grant]; at < this.starts[grant + 1]; at++) {
      sumsMw[offset + this.channels[at]] += level * this.widthsMhz[at];
    }
  }

  private close(grant: number, levelMwPerMhz: number, cutDb: number): void {
    let fullest = -1;
    for (let at = this.starts[grant]; at < this.starts[grant + 1]; at++) {
      const channel = this.channels[at];
      this.remainingMw[channel] -= levelMwPerMhz * this.widthsMhz[at];
      this.openCounts[channel]--;
      const fullness = this.widthsMhz[at] / Math.abs(this.sharesMw[channel]);
      if (fullness > fullest) {
        fullest = fullness;
        this.tightestChannels[grant] = channel;
      }
    }
    this.cutsDb[grant] = cutDb;
  }
}
