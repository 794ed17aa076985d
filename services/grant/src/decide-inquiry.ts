import type {
  AvailableChannel,
  FrequencyRange,
  InquireAnswer,
  InquireItem,
} from '@breakwater/contracts';
import {
  Allowance,
  askableEirp,
  overlaps,
  splitIntoChannels,
  subtractRanges,
  SUCCESS,
} from '@breakwater/domain';
import type { Decision } from '@breakwater/event-store';
import { admitRequest, eirpCeiling, refuseOutOfBand } from './checks.ts';
import { groupLimitOn, rangesOpenInGroup } from './groups/requests.ts';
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
  const group = situation.groups.of(radio, situation.nowMs);
  const open = subtractRanges(
    group ? rangesOpenInGroup(item.ranges, radio, group) : item.ranges,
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
  const limits = channels.map((channel) =>
    Math.min(
      allowance.maxEirpDbmPerMhz(channel.range!),
      group ? groupLimitOn(channel, radio, group, situation) : Infinity,
    ),
  );
  return {
    events: [],
    answer: { outcome: SUCCESS, cbsdId: radio.cbsdId, channels: limitChannels(channels, limits) },
  };
}

/**
 * Leaves some GAA channels to the other coexistence groups nearby. It comes after every limit, so
 * that the share which remains is one that the radio can use.
 */
export function cedeChannels(
  channels: AvailableChannel[],
  situation: Situation,
): AvailableChannel[] {
  const { named, groups, crowding, nowMs } = situation;
  if (!named || channels.length === 0) return channels;
  const common = groups.of(named, nowMs)?.ranges ?? [];
  const general = channels.filter(({ channelType }) => channelType === 'GAA');
  const ceded = crowding
    .cededChannels(
      named,
      general.map(({ range }) => range!),
    )
    .filter((range) => !common.some((other) => overlaps(other, range)));
  return channels.filter(({ range }) => !ceded.includes(range!));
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
