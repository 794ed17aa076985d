import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { AuditServiceDefinition } from '@breakwater/contracts';
import { cbsdIdOfEvent } from '@breakwater/domain';
import { connectGrpc, lockStateFolder, readSettings, startEmbeddedNats } from '@breakwater/runtime';
import { findRunning, forgetRunning } from '../../hosting/running-file.ts';
import { startService, withHost } from '../../hosting/services.ts';
import { readDevice, readTime } from './audit-input.ts';
import {
  describeEvent,
  describeState,
  eventName,
  eventsOf,
  printable,
  statusWords,
  type AuditClient,
} from './audit-text.ts';

export interface AuditFlags {
  state?: string;
  natsUrl?: string;
  device?: string;
  from?: string;
  to?: string;
  at?: string;
  json?: boolean;
}

export async function listEvents(flags: AuditFlags): Promise<void> {
  const filter = {
    cbsdId: flags.device === undefined ? undefined : readDevice(flags.device),
    fromMs: flags.from === undefined ? undefined : readTime('--from', flags.from, 'start'),
    toMs: flags.to === undefined ? undefined : readTime('--to', flags.to, 'end'),
  };
  if ((filter.fromMs ?? -Infinity) > (filter.toMs ?? Infinity))
    throw new Error('--from is after --to');
  await withAudit(flags, async (audit) => {
    let count = 0;
    let isRadioSeen = false;
    for await (const recorded of eventsOf(audit, filter)) {
      const { position, history, event } = recorded;
      const { timeMs, ...origin } = recorded.origin!;
      const header = {
        position,
        time: new Date(timeMs).toISOString(),
        type: eventName(recorded),
        history,
      };
      const json = {
        ...header,
        schemaVersion: event!.schemaVersion,
        ...origin,
        data: event!.body!.value,
      };
      const line = flags.json ? printable(JSON.stringify(json)) : describeEvent(recorded);
      if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
      count++;
      isRadioSeen ||= cbsdIdOfEvent(event!.body) === filter.cbsdId;
    }
    if (count === 0) console.error('No event matches.');
    else if (filter.cbsdId && !isRadioSeen)
      console.error('None of these events is of that radio itself.');
  });
}

export async function showState(flags: AuditFlags): Promise<void> {
  const cbsdId = readDevice(flags.device!);
  const atMs = flags.at === undefined ? Date.now() : readTime('--at', flags.at, 'end');
  await withAudit(flags, async (audit) => {
    const state = await audit.getRadioState({ cbsdId, atMs });
    const json = { cbsdId, at: new Date(atMs).toISOString(), status: statusWords(state), ...state };
    console.log(flags.json ? printable(JSON.stringify(json)) : describeState(cbsdId, atMs, state));
  });
}

/** Uses the audit service of a running SAS. Otherwise starts one, and NATS too if need be. */
function withAudit(
  { state, natsUrl }: AuditFlags,
  work: (audit: AuditClient) => Promise<void>,
): Promise<void> {
  const settings = readSettings({
    state,
    natsUrl,
    logLevel: 'warn',
    grpcHost: '127.0.0.1',
    grpcPort: 0,
  });
  return withHost('breakwater-audit', settings, async (host) => {
    const { logger, lifetime } = host;
    const connect = (address: string, token: string | undefined): AuditClient =>
      connectGrpc(AuditServiceDefinition, { address, token, lifetime });
    const running = settings.natsUrl ? undefined : await findRunning(settings.state);
    if (running) return work(connect(running.auditAddress, running.flags.grpcToken));

    if (!settings.natsUrl) {
      const natsDir = join(settings.state, 'nats');
      if (!existsSync(natsDir))
        throw new Error(`${settings.state} holds no event log; name the SAS's folder with --state`);
      await lockStateFolder(settings.state, lifetime);
      forgetRunning(settings.state);
      settings.natsUrl = [await startEmbeddedNats(natsDir, logger, lifetime)];
    }
    const grpcToken = randomBytes(24).toString('hex');
    const { grpcAddress } = await startService('audit', { ...settings, grpcToken }, host);
    return work(connect(grpcAddress, grpcToken));
  });
}
