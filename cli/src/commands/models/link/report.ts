import type { HybridBranch, ItmRegime } from '@breakwater/propagation';
import { climateName } from '../climates.ts';
import { countEdges, knifeEdgeJson } from '../knife-edge-report.ts';
import { fixed, percent, table, warningLines, type Report } from '../report.ts';
import { placeText } from '../terrain-source.ts';
import type { LinkAnalysis } from './analysis.ts';
import type { Section } from './section.ts';

/** WINNF-TS-0112 R2-SGN-04 d. */
const BRANCHES: Record<HybridBranch, string> = {
  'zero-length': 'the path has no length',
  'itm-high-site': 'ITM, as the effective height is 200 m or more',
  'itm-rural': 'ITM, as the region is rural',
  'free-space': 'free space, as the path is within 100 m',
  interpolated: 'between free space at 100 m and eHata at 1 km',
  'ehata-dominant': 'eHata, which loses more than ITM',
  'itm-dominant': 'ITM, which loses at least as much as eHata',
  'itm-plus-80km-offset': "ITM, plus eHata's excess over it at 80 km",
};

const REGIMES: Record<ItmRegime, string> = {
  'line-of-sight': 'the ends would see each other over a smooth earth',
  diffraction: 'the ends are beyond their smooth-earth horizons',
  troposcatter: 'scatter in the air carries more than diffraction',
};

interface End {
  lat: number;
  lon: number;
  ground_m: number;
  height_m: number;
  effective_height_m: number;
  bearing_deg: number;
  elevation_deg: number;
  horizon_km: number | null;
}

export function linkReport(link: LinkAnalysis): Report {
  const { source, path, hybrid, section, vogler } = link;
  const { conditions, itm } = path;
  const ends = [describeEnd(link, 'tx'), describeEnd(link, 'rx')];
  const { tightest } = section;
  const json = {
    synthetic: source.synthetic,
    notice: source.notice,
    frequency_mhz: itm.link.frequencyMhz,
    distance_km: path.distanceKm,
    tx: ends[0],
    rx: ends[1],
    obstructed: section.horizons !== undefined,
    tightest_point: tightest
      ? {
          distance_km: tightest.distanceM / 1000,
          clearance_m: tightest.clearanceM,
          fresnel_radii: tightest.fresnelRadii,
        }
      : null,
    climate: conditions.climate,
    climate_name: climateName(conditions.climate),
    surface_refractivity: conditions.surfaceRefractivity,
    effective_earth_radius_km: section.earthRadiusM / 1000,
    irregularity_m: itm.link.irregularityM,
    region: link.region,
    building_loss_db: link.buildingDb,
    models: {
      free_space: { loss_db: link.freeSpaceDb },
      itm: {
        median_db: path.medianDb(),
        mean_db: path.meanDb(),
        quantiles: link.quantiles.map(({ time, lossDb }) => ({ time, loss_db: lossDb })),
        regime: itm.regime,
        warning_level: path.warning,
      },
      ehata: { median_db: link.ehata.medianDb, effective_height_m: link.ehata.effectiveHeightM },
      hybrid: { median_db: hybrid.medianDb(), mean_db: hybrid.meanDb(), branch: hybrid.branch },
      longley_rice_1968: { median_db: link.longleyRice.medianDb, regime: link.longleyRice.regime },
      vogler: { loss_db: link.freeSpaceDb + vogler.attenuationDb, ...knifeEdgeJson(vogler) },
      clutter: { clutter_db: link.clutterDb },
    },
    warnings: link.warnings,
  };
  const row = (name: string, value: (end: End) => number | null, digits: number): string[] => [
    name,
    ...ends.map(value).map((each) => (each === null ? 'none' : fixed(each, digits))),
  ];
  const text = [
    source.notice ?? '',
    `${linkTitle(link)}\n${clearanceSentence(section)}`,
    table('l', [
      ['', 'A (transmitter)', 'B (receiver)'],
      ['Place', placeText(link.tx), placeText(link.rx)],
      row('Ground, m', (end) => end.ground_m, 1),
      row('Antenna above ground, m', (end) => end.height_m, 1),
      row("ITM's effective height, m", (end) => end.effective_height_m, 1),
      row('Bearing, degrees', (end) => end.bearing_deg, 2),
      row('Elevation, degrees', (end) => end.elevation_deg, 2),
      row('Horizon, km', (end) => end.horizon_km, 2),
    ]),
    table('ll', [
      ['Climate', `${json.climate_name} (${json.climate})`],
      [
        'Refractivity',
        `${fixed(json.surface_refractivity, 1)} N-units, so an earth of radius ${fixed(json.effective_earth_radius_km, 0)} km`,
      ],
      [
        'Terrain',
        `irregularity ${fixed(json.irregularity_m, 0)} m, from ${section.ground.length} heights ${fixed(path.profile.stepM, 1)} m apart`,
      ],
      ['Region', link.region.toLowerCase()],
      ["ITM's regime", `${itm.regime} formula, as ${REGIMES[itm.regime]}`],
    ]),
    table('lrl', [
      ['Model', 'Loss, dB'],
      ...lossRows(link).map(([name, lossDb, note]) => [name, fixed(lossDb), note]),
    ]),
    link.buildingDb > 0
      ? `Each loss but the clutter includes ${fixed(link.buildingDb, 0)} dB for the building.`
      : '',
    warningLines(link.warnings),
  ];
  return { json, text };
}

