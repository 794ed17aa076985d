import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { Agent, request, type RequestOptions } from 'node:https';
import { join } from 'node:path';
import { connect, type ConnectionOptions, type TLSSocket } from 'node:tls';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { pino } from 'pino';
import { onTestFinished, vi } from 'vitest';
import { type DoorOptions, startDoor, TrustStore, type TrustStoreOptions } from './mod.ts';

export const host = '127.0.0.1';
let original: Promise<string> | undefined;

/** A development PKI that the test may change. Within one test file, all share their keys. */
export async function copyOfPki() {
  original ??= (async () => {
    const dir = scratchFolder();
    await ensureDevelopmentPki(dir);
    return dir;
  })();
  const dir = scratchFolder();
  cpSync(await original, dir, { recursive: true });
  return dir;
}

export function credentials(dir: string, name: string) {
  return {
    cert: readFileSync(join(dir, `${name}.cert`)),
    key: readFileSync(join(dir, `${name}.key`)),
  };
}

export async function openTrust(pkiDir: string, options: Partial<TrustStoreOptions> = {}) {
  const logged: string[] = [];
  const logger = pino({ level: 'warn' }, { write: (line) => void logged.push(line) });
  const trust = await TrustStore.open({ pkiDir, refreshSeconds: 3600, logger, ...options });
  onTestFinished(() => trust.close());
  return { trust, logger, logged };
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  body: ReturnType<typeof JSON.parse>;
  socket: TLSSocket;
}

type Setup = Partial<Pick<DoorOptions, 'limits' | 'handle'> & TrustStoreOptions>;

/** A door on loopback for the length of one test. By default it echoes the request. */
export async function openDoor({ limits, handle: chosen, ...trustOptions }: Setup = {}) {
  const dir = trustOptions.pkiDir ?? (await copyOfPki());
  const { trust, logger, logged } = await openTrust(dir, trustOptions);
  const handle = vi.fn<DoorOptions['handle']>(
    chosen ??
      (async ({ method, path, client, readJson }) => ({
        status: 200,
        body: { method, path, client, json: await readJson() },
      })),
  );
  const door = await startDoor({ name: 'test', host, port: 0, trust, logger, limits, handle });
  const agent = new Agent({ keepAlive: true });
  onTestFinished(() => {
    agent.destroy();
    return door.close();
  });
  const ca = readFileSync(join(dir, 'ca.cert'));
  const defaults = { host, port: door.port, ca, ...credentials(dir, 'domain_proxy') };

  /** Posts as the domain proxy, on a connection that is kept. A list of chunks is streamed. */
  function post(body: string | Buffer | Buffer[] = '', options: RequestOptions = {}) {
    return new Promise<Reply>((resolve, reject) => {
      const outgoing = request({ ...defaults, agent, method: 'POST', ...options }, (incoming) => {
        const { statusCode, headers } = incoming;
        const socket = incoming.socket as TLSSocket;
        incoming.toArray().then((chunks) => {
          const text = Buffer.concat(chunks).toString();
          const parsed = text ? JSON.parse(text) : undefined;
          resolve({ status: statusCode!, headers, body: parsed, socket });
        }, reject);
      }).on('error', reject);
      if (Array.isArray(body)) for (const chunk of body) outgoing.write(chunk);
      outgoing.end(Array.isArray(body) ? undefined : body);
    });
  }

  /** A connection for hand-written HTTP. `closed` gives all that the door sent on it. */
  async function dial(options: ConnectionOptions = {}) {
    const socket = connect({ ...defaults, ...options });
    onTestFinished(() => void socket.destroy());
    await once(socket, 'secureConnect');
    let text = '';
    socket.on('data', (chunk) => (text += chunk)).on('error', () => {});
    const closed = new Promise<string>((resolve) => socket.on('close', () => resolve(text)));
    return { socket, closed, received: () => text };
  }

  const as = (name: string) => credentials(dir, name);
  return { dir, door, trust, logger, logged, handle, post, dial, as };
}

/** Moves `Date` alone, for the rest of the test. */
export function moveClock(byMs: number) {
  vi.setSystemTime(Date.now() + byMs);
  onTestFinished(() => void vi.useRealTimers());
}
