import type {
  AvailableChannel,
  FrequencyRange,
  InquireAnswer,
  InquireItem,
} from '@breakwater/contracts';
import {
  Allowance,
  askableEirp,
  splitIntoChannels,
  subtractRanges,
  SUCCESS,
} from '@breakwater/domain';
import type { Decision } from '@breakwater/event-store';
import { admitRequest, eirpCeiling, refuseOutOfBand } from './checks.ts';
import { liveGrants } from './lapses.ts';
import type { Situation } from './situation.ts';

/** An active DPA removes no channel (WINNF.FT.S.SIQ.4): the grant is given, and suspended. */
export function decideInquiry(item: InquireItem, situation: Situation): Decision<InquireAnswer> {
  const { radio, refused } = admitRequest(item, situation);
  const outcome =
    refused ??
    item.ranges
      .map((range, index) => refuseOutOfBand(`inquiredSpectrum[${index}]`, range))
      .find(Boolean);
  if (outcome || !radio)
    return { events: [], answer: { outcome, cbsdId: radio?.cbsdId, channels: [] } };

  const allowance = new Allowance(
    radio,
    liveGrants(radio, situation),
    situation.entitlements,
    situation.nowMs,
  );
  const open = subtractRanges(
    item.ranges,
    allowance.prohibited.map(({ range }) => range),
  );
  const general = subtractRanges(
    open,
    allowance.rights.pal.map(({ range }) => range),
  );
  const ceiling = eirpCeiling(radio, situation).dbmPerMhz;
  const channelsOf = (channelType: string, ranges: FrequencyRange[]): AvailableChannel[] =>
    ranges
      .flatMap(splitIntoChannels)
      .map((range) => ({ range, channelType, maxEirpDbmPerMhz: ceiling }));
  const channels = [
    ...channelsOf('GAA', general),
    ...channelsOf('PAL', subtractRanges(open, general)),
  ].sort((a, b) => a.range!.lowHz - b.range!.lowHz);
  const limits = channels.map(({ range }) => allowance.maxEirpDbmPerMhz(range!));
  return {
    events: [],
    answer: { outcome: SUCCESS, cbsdId: radio.cbsdId, channels: limitChannels(channels, limits) },
  };
}

/** Lowers each channel to its limit, and leaves out those on which no grant could then be asked for. */
export function limitChannels(
  channels: AvailableChannel[],
  limitsDbmPerMhz: number[],
): AvailableChannel[] {
  return channels.flatMap((channel, index) => {
    if (limitsDbmPerMhz[index] >= channel.maxEirpDbmPerMhz) return [channel];
    const maxEirpDbmPerMhz = askableEirp(limitsDbmPerMhz[index]);
    return maxEirpDbmPerMhz === undefined ? [] : [{ ...channel, maxEirpDbmPerMhz }];
  });
}
