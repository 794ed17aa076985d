// NTIA's DPA files, E-DPAs.kml and P-DPAs.kml. A DPA that does not describe its radar gets the
// offshore one of WINNF-TS-0112 R2-IPM-04.

import type { Shape } from '@breakwater/geo/shapes';
import {
  chooseProtectionPoints,
  withMethod,
  type ClassDistancesKm,
  type Dpa,
  type DpaMethod,
  type DpaNeighborhood,
  type PointCounts,
} from '@breakwater/protection';
import { readNumber, readRanges, requiredText } from './fields.ts';
import { ZoneFileError } from './kml-document.ts';
import { parsePlacemarks, type Placemark } from './kml.ts';

export interface DpaFileOptions {
  /** The US outline, toward which protection points gather. Without it they spread evenly. */
  land?: Shape;
  pointCounts?: PointCounts;
  /** Monte Carlo by default. */
  method?: DpaMethod;
}

/** R2-IPM-04. */
const DEFAULTS = {
  thresholdDbmPer10Mhz: -144,
  radarHeightM: 50,
  beamwidthDeg: 3,
  azimuthRange: { minDeg: 0, maxDeg: 360 },
  neighborhood: { rule: 'category', byCategoryKm: { a: 150, b: 200 }, outOfBandKm: { a: 0, b: 0 } },
} as const;

const MAX_DPAS = 2000;
const MAX_NEIGHBORHOOD_KM = 2000;

/** The DPAs of one KML or KMZ file, with their protection points. `fileName` is for messages. */
export function parseDpas(
  bytes: Uint8Array,
  fileName: string,
  monitoring: Dpa['monitoring'],
  { land, pointCounts, method = 'monte-carlo' }: DpaFileOptions = {},
): Dpa[] {
  const placemarks = parsePlacemarks(bytes, fileName);
  if (placemarks.length > MAX_DPAS) {
    throw new ZoneFileError(`${fileName}: has more than the limit of ${MAX_DPAS} placemarks`);
  }
  const names = new Set<string>();
  return placemarks.map((placemark) => {
    const { name, where, shape } = placemark;
    if (!name) throw new ZoneFileError(`${where}: has no name`);
    if (names.has(name)) throw new ZoneFileError(`${where}: another placemark has the same name`);
    names.add(name);
    const dpa: Dpa = {
      id: name,
      monitoring,
      method,
      protectedRanges: readRanges(placemark),
      thresholdDbmPer10Mhz:
        readNumber(placemark, 'protectionCritDbmPer10MHz', -250, -30) ??
        DEFAULTS.thresholdDbmPer10Mhz,
      radarHeightM: readNumber(placemark, 'refHeightMeters', 0, 3000) ?? DEFAULTS.radarHeightM,
      beamwidthDeg: readNumber(placemark, 'antennaBeamwidthDeg', 0.1, 360) ?? DEFAULTS.beamwidthDeg,
      azimuthRange: {
        minDeg: readNumber(placemark, 'minAzimuthDeg', 0, 360) ?? DEFAULTS.azimuthRange.minDeg,
        maxDeg: readNumber(placemark, 'maxAzimuthDeg', 0, 360) ?? DEFAULTS.azimuthRange.maxDeg,
      },
      neighborhood: readNeighborhood(placemark),
      shape,
      protectionPoints: chooseProtectionPoints(shape, land, pointCounts),
    };
    return withMethod(dpa, method);
  });
}

/** An ESC-monitored DPA on 3550-3650 MHz of which only the shape is known. */
export function defaultDpa(
  id: string,
  shape: Shape,
  { land, pointCounts }: Omit<DpaFileOptions, 'method'>,
): Dpa {
  return {
    ...DEFAULTS,
    id,
    monitoring: 'esc',
    method: 'monte-carlo',
    protectedRanges: [{ lowHz: 3550e6, highHz: 3650e6 }],
    shape,
    protectionPoints: chooseProtectionPoints(shape, land, pointCounts),
  };
}

function readNeighborhood(placemark: Placemark): DpaNeighborhood {
  const distanceKm = (prefix: string): number | undefined =>
    readNumber(placemark, `${prefix}NeighborhoodDistanceKm`, 0, MAX_NEIGHBORHOOD_KM);
  // The standard has no default for it. NaN, though, is how a file asks for the usual 200 km.
  requiredText(placemark, 'catBNeighborhoodDistanceKm');
  const { byCategoryKm, outOfBandKm } = DEFAULTS.neighborhood;
  const b = distanceKm('catB') ?? byCategoryKm.b;
  const neighborhood: DpaNeighborhood = {
    rule: 'category',
    byCategoryKm: { a: distanceKm('catA') ?? byCategoryKm.a, b },
    outOfBandKm: {
      a: distanceKm('catAOOB') ?? outOfBandKm.a,
      b: distanceKm('catBOOB') ?? outOfBandKm.b,
    },
  };

  const classes = {
    aIndoor: distanceKm('catA_Indoor_'),
    aIndoorLow: distanceKm('catA_Indoor_6m_'),
    aOutdoor: distanceKm('catA_Outdoor_'),
    aOutdoorLow: distanceKm('catA_Outdoor_6m_'),
    bLow: distanceKm('catB_6m_'),
  };
  // An older file has none of these. Zeros for all would take away most of its neighbors.
  if (Object.values(classes).every((km) => km === undefined)) return neighborhood;
  const byClassKm: ClassDistancesKm = {
    aIndoor: classes.aIndoor ?? 0,
    aIndoorLow: classes.aIndoorLow ?? 0,
    aOutdoor: classes.aOutdoor ?? 0,
    aOutdoorLow: classes.aOutdoorLow ?? 0,
    b,
    bLow: classes.bLow ?? 0,
  };
  return { ...neighborhood, byClassKm };
}
