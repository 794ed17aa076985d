// Reads every sweep, and keeps of each only what the reports need.

import { decodeText } from '@breakwater/geodata';
import {
  assessHealth,
  decodeSweep,
  readCapture,
  type Health,
  type Reading,
  type Sighting,
  type Sweep,
} from '@breakwater/sensing/sea';
import { parseJson } from '../../json-file.ts';
import { MOST_SWEEPS } from './limits.ts';
import { sourcesIn } from './sources.ts';

export interface Place {
  file: string;
  member?: string;
}

export interface SweepSummary extends Place, Omit<Sweep, 'captures' | 'diagnostics'> {
  /** Of its first capture. */
  timeMs: number;
  health: Health;
  readings: Reading[];
}

export interface Failure extends Place {
  message: string;
}

/** All that one sensor saw of one channel, in order of time. */
export interface ChannelHistory {
  sensorId?: string;
  frequencyHz: number;
  sightings: Sighting[];
}

export interface Survey {
  sweeps: SweepSummary[];
  channels: ChannelHistory[];
  failures: Failure[];
}

interface SurveyOptions {
  channelMhz?: number[];
  onSweep(sweep: Sweep): void;
  onFailure(failure: Failure): void;
}

export async function surveyFiles(files: string[], options: SurveyOptions): Promise<Survey> {
  const sweeps: SweepSummary[] = [];
  const failures: Failure[] = [];
  const isChosen = ({ frequencyHz }: { frequencyHz: number }): boolean =>
    options.channelMhz?.some((mhz) => isAt(frequencyHz, mhz)) ?? true;

  // `*` in a shell gives both halves of an unpacked sweep.
  const isHalf = (file: string): boolean =>
    file.endsWith('.sigmf-data') && files.includes(file.replace(/data$/, 'meta'));
  for (const given of new Set(files.filter((file) => !isHalf(file)))) {
    for await (const source of sourcesIn(given)) {
      if (sweeps.length + failures.length >= MOST_SWEEPS) {
        throw new Error(
          `there are more than the limit of ${MOST_SWEEPS} sweeps; give fewer at a time`,
        );
      }
      const place = { file: source.file, member: source.member };
      let sweep: Sweep;
      try {
        sweep = await decodeSweep(await source.load(), (bytes) => parseJson(decodeText(bytes)));
      } catch (error) {
        const failure = { ...place, message: (error as Error).message };
        failures.push(failure);
        options.onFailure(failure);
        continue;
      }
      const timeMs = Math.min(...sweep.captures.map((capture) => capture.timeMs));
      sweep.captures = sweep.captures.filter(isChosen);
      const readings = sweep.captures.map(readCapture);
      const { version, sensorId, isSynthetic, hasChecksum } = sweep;
      const health = assessHealth(sweep, readings);
      sweeps.push({
        ...place,
        version,
        sensorId,
        isSynthetic,
        hasChecksum,
        timeMs,
        health,
        readings,
      });
      options.onSweep(sweep);
    }
  }
  sweeps.sort((a, b) => a.timeMs - b.timeMs);
  return { sweeps, channels: byChannel(sweeps), failures };
}

export const isAt = (frequencyHz: number, mhz: number): boolean =>
  Math.abs(frequencyHz / 1e6 - mhz) < 0.001;

function byChannel(sweeps: SweepSummary[]): ChannelHistory[] {
  const channels = new Map<string, ChannelHistory>();
  for (const { sensorId, readings, health } of sweeps) {
    for (const reading of readings) {
      const { frequencyHz } = reading;
      const key = JSON.stringify([sensorId, frequencyHz]);
      if (!channels.has(key)) channels.set(key, { sensorId, frequencyHz, sightings: [] });
      channels.get(key)!.sightings.push({ reading, isSound: health.faults.length === 0 });
    }
  }
  return [...channels.values()].sort(
    (a, b) =>
      (a.sensorId ?? '').localeCompare(b.sensorId ?? '', 'en') || a.frequencyHz - b.frequencyHz,
  );
}

export function sensorsOf({ sweeps }: Survey): string[] {
  return [...new Set(sweeps.map(({ sensorId }) => sensorName(sensorId)))];
}

export const sensorName = (sensorId?: string | null): string => printable(sensorId ?? 'unnamed');

/** Names come from the files, and must not steer the terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cf}]/gu, '\uFFFD');
