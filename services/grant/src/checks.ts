// Checks that several of the methods share.
import {
  FaultKind,
  type Fault,
  type FrequencyRange,
  type Grant,
  type Measurement,
  type Outcome,
  type Radio,
} from '@breakwater/contracts';
import {
  BAND,
  CATEGORY_MAX_EIRP_DBM_PER_10MHZ,
  describeRange,
  identifyRadio,
  isInBand,
  MEASUREMENT_WITHOUT_GRANT,
  refusal,
  refuseBlacklisted,
  refuseId,
  refuseInvalid,
  refuseMissing,
  subtractRanges,
  type Identification,
} from '@breakwater/domain';
import { liveGrants } from './lapses.ts';
import type { Situation } from './situation.ts';

/** The opening of an inquiry or a grant request, in the order 102, 103, 101, 103. */
export function admitRequest(
  item: { faults: Fault[]; measurements: Measurement[] },
  situation: Situation,
): Identification {
  const identified = identifyRadio(situation.named, item.faults, situation.boundTo);
  if (identified.refused) return identified;
  const { radio } = identified;
  const refused =
    refuseIfBlacklisted(radio, situation) ??
    refuseInvalid(item.faults) ??
    situation.badGrouping ??
    refuseMissing(unmetMeasurements(radio, item.measurements, situation));
  return refused ? { radio, refused } : identified;
}

export function refuseIfBlacklisted(
  { registration }: Radio,
  { equipment }: Situation,
): Outcome | undefined {
  return equipment.isBlacklisted(registration!) ? refuseBlacklisted(registration!) : undefined;
}

/** A radio asked for it must report on the whole band for as long as it holds no grant. */
function unmetMeasurements(
  radio: Radio,
  measurements: Measurement[],
  situation: Situation,
): Fault[] {
  if (!radio.requiredMeasurements.includes(MEASUREMENT_WITHOUT_GRANT)) return [];
  if (liveGrants(radio, situation).length > 0) return [];
  const measured = measurements.map(({ lowHz, bandwidthHz }) => ({
    lowHz,
    highHz: lowHz + bandwidthHz,
  }));
  const [gap] = subtractRanges([BAND], measured);
  if (!gap) return [];
  const problem = `must cover the whole band, as measReportConfig asked, but lacks ${describeRange(gap)}`;
  return [{ kind: FaultKind.MISSING, field: 'measReport.rcvdPowerMeasReports', problem }];
}

export function refuseOutOfBand(field: string, range: FrequencyRange): Outcome | undefined {
  if (isInBand(range)) return undefined;
  const message = `${field} is ${describeRange(range)}, which is not within ${describeRange(BAND)}`;
  return refusal('UNSUPPORTED_SPECTRUM', message, [field]);
}

export type GrantIdentification =
  | { radio: Radio; grant: Grant; refused?: undefined }
  | { radio?: Radio; grant?: Grant; refused: Outcome };

/** The radio and the grant come with a refusal too, wherever the answer is to echo their ids. */
export function identifyGrant(
  item: { grantId?: string; faults: Fault[] },
  situation: Situation,
): GrantIdentification {
  const { radio, refused } = identifyRadio(situation.named, item.faults, situation.boundTo);
  const grant = radio?.grants.find(({ grantId }) => grantId === item.grantId);
  if (refused) return { radio, grant, refused };
  if (!grant)
    return { radio, refused: refuseId('grantId', item.faults, 'names no grant of this radio') };
  return { radio, grant };
}

/** The least of three limits (WINNF.FT.S.GRA.11). They are per 10 MHz, and `maxEirp` is per MHz. */
export function eirpCeiling(
  { registration }: Radio,
  { equipment }: Situation,
): { dbmPerMhz: number; source: string } {
  const { fccId, category, installation } = registration!;
  const limits = [
    { dbm: installation?.eirpCapabilityDbmPer10Mhz ?? Infinity, source: 'its eirpCapability' },
    {
      dbm: CATEGORY_MAX_EIRP_DBM_PER_10MHZ[category as 'A' | 'B'],
      source: `the Category ${category} limit`,
    },
    { dbm: equipment.fccMaxEirpDbmPer10Mhz(fccId) ?? Infinity, source: "its FCC ID's limit" },
  ];
  const { dbm, source } = limits.reduce((least, limit) => (limit.dbm < least.dbm ? limit : least));
  return { dbmPerMhz: dbm - 10, source: `${source} of ${dbm} dBm/10 MHz` };
}
