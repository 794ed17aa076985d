import { join } from 'node:path';
import { messageOf } from '@breakwater/runtime';
import { SasClient } from '../../simulation/sas-client.ts';
import type { JsonEscStatus } from '../../simulation/sensor-network.ts';
import { printable } from '../sas/audit-text.ts';

export interface StatusFlags {
  adminUrl: string;
  state: string;
  pki?: string;
  json?: boolean;
}

export async function showStatus({ adminUrl, state, pki, json }: StatusFlags): Promise<void> {
  let admin: SasClient | undefined;
  try {
    admin = new SasClient(adminUrl, pki ?? join(state, 'pki'), 'admin');
    const status = await admin.post<JsonEscStatus>('/admin/get_esc_status');
    console.log(json ? JSON.stringify(status) : describe(status).map(printable).join('\n'));
  } catch (cause) {
    const reason = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
    throw new Error(`cannot ask the SAS at ${adminUrl}: ${reason}`, { cause });
  } finally {
    admin?.close();
  }
}

/** Neighboring channels in the same state make one range. */
function describeChannels({ channels }: JsonEscStatus['dpas'][number]): string {
  const runs: { lowHz: number; highHz: number; state: string }[] = [];
  for (const { frequencyRange, state } of channels) {
    const { lowFrequency: lowHz, highFrequency: highHz } = frequencyRange;
    const last = runs.at(-1);
    if (last?.state === state && last.highHz === lowHz) last.highHz = highHz;
    else runs.push({ lowHz, highHz, state });
  }
  return runs.map((run) => `${run.lowHz / 1e6}-${run.highHz / 1e6} MHz ${run.state}`).join(', ');
}

function describe({ sensors, dpas, events }: JsonEscStatus): string[] {
  const names = [...sensors.map(({ sensorId }) => sensorId), ...dpas.map(({ dpaId }) => dpaId)];
  const width = Math.max(0, ...names.map(({ length }) => length));
  return [
    sensors.length > 0 ? 'Sensors' : 'No sensor is enrolled.',
    ...sensors.map(
      ({ sensorId, health, owing, dpaIds }) =>
        `  ${sensorId.padEnd(width)}  ${health.padEnd(9)}  ${dpaIds.join(', ')}${owing ? '; owes a complete report' : ''}`,
    ),
    dpas.length > 0 ? 'DPAs (every state but "clear" is active)' : 'No DPA is loaded.',
    ...dpas.map((dpa) => `  ${dpa.dpaId.padEnd(width)}  ${describeChannels(dpa)}`),
    ...events.map(({ operatorId, eventId }) => `Event ${eventId} of ${operatorId} is in force`),
  ];
}
