import {
  Itm,
  meanLossDb,
  surfaceRefractivity,
  VariabilityMode,
  type Siting,
} from '@breakwater/propagation';
import { climateName } from '../climates.ts';
import { readProfile } from '../files/profile-file.ts';
import { itmWarnings } from '../itm-warnings.ts';
import { fixed, warningLines, type Report } from '../report.ts';
import { SERVICES, type GroundOptions, type QuantileOptions } from './options.ts';
import { decibelTable, endJson, endTable, quantiles, quantileTable, radioOf } from './shared.ts';

interface ItmOptions extends GroundOptions, QuantileOptions {
  climate: number;
  variability: string;
  locationVariability: boolean;
  situationVariability: boolean;
}

export interface ItmAreaOptions extends ItmOptions {
  distanceKm: number;
  irregularityM: number;
  txSiting: Siting;
  rxSiting: Siting;
}

export interface ItmProfileOptions extends ItmOptions {
  stepM?: number;
  seaLevelRefractivity?: number;
}

/** NTIA Report 82-100 section 6.3, for the services that merge kinds of variability. */
const MERGED: Record<string, string> = {
  'single-message': 'In single-message service, the confidence also covers time and locations.',
  individual: 'In individual service, the confidence also covers locations.',
  mobile: 'In mobile service, the fraction of time also covers locations.',
};

export function itmAreaReport(options: ItmAreaOptions): Report {
  return describe(newItm(options).prepareArea({ ...options, ...radioOf(options) }), options, []);
}

export async function itmProfileReport(file: string, options: ItmProfileOptions): Promise<Report> {
  const profile = await readProfile(file, options.stepM);
  const conditions = { ...radioOf(options), climate: options.climate };
  if (options.seaLevelRefractivity !== undefined) {
    conditions.surfaceRefractivity = surfaceRefractivity(profile, options.seaLevelRefractivity);
  }
  return describe(
    newItm(options).preparePointToPoint(profile, conditions),
    options,
    profile.warnings,
  );
}

function variabilityMode(options: ItmOptions): number {
  return (
    SERVICES.indexOf(options.variability) +
    (options.locationVariability ? 0 : VariabilityMode.withoutLocation) +
    (options.situationVariability ? 0 : VariabilityMode.withoutSituation)
  );
}

function newItm(options: ItmOptions): Itm {
  return new Itm({ ...radioOf(options), variabilityMode: variabilityMode(options) });
}

function describe(itm: Itm, options: ItmOptions, profileWarnings: string[]): Report {
  const { link, distribution } = itm;
  const doubts = itmWarnings(itm, [...options.time, ...options.locations, ...options.confidence]);
  const json = {
    model: link.isPointToPoint ? 'itm-profile' : 'itm-area',
    frequency_mhz: link.frequencyMhz,
    distance_km: link.distanceM / 1000,
    regime: itm.regime,
    climate: options.climate,
    variability_mode: variabilityMode(options),
    surface_refractivity: link.surfaceRefractivity,
    irregularity_m: link.irregularityM,
    tx: endJson(link.tx, link.tx.horizonM / 1000),
    rx: endJson(link.rx, link.rx.horizonM / 1000),
    free_space_db: distribution.fixedLossDb,
    reference_attenuation_db: itm.referenceAttenuationDb,
    median_db: itm.lossDb(),
    mean_db: meanLossDb(distribution),
    quantiles: quantiles(options, (...fractions) => itm.lossDb(...fractions)),
    warning_level: doubts.at(0)?.level ?? 0,
    warnings: [...profileWarnings, ...doubts.map(({ text }) => text)],
  };
  const text = [
    [
      `ITM 1.2.2, ${link.isPointToPoint ? 'point to point' : 'area mode'}: ${fixed(json.distance_km)} km at ${json.frequency_mhz} MHz, by the ${json.regime} formula`,
      `Climate ${climateName(json.climate)}, refractivity ${fixed(json.surface_refractivity, 1)} N-units, terrain irregularity ${fixed(json.irregularity_m, 1)} m`,
    ].join('\n'),
    endTable(json.tx, json.rx),
    decibelTable([
      ['Free space', json.free_space_db],
      ['Reference attenuation', json.reference_attenuation_db],
      ['Median loss', json.median_db],
      ['Loss of the mean power over time', json.mean_db],
    ]),
    quantileTable(json.quantiles),
    MERGED[options.variability] ?? '',
    warningLines(json.warnings),
  ];
  return { json, text };
}
