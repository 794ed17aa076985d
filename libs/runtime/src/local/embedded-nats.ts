import { spawn, type ChildProcess } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Lifetime } from '../lifetime.ts';
import type { Logger } from '../logger.ts';
import { findNatsServer } from './nats-binary.ts';

/**
 * The shell becomes the server, but first leaves a watcher on a pipe from us. If we end without a
 * word, even by SIGKILL, the pipe closes and the watcher kills the server. Every acknowledged write
 * is already on disk, so that loses nothing.
 */
const TETHER = '(read -r word <&3 || kill -9 $$) 2>/dev/null & exec "$@" 3<&-';

interface ServerProcess {
  child: ChildProcess;
  port: number;
  exited: Promise<unknown>;
}

/**
 * Runs a NATS server on loopback with its store in `dir`, restarts it if it dies, and returns its
 * URL. The caller must hold the lock on the folder.
 */
export async function startEmbeddedNats(
  dir: string,
  logger: Logger,
  lifetime: Lifetime,
): Promise<string> {
  const binary = findNatsServer();
  const storeDir = resolve(dir);
  mkdirSync(storeDir, { recursive: true, mode: 0o700 });
  await endLeftoverServer(storeDir);

  // Loopback is open to every user of the machine; the token is not.
  const token = randomBytes(24).toString('hex');
  const config = [
    // By default JetStream flushes every two minutes, and acknowledges before it does.
    'jetstream { sync_interval: always }',
    `authorization { token: "${token}" }`,
  ];
  writeFileSync(join(storeDir, 'server.conf'), `${config.join('\n')}\n`, { mode: 0o600 });

  let server = await launch(binary, storeDir, -1, logger);
  const { port } = server;
  lifetime.defer(async () => {
    const force = setTimeout(() => server.child.kill('SIGKILL'), 5000);
    server.child.kill('SIGINT');
    await server.exited;
    clearTimeout(force);
    rmSync(join(storeDir, 'server.pid'), { force: true });
  });
  lifetime.repeat('restarting NATS', 250, async () => {
    if (server.child.exitCode === null && server.child.signalCode === null) return;
    logger.error('the NATS server stopped; starting it again');
    server = await launch(binary, storeDir, port, logger);
  });
  return `nats://${token}@127.0.0.1:${port}`;
}

/** A port of -1 lets the server pick a free one. */
function launch(
  binary: string,
  storeDir: string,
  port: number,
  logger: Logger,
): Promise<ServerProcess> {
  const flags = [
    ...['--config', join(storeDir, 'server.conf'), '--pid', join(storeDir, 'server.pid')],
    ...['--store_dir', storeDir, '--addr', '127.0.0.1', '--port', String(port)],
  ];
  const child = spawn('/bin/sh', ['-c', TETHER, 'nats-tether', binary, ...flags], {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    // Ctrl-C reaches a whole process group, and NATS must outlast the services' shutdown.
    detached: true,
  });
  const tether = child.stdio[3] as Writable;
  tether.on('error', () => undefined);
  // The word tells the watcher that the server has ended, and its process id is no longer ours.
  const exited = once(child, 'exit').then(() => tether.end('ended\n'));

  return new Promise((resolveReady, reject) => {
    let lastLine = '';
    let boundPort = port;
    const lines = createInterface(child.stdio[2] as Readable);
    lines.on('line', (line) => {
      lastLine = line;
      const listening = /Listening for client connections on \S+:(\d+)/.exec(line);
      if (listening) boundPort = Number(listening[1]);
      if (line.endsWith('Server is ready')) resolveReady({ child, port: boundPort, exited });
      if (/\[(ERR|FTL)\]/.test(line)) logger.error({ line }, 'NATS reported an error');
    });
    Promise.all([exited, once(lines, 'close')]).then(
      () => reject(new Error(`the NATS server did not start: ${lastLine}`)),
      reject,
    );
  });
}

/** Two servers on one store would corrupt it. One is left only if its watcher was killed with us. */
async function endLeftoverServer(storeDir: string): Promise<void> {
  const read = (path: string): string => {
    try {
      return readFileSync(path, 'utf8');
    } catch {
      return '';
    }
  };
  const pid = Number(read(join(storeDir, 'server.pid')));
  // The id may have been reused since, so the process must also name this very store.
  const isOurs = (): boolean =>
    read(`/proc/${pid}/cmdline`).includes(`\0--store_dir\0${storeDir}\0`);
  while (isOurs()) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
    await sleep(50);
  }
}
