// The metadata of every version, in one shape: NIST TN 2359, section 3.3.

import { z } from 'zod';
import { FRAME_BINS, type Capture, type Sweep } from '../sweep.ts';
import { checked, MOST_VALUES, offset, optional } from './fields.ts';
import { layoutsOf, type Layout } from './layouts.ts';

export type CaptureFacts = Pick<
  Capture,
  'frequencyHz' | 'timeMs' | 'overload' | 'noiseFigureDb' | 'statedPeakDbm'
>;

export interface Metadata extends Omit<Sweep, 'captures' | 'hasChecksum'> {
  checksum?: string;
  valueCount: number;
  captures: (CaptureFacts & Layout)[];
}

/** How our generator's sweeps say what they are, in `core:description`. */
export const SYNTHETIC_MARK = 'SYNTHETIC';

const MOST_CAPTURES = 64;
const MOST_ANNOTATIONS = 32 * MOST_CAPTURES;
const EXTENSION = 'ntia-nasctn-sea';
const FRAME_TRACES = ['rms', 'peak'].flatMap((detector) =>
  ['min', 'max', 'mean'].map((statistic) => `frame ${detector} ${statistic}`),
);
const NEEDED_TRACES = ['spectrum max', 'spectrum mean', 'power max', 'power mean', ...FRAME_TRACES];

const name = z.string().max(200);
const flag = optional(z.boolean());
const decibels = optional(z.number());
const identified = z.object({ id: optional(name) });

const schema = z.object({
  global: z.looseObject({
    'core:datatype': z.enum(['rf16', 'rf16_le']),
    'core:sha512': optional(z.string()),
    'core:description': optional(z.string()),
    'core:extensions': optional(
      z.union([z.record(z.string(), name), z.array(z.object({ name, version: name }))]),
    ),
    'ntia-sensor:sensor': optional(identified.extend({ sensor_spec: optional(identified) })),
    'ntia-nasctn-sea:max_of_max_channel_powers': optional(z.array(decibels)),
    max_channel_powers_dBm: optional(z.array(decibels)),
  }),
  captures: z
    .array(
      z.looseObject({
        'core:frequency': z.number().min(1e8).max(1e11),
        'core:datetime': z.iso.datetime({
          offset: true,
          error: 'must be a time such as 2025-03-30T13:00:00Z',
        }),
        'core:sample_start': offset,
        'ntia-sensor:overload': flag,
        'ntia-sensor:sensor_calibration': optional(z.object({ noise_figure: decibels })),
        // Versions 0.2 and 0.3.
        overload: flag,
        cal_noise_figure_dB: decibels,
        max_channel_power_dBm: decibels,
      }),
    )
    .min(1)
    .max(MOST_CAPTURES),
  annotations: optional(
    z
      .array(
        z.looseObject({
          'ntia-sensor:overload': flag,
          'ntia-sensor:noise_figure_sensor': decibels,
        }),
      )
      .max(MOST_ANNOTATIONS),
  ),
});

export function readMetadata(json: unknown): Metadata {
  const { global, captures, annotations = [] } = checked(schema, json, '');
  const layoutOf = layoutsOf(global, captures, annotations);
  const peaksDbm =
    global['ntia-nasctn-sea:max_of_max_channel_powers'] ?? global.max_channel_powers_dBm;

  const described = captures.map((capture, index) => {
    const start = capture['core:sample_start'];
    const notes = annotations.filter((each) => each['core:sample_start'] === start);
    return {
      frequencyHz: capture['core:frequency'],
      timeMs: Date.parse(capture['core:datetime']),
      overload:
        capture['ntia-sensor:overload'] ??
        capture.overload ??
        notes.some((each) => each['ntia-sensor:overload']),
      noiseFigureDb:
        capture['ntia-sensor:sensor_calibration']?.noise_figure ??
        capture.cal_noise_figure_dB ??
        notes.map((each) => each['ntia-sensor:noise_figure_sensor']).find(Number.isFinite),
      statedPeakDbm: peaksDbm?.[index] ?? capture.max_channel_power_dBm,
      ...layoutOf(index, start),
    };
  });
  described.forEach(checkTraces);

  const extensions = global['core:extensions'];
  const version = Array.isArray(extensions)
    ? extensions.find((each) => each.name === EXTENSION)?.version
    : extensions?.[EXTENSION];
  const sensor = global['ntia-sensor:sensor'];
  return {
    version: version?.replace(/^v/, '') ?? '0.1',
    sensorId: sensor?.sensor_spec?.id ?? sensor?.id,
    isSynthetic: global['core:description']?.toUpperCase().startsWith(SYNTHETIC_MARK) ?? false,
    diagnostics: global['ntia-diagnostics:diagnostics'] ?? global.diagnostics,
    checksum: global['core:sha512']?.toLowerCase(),
    valueCount: countValues(described),
    captures: described,
  };
}

function checkTraces({ spans }: Layout, index: number): void {
  for (const needed of NEEDED_TRACES) {
    const found = spans.filter((span) => span.name === needed);
    if (found.length !== 1) {
      throw new Error(`captures[${index}] has ${found.length || 'no'} "${needed}" traces`);
    }
    if (FRAME_TRACES.includes(needed) && found[0].length !== FRAME_BINS) {
      throw new Error(`its periodic frame has ${found[0].length} bins, not ${FRAME_BINS}`);
    }
  }
}

/** The traces must fill the data with no gap or overlap: otherwise some would be misread. */
function countValues(captures: Layout[]): number {
  let end = 0;
  captures.forEach(({ spans }, index) => {
    for (const { start, length } of spans.toSorted((a, b) => a.start - b.start)) {
      if (start !== end) {
        throw new Error(
          `captures[${index}] has a trace at value ${start}, but the one before ends at ${end}`,
        );
      }
      end += length;
    }
  });
  if (end <= MOST_VALUES) return end;
  throw new Error(`it describes ${end} values, more than the limit of ${MOST_VALUES}`);
}
