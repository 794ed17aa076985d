// Between a job's enhanced antennas on the work queue and in the algorithms.
import type { AntennaEnhancements, PatternsSpec, PlaneSpec } from '@breakwater/contracts';
import type { PlanePattern } from '@breakwater/antenna';
import type { AntennaPatterns, Enhancement } from '@breakwater/protection';
import { chunks } from '../chunks.ts';

/** Undefined if there are none. A model's patterns are sent once. */
export function enhancementsToMessage(
  list: readonly Enhancement[] = [],
): AntennaEnhancements | undefined {
  if (list.length === 0) return undefined;
  const models = [...new Set(list.flatMap(({ patterns }) => patterns ?? []))];
  const numbers = new Map(models.map((patterns, number) => [patterns, number]));
  return {
    models: models.map(patternsToMessage),
    antennas: list.map(({ patterns, ...angles }) => ({
      ...angles,
      model: patterns && numbers.get(patterns),
    })),
  };
}

export function enhancementsFromMessage(message: AntennaEnhancements | undefined): Enhancement[] {
  const models = message?.models.map(patternsFromMessage) ?? [];
  return (message?.antennas ?? []).map(({ model, ...angles }) => ({
    ...angles,
    patterns: model === undefined ? undefined : models[model],
  }));
}

function patternsToMessage(patterns: AntennaPatterns): PatternsSpec {
  const { horizontalPattern, verticalPattern, gridPattern: grid } = patterns;
  const plane = ({ anglesDeg, gainsDb }: PlanePattern): PlaneSpec => ({
    anglesDeg: [...anglesDeg],
    gainsDb: [...gainsDb],
  });
  return {
    horizontal: horizontalPattern && plane(horizontalPattern),
    vertical: verticalPattern && plane(verticalPattern),
    grid: grid && {
      azimuthsDeg: [...grid.azimuthsDeg],
      belowDeg: [...grid.belowDeg],
      gainsDb: grid.gainsDb.flat(),
    },
  };
}

function patternsFromMessage({ horizontal, vertical, grid }: PatternsSpec): AntennaPatterns {
  return {
    horizontalPattern: horizontal,
    verticalPattern: vertical,
    gridPattern: grid && { ...grid, gainsDb: [...chunks(grid.gainsDb, grid.azimuthsDeg.length)] },
  };
}
