// The command's result, in the shape that `--json` prints. The text is made from it.

import { meanPowerDb, median, type Reading, type Vacation } from '@breakwater/sensing/sea';
import type { ChannelHistory, Survey, SweepSummary } from './survey.ts';

/** Of one capture, or of all of a channel's. A power is null if none could be measured. */
export interface ChannelRow {
  frequency_hz: number;
  peak_dbm: number | null;
  mean_dbm: number | null;
  median_dbm: number | null;
  noise_dbm: number | null;
  busy_fraction: number | null;
  overload: boolean;
  radar: boolean;
  pulse_interval_us: number | null;
  traffic: 'none' | 'tdd' | 'continuous' | null;
  tdd_period_ms: number | null;
}

export interface ChannelSummary extends ChannelRow {
  sensor: string | null;
  captures: { all: number; radar: number; traffic: number; overload: number };
}

export interface SweepRow {
  file: string;
  member: string | null;
  time: string;
  sensor: string | null;
  version: string;
  synthetic: boolean;
  checksum: 'verified' | 'absent';
  faults: string[];
  warnings: string[];
  channels?: ChannelRow[];
}

export interface Detection {
  time: string;
  sensor: string | null;
  frequency_hz: number;
  peak_dbm: number;
  pulse_interval_us: number;
  pulses: number;
  overload: boolean;
}

export interface VacationRow extends Pick<Vacation, 'verdict'> {
  sensor: string | null;
  frequency_hz: number;
  since: string;
  deadline: string;
  until: string;
  last_traffic: string | null;
  quiet_from: string | null;
  captures_after_deadline: Vacation['captures'];
}

export interface SeaResult {
  synthetic: boolean;
  channels: ChannelSummary[];
  detections: Detection[];
  sweeps: SweepRow[];
  errors: { file: string; member: string | null; message: string }[];
  vacated?: VacationRow[];
  feed?: { sent: number; warnings: string[] };
}

const iso = (timeMs: number): string => new Date(timeMs).toISOString();

export function resultOf({ sweeps, channels, failures }: Survey, listsEach: boolean): SeaResult {
  return {
    synthetic: sweeps.some(({ isSynthetic }) => isSynthetic),
    channels: channels.map(channelSummary),
    detections: sweeps.flatMap(detectionsIn),
    sweeps: sweeps.map((sweep) => sweepRow(sweep, listsEach)),
    errors: failures.map(({ file, member, message }) => ({
      file,
      member: member ?? null,
      message,
    })),
  };
}

function channelRow(readings: Reading[]): ChannelRow {
  const measured = readings.flatMap((reading) => reading.measured ?? []);
  const over = (
    values: (number | undefined)[],
    reduce: (known: number[]) => number,
    digits?: number,
  ): number | null => {
    const known = values.filter((value) => value !== undefined);
    if (known.length === 0) return null;
    return digits === undefined ? reduce(known) : Number(reduce(known).toFixed(digits));
  };
  const kinds = measured.map((each) => each.traffic.kind);
  const traffic = commonest(kinds.filter((kind) => kind !== 'none')) ?? kinds.at(0) ?? null;
  const periodsMs = measured.flatMap((each) =>
    each.traffic.kind === 'tdd' ? each.traffic.periodMs : [],
  );
  return {
    frequency_hz: readings[0].frequencyHz,
    peak_dbm: over(
      measured.map(({ peakDbm }) => peakDbm),
      (known) => known.reduce((a, b) => Math.max(a, b)),
    ),
    mean_dbm: over(
      measured.map(({ meanDbm }) => meanDbm),
      meanPowerDb,
      2,
    ),
    median_dbm: over(
      measured.map(({ medianDbm }) => medianDbm),
      median,
      2,
    ),
    noise_dbm: over(
      readings.map(({ noiseDbm }) => noiseDbm),
      median,
      2,
    ),
    busy_fraction: over(
      measured.map(({ busyShare }) => busyShare),
      (known) => known.reduce((a, b) => a + b) / known.length,
      4,
    ),
    overload: readings.some(({ overload }) => overload),
    radar: measured.some(({ radar }) => radar),
    pulse_interval_us: over(
      measured.map(({ radar }) => radar?.intervalUs),
      median,
      0,
    ),
    traffic,
    tdd_period_ms: traffic === 'tdd' ? commonest(periodsMs) : null,
  };
}

function commonest<Value>(values: Value[]): Value | null {
  return [...tally(values)].sort(([, a], [, b]) => b - a).at(0)?.[0] ?? null;
}

export function tally<Value>(values: Value[]): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

function channelSummary({ sensorId, sightings }: ChannelHistory): ChannelSummary {
  const readings = sightings.map(({ reading }) => reading);
  return {
    ...channelRow(readings),
    sensor: sensorId ?? null,
    captures: {
      all: readings.length,
      radar: readings.filter(({ measured }) => measured?.radar).length,
      traffic: readings.filter(({ measured }) => measured && measured.traffic.kind !== 'none')
        .length,
      overload: readings.filter(({ overload }) => overload).length,
    },
  };
}

function detectionsIn({ sensorId, readings }: SweepSummary): Detection[] {
  return readings.flatMap(({ timeMs, frequencyHz, overload, measured }) => {
    if (!measured?.radar) return [];
    return {
      time: iso(timeMs),
      sensor: sensorId ?? null,
      frequency_hz: frequencyHz,
      peak_dbm: measured.peakDbm,
      pulse_interval_us: measured.radar.intervalUs,
      pulses: measured.radar.pulses,
      overload,
    };
  });
}

function sweepRow(sweep: SweepSummary, listsChannels: boolean): SweepRow {
  return {
    file: sweep.file,
    member: sweep.member ?? null,
    time: iso(sweep.timeMs),
    sensor: sweep.sensorId ?? null,
    version: sweep.version,
    synthetic: sweep.isSynthetic,
    checksum: sweep.hasChecksum ? 'verified' : 'absent',
    ...sweep.health,
    channels: listsChannels ? sweep.readings.map((reading) => channelRow([reading])) : undefined,
  };
}

export function vacationRow(
  { sensorId, frequencyHz }: ChannelHistory,
  vacation: Vacation,
): VacationRow {
  const { lastTrafficMs, quietFromMs } = vacation;
  return {
    sensor: sensorId ?? null,
    frequency_hz: frequencyHz,
    verdict: vacation.verdict,
    since: iso(vacation.fromMs),
    deadline: iso(vacation.deadlineMs),
    until: iso(vacation.untilMs),
    last_traffic: lastTrafficMs === undefined ? null : iso(lastTrafficMs),
    quiet_from: quietFromMs === undefined ? null : iso(quietFromMs),
    captures_after_deadline: vacation.captures,
  };
}
