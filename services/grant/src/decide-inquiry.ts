import type { InquireAnswer, InquireItem } from '@breakwater/contracts';
import { splitIntoChannels, subtractRanges, SUCCESS } from '@breakwater/domain';
import type { Decision } from '@breakwater/event-store';
import { admitRequest, eirpCeiling, refuseOutOfBand } from './checks.ts';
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

  const forbidden = situation.exclusionZonesAt(radio.registration!).flatMap((zone) => zone.ranges);
  const maxEirpDbmPerMhz = eirpCeiling(radio, situation).dbmPerMhz;
  const channels = subtractRanges(item.ranges, forbidden)
    .flatMap(splitIntoChannels)
    .map((range) => ({ range, channelType: 'GAA', maxEirpDbmPerMhz }));
  return { events: [], answer: { outcome: SUCCESS, cbsdId: radio.cbsdId, channels } };
}
