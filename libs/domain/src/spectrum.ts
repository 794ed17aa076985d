import type { FrequencyRange } from '@breakwater/contracts';

/** 47 CFR 96.11. */
export const BAND: FrequencyRange = { lowHz: 3550e6, highHz: 3700e6 };
export const CHANNEL_WIDTH_HZ = 10e6;

export function overlaps(a: FrequencyRange, b: FrequencyRange): boolean {
  return a.lowHz < b.highHz && b.lowHz < a.highHz;
}

export function isInBand({ lowHz, highHz }: FrequencyRange): boolean {
  return lowHz >= BAND.lowHz && highHz <= BAND.highHz;
}

export function describeRange({ lowHz, highHz }: FrequencyRange): string {
  return `${lowHz / 1e6}-${highHz / 1e6} MHz`;
}

/** The same frequencies as ranges in rising order that neither overlap nor touch. */
export function mergeRanges(ranges: FrequencyRange[]): FrequencyRange[] {
  const merged: FrequencyRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.lowHz - b.lowHz)) {
    const last = merged.at(-1);
    if (last && range.lowHz <= last.highHz) last.highHz = Math.max(last.highHz, range.highHz);
    else merged.push({ ...range });
  }
  return merged;
}

export function subtractRanges(
  ranges: FrequencyRange[],
  removed: FrequencyRange[],
): FrequencyRange[] {
  return removed.reduce(
    (left, gap) =>
      left
        .flatMap(({ lowHz, highHz }) => [
          { lowHz, highHz: Math.min(highHz, gap.lowHz) },
          { lowHz: Math.max(lowHz, gap.highHz), highHz },
        ])
        .filter(({ lowHz, highHz }) => lowHz < highHz),
    mergeRanges(ranges),
  );
}

/** Cuts a range at every multiple of 10 MHz. */
export function splitIntoChannels({ lowHz, highHz }: FrequencyRange): FrequencyRange[] {
  const pieces: FrequencyRange[] = [];
  for (let edgeHz = lowHz; edgeHz < highHz;) {
    const nextHz = Math.min(highHz, (Math.floor(edgeHz / CHANNEL_WIDTH_HZ) + 1) * CHANNEL_WIDTH_HZ);
    pieces.push({ lowHz: edgeHz, highHz: nextHz });
    edgeHz = nextHz;
  }
  return pieces;
}
