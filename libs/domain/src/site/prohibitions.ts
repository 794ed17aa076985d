import type { Explanation, FrequencyRange, SiteSurvey } from '@breakwater/contracts';
import { FIELD_OFFICE_CLOSED_KM, ZONE_MARGIN_M } from '@breakwater/protection/site';
import { describeRange } from '../spectrum.ts';
import { citeLandmark, QUIET_ZONES_RULE } from './landmarks.ts';

export interface RegistrationObstacle {
  /** "forbidden": no radio may stand there. "pending": the SAS cannot tell until it has the tile. */
  kind: 'forbidden' | 'pending';
  explanation: Explanation;
}

export interface ForbiddenRange {
  range: FrequencyRange;
  explanation: Explanation;
}

/** Which of NTIA's exclusion zones are in force. */
export interface EnforcedZones {
  /** Those of NTIA TR-15-517, which hold only while there is no ESC (R1-IPM-01 c). */
  coastal: boolean;
  /** Those of GB_Part90_EZ.kml. WINNF.FT.S.FDB.1 needs them off: it begins with grants in two. */
  inland: boolean;
}

/** Where federal radiolocation passes from R1-IPM-01 to R1-IPM-02. */
const UPPER_BAND_HZ = 3650e6;

/** Why a radio may not register at a site, if it may not. */
export function registrationObstacle(survey: SiteSurvey): RegistrationObstacle | undefined {
  const explanation = explainProhibition(survey);
  if (explanation) return { kind: 'forbidden', explanation };
  if (survey.missingTile === undefined) return undefined;
  return {
    kind: 'pending',
    explanation: {
      rule: 'TS-0112 R2-SGN-03',
      entityId: `terrain/${survey.missingTile}`,
      text: `The site cannot be checked: the SAS lacks terrain tile ${survey.missingTile}.`,
    },
  };
}

function explainProhibition(survey: SiteSurvey): Explanation | undefined {
  const { outsideTerritory, inQuietZone, fieldOffice } = survey;
  if (outsideTerritory) {
    return {
      rule: 'TS-0112 R1-SGN-04',
      entityId: 'border/united-states',
      text: 'The site is outside the borders and coastline of the United States.',
    };
  }
  if (inQuietZone) {
    return {
      rule: QUIET_ZONES_RULE,
      entityId: 'quiet-zone/nrao-nrro',
      text: 'The site is in the National Radio Quiet Zone (47 CFR 1.924(a)).',
    };
  }
  if (!fieldOffice || fieldOffice.distanceKm > FIELD_OFFICE_CLOSED_KM) return undefined;
  return {
    ...citeLandmark('fieldOffice', fieldOffice),
    text:
      `The site is ${fieldOffice.distanceKm.toFixed(2)} km from the FCC field office at ` +
      `${fieldOffice.name}, and no radio may be within ${FIELD_OFFICE_CLOSED_KM} km ` +
      '(47 CFR 1.924(c)).',
  };
}

/** What NTIA's exclusion zones take from a site. The ranges may overlap. */
export function forbiddenRanges(survey: SiteSurvey, enforced: EnforcedZones): ForbiddenRange[] {
  return survey.zones
    .filter(({ coastal }) => (coastal ? enforced.coastal : enforced.inland))
    .map(({ name, lowHz, highHz }) => {
      const range = { lowHz, highHz };
      const explanation = {
        rule: lowHz < UPPER_BAND_HZ ? 'TS-0112 R1-IPM-01' : 'TS-0112 R1-IPM-02',
        entityId: `ntia-zone/${name}`,
        channel: range,
        text:
          `The site is in or within ${ZONE_MARGIN_M} m of the exclusion zone ${name}, ` +
          `which forbids ${describeRange(range)}.`,
      };
      return { range, explanation };
    });
}
