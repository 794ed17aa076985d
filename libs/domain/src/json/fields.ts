// Building blocks of the schemas for the JSON that clients send.
import type { FrequencyRange, Operation } from '@breakwater/contracts';
import { z } from 'zod';
import { BAND, overlaps } from '../spectrum.ts';
import { explain } from './read.ts';

const simplified = (name: string): string => name.replace(/[_\- ]/g, '').toLowerCase();

/**
 * An object whose unknown members are ignored, as the protocol asks, unless one is a known member
 * in another spelling, such as `radio_technology`: to ignore that would lose what the client meant.
 */
export function members<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  const spellings = new Map(Object.keys(shape).map((name) => [simplified(name), name]));
  const schema = z.looseObject(shape).check(({ value, issues }) => {
    for (const key in value) {
      if (Object.hasOwn(shape, key) || key.length > 64) continue;
      const meant = spellings.get(simplified(key));
      if (meant === undefined || value[meant] !== undefined) continue;
      issues.push({
        code: 'custom',
        input: value,
        path: [key],
        message: `must be spelled ${meant}`,
      });
    }
  });
  return schema;
}

/** Stops at a wrong length, or at the first wrong item, so that a huge bad array is refused quickly. */
export function listOf<Item>(
  item: z.ZodType<Item>,
  least: number,
  most: number,
): z.ZodType<Item[]> {
  return z
    .array(z.unknown())
    .min(least)
    .max(most)
    .transform((list, { issues }) => {
      const items: Item[] = [];
      for (const [index, json] of list.entries()) {
        const parsed = item.safeParse(json, { error: explain });
        if (!parsed.success) {
          const placed = parsed.error.issues.map((issue) => ({
            ...issue,
            input: json,
            path: [index, ...issue.path],
          }));
          issues.push(...(placed as z.core.$ZodRawIssue[]));
          return z.NEVER;
        }
        items.push(parsed.data);
      }
      return items;
    });
}

const utf8 = new TextEncoder();

/** The protocol counts lengths in octets of UTF-8. */
export function textOf(mostOctets: number): z.ZodString {
  const fits = (text: string): boolean =>
    text.length * 3 <= mostOctets ||
    (text.length <= mostOctets && utf8.encode(text).length <= mostOctets);
  return z
    .string()
    .refine(fits, { error: `must be at most ${mostOctets} octets long` })
    .refine((text) => text.isWellFormed(), { error: 'must be well-formed Unicode' });
}

export function idOf(mostOctets: number): z.ZodString {
  return textOf(mostOctets).min(1);
}

export function numberIn(least: number, most: number, unit: string): z.ZodNumber {
  const error = `must be from ${least} to ${most} ${unit}`;
  return z.number().min(least, { error }).max(most, { error });
}

export function wholeNumberIn(least: number, most: number, unit: string): z.ZodNumber {
  return numberIn(least, most, unit).refine(Number.isInteger, { error: 'must be a whole number' });
}

export const frequencyRange: z.ZodType<FrequencyRange> = members({
  lowFrequency: z.number(),
  highFrequency: z.number(),
})
  .refine((range) => range.lowFrequency < range.highFrequency, {
    path: ['lowFrequency'],
    error: 'must be below highFrequency',
  })
  .transform((range) => ({ lowHz: range.lowFrequency, highHz: range.highFrequency }));

export function frequencyRangeToJson({ lowHz, highHz }: FrequencyRange): {
  lowFrequency: number;
  highFrequency: number;
} {
  return { lowFrequency: lowHz, highFrequency: highHz };
}

export const operationJson: z.ZodType<Operation> = members({
  maxEirp: numberIn(-137, 37, 'dBm/MHz'),
  operationFrequencyRange: frequencyRange,
}).transform((json) => ({ maxEirpDbmPerMhz: json.maxEirp, range: json.operationFrequencyRange }));

export function operationToJson({ maxEirpDbmPerMhz, range }: Operation): object {
  return { maxEirp: maxEirpDbmPerMhz, operationFrequencyRange: frequencyRangeToJson(range!) };
}

export const rangeInBand = frequencyRange.refine((range) => overlaps(range, BAND), {
  error: 'must overlap the band, 3550000000 to 3700000000 Hz',
});
