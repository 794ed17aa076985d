import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSettings, shutdownRequested, type SettingName } from '@breakwater/runtime';
import { startLocalSas, type LocalSas } from './local-sas.ts';
import { withHost, type Host } from './services.ts';

/**
 * Runs `work` on a SAS of its own, on free loopback ports, and removes it afterwards. It takes no
 * setting from the environment, which may point at a real NATS server and a real log.
 */
export function withTemporarySas<Result>(
  flags: Partial<Record<SettingName, unknown>>,
  work: (sas: LocalSas, host: Host) => Promise<Result>,
): Promise<Result> {
  const settings = readSettings(
    { logLevel: 'warn', ...flags, port: 0, adminPort: 0, consolePort: 0 },
    {},
  );
  const interrupted = shutdownRequested();
  return withHost('breakwater', settings, async (host) => {
    const state = mkdtempSync(join(tmpdir(), 'breakwater-'));
    host.lifetime.defer(() => rmSync(state, { recursive: true, force: true }));
    const sas = await startLocalSas({ ...settings, state }, host);
    return Promise.race([
      work(sas, host),
      interrupted.then(() => Promise.reject(new Error('interrupted'))),
    ]);
  });
}
