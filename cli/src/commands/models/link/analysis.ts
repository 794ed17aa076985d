import type { AntennaSite } from '@breakwater/geo';
import {
  clutterLossDb,
  Ehata,
  HybridPathModel,
  ItmPathModel,
  type Region,
} from '@breakwater/propagation';
import { predictProfile, variability } from '@breakwater/propagation/longley-rice-1968';
import { knifeEdgeLoss, pickEdges, type KnifeEdgeLoss } from '@breakwater/propagation/vogler';
import { itmWarnings } from '../itm-warnings.ts';
import { knifeEdgeWarnings } from '../knife-edge-report.ts';
import { ehataWarnings } from '../model/empirical.ts';
import { fixed } from '../report.ts';
import { regionOf, type TerrainSource } from '../terrain-source.ts';
import { crossSection, type Section } from './section.ts';

export interface LinkSettings {
  indoor?: boolean;
  region?: Region;
  time: number[];
}

/** Every loss here includes `buildingDb`, except the clutter and Vogler's attenuation. */
export interface LinkAnalysis {
  source: TerrainSource;
  tx: AntennaSite;
  rx: AntennaSite;
  region: Region;
  section: Section;
  path: ItmPathModel;
  hybrid: HybridPathModel;
  buildingDb: number;
  freeSpaceDb: number;
  quantiles: { time: number; lossDb: number }[];
  ehata: { medianDb: number; effectiveHeightM: number };
  longleyRice: { medianDb: number; regime: string };
  vogler: KnifeEdgeLoss;
  clutterDb: number;
  warnings: string[];
}

/** A SAS's, for the 1968 model (WINNF-TS-0112 R2-SGN-03). */
const GROUND = {
  polarization: 'vertical',
  relativePermittivity: 25,
  conductivitySPerM: 0.02,
} as const;

export function analyzeLink(
  source: TerrainSource,
  tx: AntennaSite,
  rx: AntennaSite,
  settings: LinkSettings,
): LinkAnalysis {
  const { data } = source;
  const transmitter = { ...tx, indoor: settings.indoor };
  const path = new ItmPathModel(data).prepare(transmitter, rx);
  if (path.distanceKm === 0) throw new Error('A and B are the same place');
  const { profile, conditions, itm, distanceKm } = path;
  const { txHeightM, rxHeightM } = conditions;
  const { frequencyMhz } = itm.link;
  const earthRadiusM = 1 / itm.link.curvaturePerM;
  const region = settings.region ?? regionOf(source, tx);
  const buildingDb = path.distribution.fixedLossDb - itm.distribution.fixedLossDb;

  const ehata = new Ehata(frequencyMhz);
  const ehataDb = ehata.lossDb(profile, txHeightM, rxHeightM, region);
  const { effectiveHeightM } = ehata.terms;
  const longleyRice = predictProfile(profile, { ...GROUND, ...conditions, frequencyMhz });
  const edges = pickEdges(profile, {
    ...conditions,
    frequencyMhz,
    earthRadiusKm: earthRadiusM / 1000,
  });
  const vogler = knifeEdgeLoss(frequencyMhz, edges);

  const raised = (
    [
      ['A', tx, txHeightM],
      ['B', rx, rxHeightM],
    ] as const
  ).flatMap(([name, site, usedM]) => {
    const givenM = data.terrain.heightAboveGroundM(site);
    const place = givenM < 0 ? `${fixed(-givenM, 1)} m under` : `only ${fixed(givenM, 1)} m above`;
    return givenM < usedM
      ? [`${name} is ${place} the ground, and was raised to ${usedM} m above it`]
      : [];
  });
  return {
    source,
    tx,
    rx,
    region,
    section: crossSection(profile, {
      txHeightM,
      rxHeightM,
      earthRadiusM,
      wavelengthM: 299.792458 / frequencyMhz,
    }),
    path,
    hybrid: new HybridPathModel(data).prepare(transmitter, rx, region),
    buildingDb,
    freeSpaceDb: path.distribution.fixedLossDb,
    quantiles: settings.time.map((time) => ({ time, lossDb: path.quantileDb(time) })),
    ehata: { medianDb: ehataDb + buildingDb, effectiveHeightM },
    longleyRice: {
      medianDb: variability(longleyRice).medianLossDb + buildingDb,
      regime: longleyRice.regime,
    },
    vogler,
    clutterDb: clutterLossDb(distanceKm, txHeightM),
    warnings: [
      ...raised,
      // The 1968 model's limits are ITM's or wider, so its warnings would repeat these.
      ...itmWarnings(itm, settings.time).map(({ text }) => text),
      ...ehataWarnings(distanceKm, effectiveHeightM, rxHeightM),
      ...knifeEdgeWarnings(vogler),
    ],
  };
}
