import { cbsdGainDbi } from '@breakwater/antenna';
import { overlapHz, type FrequencyRange, type ProtectedGrant } from '../grant.ts';
import { isOutOfBand } from './dpa.ts';

const MASK_NEAR_WIDTH_HZ = 10e6;
const MASK_FLOOR_EDGE_HZ = 3530e6;

/** What a grant radiates toward a bearing within a channel (R2-SGN-24 c i and ii). */
export function radiatedPowerDbm(
  grant: Pick<ProtectedGrant, 'range' | 'antenna' | 'maxEirpDbmPerMhz'>,
  channel: FrequencyRange,
  bearingDeg: number,
): number {
  const { range, antenna, maxEirpDbmPerMhz } = grant;
  const conductedDbm = isOutOfBand(channel)
    ? leakedPowerDbm(range, channel)
    : maxEirpDbmPerMhz - antenna.peakGainDbi + 10 * Math.log10(overlapHz(range, channel) / 1e6);
  return conductedDbm + cbsdGainDbi(antenna, bearingDeg);
}

/** The emission mask of 47 CFR 96.41(e) (R0-DEV-05 e), summed over a channel below the band. */
function leakedPowerDbm(range: FrequencyRange, channel: FrequencyRange): number {
  const nearEdgeHz = Math.max(range.lowHz - MASK_NEAR_WIDTH_HZ, MASK_FLOOR_EDGE_HZ);
  const partMw = (lowHz: number, highHz: number, dbmPerMhz: number): number =>
    (overlapHz({ lowHz, highHz }, channel) / 1e6) * 10 ** (dbmPerMhz / 10);
  const totalMw =
    partMw(nearEdgeHz, Infinity, -13) +
    partMw(MASK_FLOOR_EDGE_HZ, nearEdgeHz, -25) +
    partMw(0, MASK_FLOOR_EDGE_HZ, -40);
  return 10 * Math.log10(totalMw);
}
