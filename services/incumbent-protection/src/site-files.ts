// A site is surveyed when its radio registers, so a radio that stays registered is not held to a
// later zone, border or field office (WINNF-TS-0112 R1-IPM-01 e). The operator must be told.
import {
  RadioStatus,
  type DailyRunProgress,
  type ModelInputs,
  type Radio,
} from '@breakwater/contracts';

const SITE_FOLDERS = ['fcc/', 'ntia/'];

/** Stands for the files of the site rules. Empty if they are unknown. */
export function siteFilesOf(inputs: ModelInputs | undefined): string {
  const folders = inputs?.folders.filter(({ name }) => SITE_FOLDERS.includes(name)) ?? [];
  return folders.map(({ name, sha256 }) => name + sha256).join(' ');
}

export function areOtherSiteFiles(known: string, inputs: ModelInputs | undefined): boolean {
  const files = siteFilesOf(inputs);
  return known !== '' && files !== '' && files !== known;
}

/** `inputs` are those of the data folder now. */
export function siteFileAlarms(
  { siteFiles, siteFilesChangedAtMs }: DailyRunProgress,
  inputs: ModelInputs | undefined,
  radios: Iterable<Radio>,
): string[] {
  const changedAtMs = areOtherSiteFiles(siteFiles, inputs) ? Infinity : siteFilesChangedAtMs;
  if (changedAtMs === 0) return [];
  let count = 0;
  for (const { status, registeredAtMs } of radios)
    if (status === RadioStatus.REGISTERED && registeredAtMs < changedAtMs) count++;
  if (count === 0) return [];
  return [
    `The zone, border or field office files have changed, and ${count} radios may have been ` +
      'surveyed with the old ones. Request a daily run, then have them register again.',
  ];
}
