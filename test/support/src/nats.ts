import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import {
  connectNats,
  createLogger,
  Lifetime,
  readSettings,
  startEmbeddedNats,
  type ServiceContext,
  type SettingName,
} from '../../../libs/runtime/src/mod.ts';
import { scratchFolder } from './paths.ts';

const logger = createLogger('silent');
const lifetimes: Lifetime[] = [];
afterAll(async () => {
  for (const lifetime of lifetimes.toReversed()) await lifetime.end();
});

/** Ends, at the latest, with the test file. */
export function testLifetime() {
  lifetimes.push(new Lifetime(logger));
  return lifetimes.at(-1)!;
}

/** A real NATS server with an empty store. */
export async function startNats() {
  const dir = scratchFolder();
  const url = await startEmbeddedNats(dir, logger, testLifetime());
  const pid = () => Number(readFileSync(join(dir, 'server.pid'), 'utf8'));
  return {
    url,
    dir,
    pid,
    connect: (lifetime = testLifetime()) => connectNats([url], 'test', lifetime),
    /** Kills the server, and waits until its supervisor has started another. */
    async crash() {
      const killed = pid();
      process.kill(killed, 'SIGKILL');
      await expect.poll(pid).not.toBe(killed);
    },
    context(flags: Partial<Record<SettingName, unknown>> = {}, now = Date.now): ServiceContext {
      const lifetime = testLifetime();
      let connection: ReturnType<typeof connectNats> | undefined;
      const nats = () => (connection ??= connectNats([url], 'test', lifetime));
      return { settings: readSettings(flags, {}), logger, lifetime, now, nats };
    },
  };
}

export type TestNats = Awaited<ReturnType<typeof startNats>>;
