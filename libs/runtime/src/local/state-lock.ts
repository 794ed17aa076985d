import { once } from 'node:events';
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { messageOf } from '../errors.ts';
import type { Lifetime } from '../lifetime.ts';

export class StateFolderBusyError extends Error {
  override name = 'StateFolderBusyError';
}

/**
 * Creates the state folder and holds it for this process alone. The lock is a listening socket,
 * which the kernel frees however the process ends, so a restart after a crash never waits for it.
 */
export async function lockStateFolder(stateDir: string, lifetime: Lifetime): Promise<void> {
  try {
    mkdirSync(stateDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new Error(`cannot use ${stateDir} as the state folder: ${messageOf(error)}`, {
      cause: error,
    });
  }
  const path = socketPath(stateDir);
  // Outside Linux the socket is a file, which a crash leaves behind.
  if (process.platform !== 'linux' && !(await isStateFolderLocked(stateDir)))
    rmSync(path, { force: true });

  const lock = createServer((socket) => socket.destroy()).listen(path);
  try {
    await once(lock, 'listening');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    throw new StateFolderBusyError(
      `the state folder ${resolve(stateDir)} is in use by another running Breakwater; ` +
        'stop that one, or choose another --state',
    );
  }
  lifetime.defer(() => lock.close());
}

export async function isStateFolderLocked(stateDir: string): Promise<boolean> {
  const socket = connect(socketPath(stateDir));
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/** Named by inode, so that every path to one folder finds the same lock. */
function socketPath(stateDir: string): string {
  const { dev, ino } = statSync(stateDir, { bigint: true });
  const name = `breakwater-state-${dev}-${ino}`;
  return process.platform === 'linux' ? `\0${name}` : join(tmpdir(), `${name}.sock`);
}
