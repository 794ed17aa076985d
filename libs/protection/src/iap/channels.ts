import { overlapHz, type FrequencyRange, type ProtectedGrant } from '../grant.ts';
import { fromDb, type IapReceiver } from './entity.ts';

const MHZ = 1e6;
const CHANNEL_HZ = 5e6;
const BAND = { lowHz: 3550e6, highHz: 3700e6 };
/** WINNF-TS-0112 R2-SGN-25 b. */
const ESC_PASSBAND_END_HZ = 3650e6;
const ESC_HIGH_HZ = { A: 3660e6, B: 3680e6 };
/** Of the reference filters of R2-SGN-25 a and R0-IPM-01. */
export const INSERTION_LOSS_DB = 0.5;

export type SpectrumUse = Pick<ProtectedGrant, 'category' | 'range'>;

/** The channels that a grant reaches, and for each the bandwidth that gets through the filter. */
export type Footprint = readonly { channel: number; widthMhz: number }[];

/** The channels in which an entity is protected, from the lowest. */
export function iapChannels(receiver: IapReceiver): FrequencyRange[] {
  const ranges = protectedRanges(receiver, 'B');
  if (receiver.kind === 'fss-blocking') return ranges.filter((range) => overlapHz(range, BAND) > 0);
  const channels: FrequencyRange[] = [];
  for (let lowHz = BAND.lowHz; lowHz < BAND.highHz; lowHz += CHANNEL_HZ) {
    const channel = { lowHz, highHz: lowHz + CHANNEL_HZ };
    if (ranges.some((range) => overlapHz(range, channel) > 0)) channels.push(channel);
  }
  return channels;
}

/** The frequencies on which a device of this category counts against an entity. */
export function protectedRanges(
  receiver: IapReceiver,
  category: SpectrumUse['category'],
): readonly FrequencyRange[] {
  switch (receiver.kind) {
    case 'esc':
      return [{ lowHz: BAND.lowHz, highHz: ESC_HIGH_HZ[category] }];
    case 'fss-cochannel':
      return [receiver.passband];
    case 'fss-blocking':
      return [{ lowHz: BAND.lowHz, highHz: receiver.passband.lowHz }];
    default:
      return receiver.ranges;
  }
}

/** An entity's channels, and how any grant falls on them. */
export class ChannelPlan {
  readonly channels: readonly FrequencyRange[];
  private readonly receiver: IapReceiver;

  constructor(receiver: IapReceiver) {
    this.receiver = receiver;
    this.channels = iapChannels(receiver);
  }

  footprint({ category, range }: SpectrumUse): Footprint {
    const met = protectedRanges(this.receiver, category).filter((own) => overlapHz(own, range) > 0);
    const footprint: Footprint[number][] = [];
    this.channels.forEach((channel, index) => {
      if (overlapHz(channel, range) > 0 && met.some((own) => overlapHz(own, channel) > 0)) {
        footprint.push({ channel: index, widthMhz: this.widthMhz(channel, range) });
      }
    });
    return footprint;
  }

  /** As in the WInnForum reference model, any overlap fills a channel of a sensor or a PPA. */
  private widthMhz(channel: FrequencyRange, range: FrequencyRange): number {
    switch (this.receiver.kind) {
      case 'esc':
        return filteredMhz(channel, escFilterDb);
      case 'fss-cochannel':
        return (overlapHz(channel, range) / MHZ) * fromDb(-INSERTION_LOSS_DB);
      case 'fss-blocking': {
        const below = { lowHz: range.lowHz, highHz: Math.min(range.highHz, channel.highHz) };
        return filteredMhz(below, (hz) => blockingFilterDb((channel.highHz - hz) / MHZ));
      }
      case 'ppa':
        return CHANNEL_HZ / MHZ;
      case 'gwpz':
        return overlapHz(channel, range) / MHZ;
    }
  }
}

/** Sums a filter's gain over the centres of 1 MHz bins. */
function filteredMhz({ lowHz, highHz }: FrequencyRange, lossDb: (hz: number) => number): number {
  let sumMhz = 0;
  for (let edgeHz = lowHz; edgeHz < highHz; edgeHz += MHZ) {
    const binHz = Math.min(MHZ, highHz - edgeHz);
    sumMhz += (binHz / MHZ) * fromDb(-lossDb(edgeHz + binHz / 2));
  }
  return sumMhz;
}

/** R2-SGN-25 b. */
function escFilterDb(hz: number): number {
  return INSERTION_LOSS_DB + Math.max(0, hz - ESC_PASSBAND_END_HZ) / MHZ;
}

/** R0-IPM-01 a iii. */
function blockingFilterDb(belowMhz: number): number {
  if (belowMhz <= 50) return INSERTION_LOSS_DB + 0.6 * belowMhz;
  return 30.5 + 0.25 * (Math.min(belowMhz, 150) - 50);
}
