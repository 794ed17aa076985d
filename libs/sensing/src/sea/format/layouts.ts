// Where each trace lies in the data. Every version of the format says it in another way (NIST TN
// 2359, section 3.2), and none agrees with the report's Table 4, so the metadata alone decides.

import { z } from 'zod';
import { checked, count, offset, optional } from './fields.ts';

type Product = 'spectrum' | 'power' | 'frame' | 'amplitudes';
type Fields = Record<string, unknown>;

export interface Span {
  /** Such as "power max" or "frame rms mean". Absent for a trace that is not used. */
  name?: string;
  start: number;
  length: number;
}

export interface Layout {
  spans: Span[];
  /** From version 0.4 the amplitude distribution has fixed levels, which the data leaves out. */
  levelsDbm?: { first: number; step: number };
}

/** The layout of the capture at `index`, whose first value is at `start`. */
export type Layouts = (index: number, start: number) => Layout;

const MOST_SERIES = 64;
const PRODUCTS: [RegExp, Product][] = [
  [/spectral|fft/i, 'spectrum'],
  [/frame|pfp/i, 'frame'],
  [/amplitude|apd/i, 'amplitudes'],
  [/time|td_pwr/i, 'power'],
];

export function layoutsOf(global: Fields, captures: Fields[], annotations: Fields[]): Layouts {
  const key = 'ntia-algorithm:data_products';
  if (Array.isArray(global[key])) return fromList(global[key], `global.${key}`);
  if (global[key]) return fromTable(global[key], `global.${key}`);
  if (global.data_products) return fromTable(global.data_products, 'global.data_products');
  if ('fft_sample_count' in captures[0]) return fromCaptures(captures);
  if (annotations.length > 0) return fromAnnotations(annotations, captures);
  throw new Error(`it has no ${key}, so it is not a SEA sweep`);
}

const productOf = (text: string): Product | undefined =>
  PRODUCTS.find(([pattern]) => pattern.test(text))?.[1];

/** The versions spell one trace "pfp_peak_min_power", "min_peak_pfp" and "max_minimum". */
function traceName(product: Product | undefined, label: string): string | undefined {
  const words = label.toLowerCase().replaceAll('imum', '').split(/[_ ]/);
  if (product === 'amplitudes') return words.includes('a') ? 'levels' : 'exceedance';
  const statistics = words.filter((word) => ['min', 'max', 'mean'].includes(word));
  if (!product || statistics.length === 0) return undefined;
  if (product !== 'frame') return `${product} ${statistics[0]}`;
  const isRms = words.includes('rms') || (!words.includes('peak') && statistics[0] === 'mean');
  return `frame ${isRms ? 'rms' : 'peak'} ${statistics.at(-1)}`;
}

function endToEnd(traces: Omit<Span, 'start'>[], start: number): Span[] {
  return traces.map((trace) => ({ ...trace, start: (start += trace.length) - trace.length }));
}

const labels = optional(z.array(z.string()).max(MOST_SERIES));
const productList = z
  .array(
    z.object({
      name: z.string(),
      series: labels,
      length: count,
      y_start: optional(z.array(z.number())),
      y_step: optional(z.array(z.number())),
    }),
  )
  .max(MOST_SERIES);

/** From version 0.4.0: a list of graphs. */
function fromList(value: unknown, path: string): Layouts {
  const products = checked(productList, value, path);
  const traces = products.flatMap(({ name, series = [''], length }) =>
    series.map((label) => ({ name: traceName(productOf(name), label), length })),
  );
  const amplitudes = products.find(({ name }) => productOf(name) === 'amplitudes');
  const levelsDbm = levels(amplitudes?.y_start?.[0], amplitudes?.y_step?.[0]);
  return (_, start) => ({ spans: endToEnd(traces, start), levelsDbm });
}

function levels(first?: number, step?: number): Layout['levelsDbm'] {
  return first === undefined || step === undefined ? undefined : { first, step };
}

const word = optional(z.string());
const tableEntry = z.object({
  traces: optional(z.array(z.object({ detector: word, statistic: word })).max(MOST_SERIES)),
  detector: labels,
  length: optional(count),
  sample_count: optional(z.union([count, z.array(count)])),
  min_amplitude: optional(z.number()),
  amplitude_bin_size: optional(z.number()),
});
/** In the order of the data. */
const productTable = z.object({
  power_spectral_density: tableEntry,
  time_series_power: tableEntry,
  periodic_frame_power: tableEntry,
  amplitude_probability_distribution: tableEntry,
});

/** Versions 0.3 and 0.4: an object with a key for each product. */
function fromTable(value: unknown, path: string): Layouts {
  const table = checked(productTable, value, path);
  const amplitudes = table.amplitude_probability_distribution;
  const levelsDbm = levels(amplitudes.min_amplitude, amplitudes.amplitude_bin_size);
  return (index, start) => {
    const traces = Object.entries(table).flatMap(([key, entry]) => {
      const counts = entry.length ?? entry.sample_count;
      const length = checked(
        count,
        Array.isArray(counts) ? counts[index] : counts,
        `${path}.${key}.length`,
      );
      const series =
        entry.traces?.map(({ detector, statistic }) => `${detector} ${statistic}`) ??
        entry.detector ??
        (levelsDbm ? ['p'] : ['p', 'a']);
      return series.map((label) => ({ name: traceName(productOf(key), label), length }));
    });
    return { spans: endToEnd(traces, start), levelsDbm };
  };
}

const COUNT_KEYS: Record<Product, string> = {
  spectrum: 'fft_sample_count',
  power: 'td_pwr_sample_count',
  frame: 'pfp_sample_count',
  amplitudes: 'apd_sample_count',
};

/** Version 0.2: each capture has keys such as `max_fft_sample_start`. */
function fromCaptures(captures: Fields[]): Layouts {
  return (index) => {
    const field = (key: string, schema: z.ZodType<number>): number =>
      checked(schema, captures[index][key], `captures[${index}].${key}`);
    const spans = Object.keys(captures[index]).flatMap((key) => {
      const product = productOf(key);
      if (!product || !key.endsWith('_sample_start')) return [];
      const length = field(COUNT_KEYS[product], count);
      return [{ name: traceName(product, key), start: field(key, offset), length }];
    });
    return { spans };
  };
}

const annotationList = z.array(
  z.object({
    'ntia-core:annotation_type': word,
    'core:sample_start': offset,
    'core:sample_count': count,
    'core:label': word,
    'ntia-algorithm:detector': word,
  }),
);

/** The first version: an annotation for each trace. */
function fromAnnotations(annotations: Fields[], captures: Fields[]): Layouts {
  const spans = checked(annotationList, annotations, 'annotations').flatMap((each) => {
    const label = each['core:label'] ?? each['ntia-algorithm:detector'];
    if (label === undefined) return [];
    const name = traceName(productOf(`${label} ${each['ntia-core:annotation_type']}`), label);
    return [{ name, start: each['core:sample_start'], length: each['core:sample_count'] }];
  });
  return (index, start) => {
    const end = Number(captures.at(index + 1)?.['core:sample_start'] ?? Infinity);
    return { spans: spans.filter((span) => span.start >= start && span.start < end) };
  };
}
