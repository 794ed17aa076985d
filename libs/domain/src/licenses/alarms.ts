import type { FrequencyRange } from '@breakwater/contracts';
import { describeRange, overlaps } from '../spectrum.ts';
import { CHANNELS, isPalChannel, MAX_PALS_PER_COUNTY } from './channel-plan.ts';
import { palLapse, rangeAt } from './standing.ts';
import type { LicensesView } from './view.ts';

const MAX_ALARMS_OF_A_KIND = 10;
const MAX_PALS_NAMED = 4;

/**
 * Where the PALs in force break TS-0112 R0-SGN-03 or R2-SPU-01. Their records are obeyed all the
 * same: a refusal would leave a licensee unprotected for a fault in the database.
 */
export function palAlarms(view: LicensesView, nowMs: number): string[] {
  const [misfits, shared, crowded]: string[][] = [[], [], []];
  const counties = new Map<string, { palId: string; range: FrequencyRange }[]>();
  for (const state of view.tables.pals.values()) {
    const { palId, county } = state.pal!;
    const range = rangeAt(state, nowMs);
    if (!range || palLapse(view, palId, nowMs)) continue;
    if (!isPalChannel(range))
      misfits.push(`PAL ${palId} has ${describeRange(range)}, which is not one PAL channel.`);
    if (!counties.has(county)) counties.set(county, []);
    counties.get(county)!.push({ palId, range });
  }
  for (const [county, pals] of counties) {
    if (pals.length > MAX_PALS_PER_COUNTY)
      crowded.push(
        `County ${county} has ${pals.length} PALs with channels, and may have ${MAX_PALS_PER_COUNTY}.`,
      );
    for (const channel of CHANNELS) {
      const ids = pals.filter(({ range }) => overlaps(range, channel)).map(({ palId }) => palId);
      if (ids.length < 2) continue;
      const named =
        ids.slice(0, MAX_PALS_NAMED).join(', ') + (ids.length > MAX_PALS_NAMED ? ' and more' : '');
      shared.push(`PALs ${named} share ${describeRange(channel)} in county ${county}.`);
    }
  }
  return [
    ...firstFew(misfits, 'PALs have a range that is not one channel'),
    ...firstFew(shared, 'channels are shared by PALs'),
    ...firstFew(crowded, 'counties have too many PALs'),
  ];
}

export function firstFew(alarms: string[], ofTheRest: string): string[] {
  const more = alarms.length - MAX_ALARMS_OF_A_KIND;
  return more > 0 ? [...alarms.slice(0, -more), `${more} more ${ofTheRest}.`] : alarms;
}