export function linkTitle({ path }: LinkAnalysis): string {
  return `Path of ${fixed(path.distanceKm, path.distanceKm < 1 ? 3 : 2)} km at ${path.itm.link.frequencyMhz} MHz`;
}

export function clearanceSentence({ tightest, horizons }: Section): string {
  if (!tightest)
    return 'The ends are too close for the terrain data to show any ground between them.';
  const { clearanceM, fresnelRadii } = tightest;
  const place = `${fixed(tightest.distanceM / 1000)} km from A`;
  if (horizons) {
    const kind = horizons.tx === horizons.rx ? 'one horizon shared by both ends' : 'two horizons';
    return `Obstructed, with ${kind}: ${place} the ground is ${fixed(-clearanceM, 1)} m above the direct ray.`;
  }
  const zone =
    fresnelRadii >= 1 ? 'the first Fresnel zone is clear' : 'ground enters the first Fresnel zone';
  return `In line of sight, and ${zone}: ${place} the ray clears by ${fixed(clearanceM, 1)} m, or ${fixed(fresnelRadii)} zone radii.`;
}

function lossRows(link: LinkAnalysis): [name: string, lossDb: number, note: string][] {
  const { path, hybrid, vogler } = link;
  const { txHeightM, rxHeightM } = hybrid.itmPath.conditions;
  return [
    ['Free space', link.freeSpaceDb, ''],
    ['ITM median', path.medianDb(), ''],
    ['ITM mean', path.meanDb(), 'of the power over time'],
    ...link.quantiles.map(({ time, lossDb }): [string, number, string] => [
      `ITM ${percent(time)}`,
      lossDb,
      `not exceeded for ${percent(time)} of the time`,
    ]),
    [
      'eHata median',
      link.ehata.medianDb,
      `from an effective height of ${fixed(link.ehata.effectiveHeightM, 0)} m`,
    ],
    ['Hybrid median', hybrid.medianDb(), BRANCHES[hybrid.branch]],
    [
      'Hybrid mean',
      hybrid.meanDb(),
      `the hybrid model puts A at ${fixed(txHeightM, 1)} m and B at ${rxHeightM} m`,
    ],
    [
      'Longley-Rice 1968',
      link.longleyRice.medianDb,
      `${link.longleyRice.regime} formula, in a continental temperate climate`,
    ],
    [
      'Vogler',
      link.freeSpaceDb + vogler.attenuationDb,
      `${countEdges(vogler)}${vogler.converged ? '' : ', NOT CONVERGED'}`,
    ],
    [
      'P.2108 clutter',
      link.clutterDb,
      link.clutterDb > 0
        ? 'to add to ITM, for the surroundings of A'
        : 'none above 6 m or under 0.25 km',
    ],
  ];
}

function describeEnd(link: LinkAnalysis, end: 'tx' | 'rx'): End {
  const { path, section } = link;
  const { heightM, effectiveHeightM } = path.itm.link[end];
  const horizon = section.horizons?.[end];
  return {
    lat: link[end].latDeg,
    lon: link[end].lonDeg,
    ground_m: path.profile.elevationsM[end === 'tx' ? 0 : path.profile.intervals],
    height_m: heightM,
    effective_height_m: effectiveHeightM,
    bearing_deg: path[`${end}BearingDeg`],
    elevation_deg: path[`${end}ElevationDeg`],
    horizon_km: horizon ? Math.abs(horizon.distanceM - section[end].distanceM) / 1000 : null,
  };
}
