import {
  lossQuantileDb,
  predictArea,
  predictProfile,
  serviceProbability,
  variability,
  type Prediction,
  type Siting,
} from '@breakwater/propagation/longley-rice-1968';
import { readProfile } from '../files/profile-file.ts';
import { fixed, percent, table, warningLines, type Report } from '../report.ts';
import type { GroundOptions, QuantileOptions } from './options.ts';
import { decibelTable, endJson, endTable, quantiles, quantileTable, radioOf } from './shared.ts';

export interface LongleyRiceOptions extends GroundOptions, QuantileOptions {
  distanceKm?: number;
  irregularityM: number;
  txSiting: Siting;
  rxSiting: Siting;
  heightFloor: boolean;
  profile?: string;
  stepM?: number;
  allowedLossDb?: number;
}

export async function longleyRiceReport(options: LongleyRiceOptions): Promise<Report> {
  const { allowedLossDb } = options;
  const prediction = await predict(options);
  const spread = variability(prediction);
  const [tx, rx] = prediction.geometry.ends.map((end) => endJson(end, end.horizonKm));
  const service =
    allowedLossDb === undefined
      ? undefined
      : options.time.flatMap((time) =>
          options.locations.map((locations) => ({
            time,
            locations,
            probability: serviceProbability(spread, { allowedLossDb, time, locations }),
          })),
        );
  const json = {
    model: 'longley-rice-1968',
    frequency_mhz: prediction.frequencyMhz,
    distance_km: prediction.distanceKm,
    regime: prediction.regime,
    irregularity_m: prediction.geometry.irregularityM,
    smooth_horizons_km: prediction.smoothHorizonsKm,
    scatter_onset_km: prediction.scatter.onsetKm,
    tx,
    rx,
    free_space_db: prediction.freeSpaceDb,
    reference_attenuation_db: prediction.referenceAttenuationDb,
    near_horizon_db: prediction.nearHorizonDb,
    reference_loss_db: prediction.referenceLossDb,
    median_db: spread.medianLossDb,
    quantiles: quantiles(options, (time, locations, confidence) =>
      lossQuantileDb(spread, { time, locations }, confidence),
    ),
    service,
    warnings: prediction.warnings,
  };
  const text = [
    [
      `Longley-Rice 1968: ${fixed(json.distance_km)} km at ${json.frequency_mhz} MHz, by the ${json.regime} formula`,
      `Climate continental temperate, terrain irregularity ${fixed(json.irregularity_m, 1)} m`,
      `Diffraction from ${fixed(json.smooth_horizons_km)} km, scatter from ${fixed(json.scatter_onset_km)} km`,
    ].join('\n'),
    endTable(tx, rx),
    decibelTable([
      ['Free space', json.free_space_db],
      ['Reference attenuation', json.reference_attenuation_db],
      ['Reference loss', json.reference_loss_db],
      ['All-year median loss', json.median_db],
    ]),
    quantileTable(json.quantiles),
    service
      ? table('', [
          ['Time', 'Locations', 'Service probability'],
          ...service.map((row) => [
            percent(row.time),
            percent(row.locations),
            fixed(row.probability, 3),
          ]),
        ])
      : '',
    warningLines(json.warnings),
  ];
  return { json, text };
}

async function predict(options: LongleyRiceOptions): Promise<Prediction> {
  const { distanceKm } = options;
  if (distanceKm !== undefined) return predictArea({ ...options, ...radioOf(options), distanceKm });
  if (options.profile === undefined) throw new Error('Give --distance-km or --profile');
  const profile = await readProfile(options.profile, options.stepM);
  const prediction = predictProfile(profile, radioOf(options));
  return { ...prediction, warnings: [...profile.warnings, ...prediction.warnings] };
}
