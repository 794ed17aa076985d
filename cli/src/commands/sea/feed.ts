// Sends detections to a SAS as an ESC operator's bursts (docs/esc-interface.md).

import { setTimeout as sleep } from 'node:timers/promises';
import { CHANNEL_WIDTH_HZ, RADAR_HOLD_MS } from '@breakwater/sensing/sea';
import { SasClient } from '../../simulation/sas-client.ts';
import type { JsonEscStatus } from '../../simulation/sensor-network.ts';
import type { SeaResult } from './result.ts';
import { printable, type SweepSummary } from './survey.ts';
import { counted } from './text.ts';

interface Burst {
  sensorId: string;
  time: string;
  frequencyRange: { lowFrequency: number; highFrequency: number };
}

const [BAND_LOW_HZ, BAND_HIGH_HZ] = [3550e6, 3700e6];
const BURSTS_PER_REPORT = 2000;
const RETRY_AFTER_MS = [250, 1000];
const BUSY_STATUSES = [429, 503];

/**
 * A burst has no power, which an ESC may not reveal (WINNF-TS-0112, R2-ESC-12). No self-test goes
 * with it: that would declare the channels clear, which 4 s of listening in 90 cannot show.
 */
export function burstsOf(
  sweeps: SweepSummary[],
  { sensorId, replay, nowMs }: { sensorId: string; replay?: boolean; nowMs: number },
): { bursts: Burst[]; warnings: string[] } {
  if (!replay && sweeps.some(({ isSynthetic }) => isSynthetic)) {
    throw new Error(
      'synthetic sweeps are fed only with --replay, since they would stop real radios',
    );
  }
  const readings = sweeps.flatMap((sweep) => sweep.readings);
  const shiftMs = replay
    ? nowMs - readings.reduce((last, { timeMs }) => Math.max(last, timeMs), -Infinity)
    : 0;
  const found = readings
    .filter(({ measured }) => measured?.radar)
    .map(({ timeMs, frequencyHz }) => ({
      timeMs: timeMs + shiftMs,
      lowFrequency: Math.round(frequencyHz - CHANNEL_WIDTH_HZ / 2),
      highFrequency: Math.round(frequencyHz + CHANNEL_WIDTH_HZ / 2),
    }));
  const inBand = found.filter(
    (each) => each.highFrequency > BAND_LOW_HZ && each.lowFrequency < BAND_HIGH_HZ,
  );
  const notes: [count: number, text: string][] = [
    [found.length - inBand.length, 'outside 3550-3700 MHz, and not sent'],
    [
      inBand.filter(({ timeMs }) => timeMs < nowMs - RADAR_HOLD_MS).length,
      'over two hours old, which the SAS passes over once its hold has run out; see --replay',
    ],
    [
      inBand.filter(({ timeMs }) => timeMs > nowMs).length,
      "in the future, and sent with the present time; check the sensor's clock",
    ],
  ];
  return {
    // The newest first, since they matter most if a later report fails.
    bursts: inBand
      .sort((a, b) => b.timeMs - a.timeMs)
      .map(({ timeMs, ...frequencyRange }) => ({
        sensorId,
        time: new Date(Math.min(timeMs, nowMs)).toISOString(),
        frequencyRange,
      })),
    warnings: notes.flatMap(([count, text]) =>
      count > 0 ? `${counted(count, 'detection')} ${text}` : [],
    ),
  };
}

export class Feed {
  private readonly client: SasClient;

  constructor(
    private readonly url: string,
    pkiDir: string,
    identity: string,
    private readonly sensorId: string,
  ) {
    try {
      this.client = new SasClient(url, pkiDir, identity);
    } catch (cause) {
      throw new Error(`cannot read the identity for --feed: ${(cause as Error).message}`, {
        cause,
      });
    }
  }

  async send(sweeps: SweepSummary[], replay?: boolean): Promise<NonNullable<SeaResult['feed']>> {
    const { sensorId } = this;
    const { bursts, warnings } = burstsOf(sweeps, { sensorId, replay, nowMs: Date.now() });
    try {
      // A report from an unknown sensor would put all the operator's sensors in doubt.
      const { sensors } = await this.call<Pick<JsonEscStatus, 'sensors'>>('status', {});
      const sensor = sensors.find((each) => each.sensorId === sensorId);
      if (!sensor) throw new Error(`this operator has no sensor ${sensorId}; enroll it first`);
      if (sensor.owing)
        warnings.push(`${sensorId} owes its history, so its DPAs are wholly active`);
      for (let start = 0; start < bursts.length; start += BURSTS_PER_REPORT) {
        await this.call('report', { bursts: bursts.slice(start, start + BURSTS_PER_REPORT) });
      }
    } catch (cause) {
      throw new Error(`cannot feed ${this.url}: ${printable((cause as Error).message)}`, { cause });
    } finally {
      this.client.close();
    }
    return { sent: bursts.length, warnings };
  }

  /** A report may arrive twice, so it is safe to send again. */
  private async call<Reply>(name: string, json: object): Promise<Reply> {
    for (let attempt = 0; ; attempt++) {
      const reply = await this.client
        .send(`/esc/v1/${name}`, JSON.stringify(json))
        .catch((error: Error) => error);
      const isLost = reply instanceof Error;
      if (!isLost && reply.status === 200) return reply.body as Reply;
      if (attempt < RETRY_AFTER_MS.length && (isLost || BUSY_STATUSES.includes(reply.status))) {
        await sleep(RETRY_AFTER_MS[attempt]);
        continue;
      }
      if (isLost) throw reply;
      throw new Error(`HTTP ${reply.status}: ${(reply.body as { error?: string })?.error}`);
    }
  }
}
