import type {
  Explanation,
  FrequencyRange,
  Operation,
  Registration,
  SiteSurvey,
} from '@breakwater/contracts';
import {
  ceilingDbmPerMhz,
  excessDb,
  powerLimits,
  type PowerLimit,
} from '@breakwater/protection/site';
import { describeRange, overlaps } from '../spectrum.ts';
import { citeLandmark } from './landmarks.ts';

export interface SitedRadio {
  survey: SiteSurvey;
  registration: Registration;
  /**
   * Of all its live grants, suspended ones too. Any that overlaps the range in question is left
   * out: it is either the grant being judged, or one that must end before that range is granted.
   */
  operations: readonly Operation[];
}

/** A radio that takes exactly the power it was offered must not fail by rounding. */
const ROUNDING_DB = 1e-9;

/**
 * The highest `maxEirp`, in dBm/MHz and not rounded, that field offices, Table Mountain and the
 * Canadian border allow on a range. Infinity if none limits it; -Infinity if no power is allowed.
 */
export function siteMaxEirp(radio: SitedRadio, range: FrequencyRange): number {
  return Math.min(...limitsOn(radio, range).map(ceilingDbmPerMhz));
}

/** Why an operation is above `siteMaxEirp`, if it is. */
export function explainSiteExcess(
  radio: SitedRadio,
  { maxEirpDbmPerMhz, range }: Operation,
): Explanation | undefined {
  const broken = limitsOn(radio, range!).filter(
    (limit) => excessDb(limit, maxEirpDbmPerMhz) > ROUNDING_DB,
  );
  if (broken.length === 0) return undefined;
  const limit = broken.reduce((a, b) => (ceilingDbmPerMhz(b) < ceilingDbmPerMhz(a) ? b : a));
  const citation = { ...citeLandmark(limit.kind, limit.landmark), channel: range };

  const overDb = excessDb(limit, maxEirpDbmPerMhz);
  if (overDb === Infinity) {
    const lack = `the SAS lacks terrain tile ${radio.survey.missingTile}`;
    return { ...citation, text: `${describeMeasure(limit)} cannot be checked: ${lack}.` };
  }
  const unit = limit.kind === 'canadianBorder' ? 'dBm/m2/MHz' : 'dBm';
  const ceiling = Math.floor(100 * ceilingDbmPerMhz(limit)) / 100;
  const remedy = Number.isFinite(ceiling)
    ? `${describeRange(range!)} allows at most ${ceiling} dBm/MHz`
    : `the radio's other grants leave no power for ${describeRange(range!)}`;
  return {
    ...citation,
    excessDb: overDb,
    text:
      `${describeMeasure(limit)} would be ${overDb.toFixed(2)} dB over the limit of ` +
      `${limit.limitDb} ${unit}; ${remedy}.`,
  };
}

function limitsOn(
  { survey, registration, operations }: SitedRadio,
  range: FrequencyRange,
): PowerLimit[] {
  const installation = registration.installation!;
  const antenna = {
    peakGainDbi: installation.antennaGainDbi!,
    azimuthDeg: installation.antennaAzimuthDeg,
    beamwidthDeg: installation.antennaBeamwidthDeg,
  };
  const others = operations
    .map((operation) => ({ ...operation, range: operation.range! }))
    .filter((other) => !overlaps(other.range, range));
  const category = registration.category as 'A' | 'B';
  return powerLimits({ survey, category, antenna, others }, range);
}

function describeMeasure({ kind, landmark }: PowerLimit): string {
  const measures = {
    fieldOffice: `The radio's total EIRP toward the FCC field office at ${landmark.name}`,
    tableMountain: "The radio's total signal at Table Mountain",
    canadianBorder: 'The power flux density at the Canadian border',
  };
  return `${measures[kind]}, ${landmark.distanceKm.toFixed(1)} km away,`;
}
