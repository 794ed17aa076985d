import { cbsdGainDbi, enhancedGainDbi } from '@breakwater/antenna';
import { enhance } from '../enhancement.ts';
import { overlapHz, type FrequencyRange, type ProtectedGrant } from '../grant.ts';
import { isOutOfBand } from './dpa.ts';
import { PATH } from './paths.ts';

const MASK_NEAR_WIDTH_HZ = 10e6;
const MASK_FLOOR_EDGE_HZ = 3530e6;

type Emitter = Pick<ProtectedGrant, 'range' | 'antenna' | 'enhancement' | 'maxEirpDbmPerMhz'>;

/** What arrives over the path whose numbers begin at `row`, before the radar's gain. */
export function medianPowerDbm(
  grant: Emitter,
  channel: FrequencyRange,
  rows: Float64Array,
  row: number,
): number {
  const bearingDeg = rows[row + PATH.bearingDeg];
  const elevationDeg = rows[row + PATH.elevationDeg];
  return radiatedPowerDbm(grant, channel, bearingDeg, elevationDeg) - rows[row + PATH.medianDb];
}

/** What a grant radiates in a direction within a channel (R2-SGN-24 c i and ii). */
function radiatedPowerDbm(
  grant: Emitter,
  channel: FrequencyRange,
  bearingDeg: number,
  elevationDeg: number,
): number {
  const { range, antenna, enhancement, maxEirpDbmPerMhz } = grant;
  const conductedDbm = isOutOfBand(channel)
    ? leakedPowerDbm(range, channel)
    : maxEirpDbmPerMhz - antenna.peakGainDbi + 10 * Math.log10(overlapHz(range, channel) / 1e6);
  const gainDbi = enhancement
    ? enhancedGainDbi(enhance(antenna, enhancement), { bearingDeg, elevationDeg })
    : cbsdGainDbi(antenna, bearingDeg);
  return conductedDbm + gainDbi;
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
