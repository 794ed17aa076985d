// The models that are fitted to measurements in towns: eHata and P.2108.

import { clutterLossDb, Ehata, type Region } from '@breakwater/propagation';
import { readProfile } from '../files/profile-file.ts';
import { fixed, warningLines, type Report } from '../report.ts';
import type { CommonOptions } from './options.ts';
import { decibelTable } from './shared.ts';

export interface EhataOptions extends CommonOptions {
  distanceKm?: number;
  profile?: string;
  stepM?: number;
  region: Region;
}

export interface ClutterOptions {
  distanceKm: number;
  txHeightM: number;
  json?: boolean;
}

/** The ranges of NTIA TR-15-517 appendix A, with the base's heights of WINNF-TS-0112 R2-SGN-04. */
export function ehataWarnings(distanceKm: number, txHeightM: number, rxHeightM: number): string[] {
  const ranges = [
    ['paths', distanceKm, 1, 100, 'km'],
    ['transmitter heights', txHeightM, 20, 200, 'm'],
    ['receiver heights', rxHeightM, 1, 10, 'm'],
  ] as const;
  return ranges
    .filter(([, value, least, most]) => value < least || value > most)
    .map(
      ([name, , least, most, unit]) => `eHata is made for ${name} of ${least} to ${most} ${unit}`,
    );
}

export async function ehataReport(options: EhataOptions): Promise<Report> {
  const { frequencyMhz, txHeightM, rxHeightM, region } = options;
  const ehata = new Ehata(frequencyMhz);
  const profile =
    options.profile === undefined ? undefined : await readProfile(options.profile, options.stepM);
  const distanceKm = profile ? (profile.intervals * profile.stepM) / 1000 : options.distanceKm;
  if (distanceKm === undefined) throw new Error('Give --distance-km or --profile');
  const medianDb = profile
    ? ehata.lossDb(profile, txHeightM, rxHeightM, region)
    : ehata.basicLossDb(distanceKm, txHeightM, rxHeightM, region);

  const { terms } = ehata;
  const effectiveHeightM = profile ? terms.effectiveHeightM : txHeightM;
  const parts: [key: string, name: string, valueDb: number][] = profile
    ? [
        ['basic_db', 'Site-general loss', terms.basicDb],
        ['rolling_hills_db', 'Rolling hills', terms.rollingHillsDb],
        ['fine_hills_db', "Receiver's place among them", terms.fineHillsDb],
        ['slope_db', 'General slope', terms.slopeDb],
        ['ridge_db', 'Isolated ridge', terms.ridgeDb],
        ['sea_db', 'Sea', terms.seaDb],
      ]
    : [];
  parts.push(['median_db', 'Median loss', medianDb]);
  const warnings = [
    ...(profile?.warnings ?? []),
    ...ehataWarnings(distanceKm, effectiveHeightM, rxHeightM),
  ];
  if (frequencyMhz < 1500 || frequencyMhz > 3700) {
    warnings.push('eHata is fitted to 1500 to 3000 MHz, and a SAS uses it up to 3700 MHz');
  }
  return {
    json: {
      model: 'ehata',
      frequency_mhz: frequencyMhz,
      distance_km: distanceKm,
      region,
      effective_height_m: effectiveHeightM,
      ...Object.fromEntries(parts.map(([key, , valueDb]) => [key, valueDb])),
      warnings,
    },
    text: [
      `eHata, ${region.toLowerCase()}: ${fixed(distanceKm)} km at ${frequencyMhz} MHz, from an effective height of ${fixed(effectiveHeightM, 1)} m`,
      decibelTable(parts.map(([, name, valueDb]) => [name, valueDb])),
      warningLines(warnings),
    ],
  };
}

export function clutterReport({ distanceKm, txHeightM }: ClutterOptions): Report {
  const clutterDb = clutterLossDb(distanceKm, txHeightM);
  return {
    json: { model: 'clutter', distance_km: distanceKm, height_m: txHeightM, clutter_db: clutterDb },
    text: [
      `ITU-R P.2108 clutter at 3.6 GHz: ${fixed(distanceKm)} km from a height of ${txHeightM} m`,
      decibelTable([['Median clutter loss', clutterDb]]),
      clutterDb === 0 ? 'None is counted above 6 m or under 0.25 km.' : '',
    ],
  };
}
