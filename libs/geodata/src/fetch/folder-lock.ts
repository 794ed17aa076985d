import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';

/**
 * Keeps two downloads from writing to the same unfinished file. Returns the way to unlock. The lock
 * of a process that has died on this machine is taken over.
 */
export function lockFolder(dir: string): () => void {
  const path = join(dir, '.fetch.lock');
  for (let isRetry = false; ; isRetry = true) {
    try {
      writeFileSync(path, `${process.pid} ${hostname()}`, { flag: 'wx' });
      return () => rmSync(path, { force: true });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
    const [pid, host] = readFileSync(path, 'utf8').split(' ');
    if (isRetry || host !== hostname() || isOtherProcess(Number(pid))) {
      throw new Error(`Another download is under way in ${dir}. If none is, delete ${path}`);
    }
    rmSync(path, { force: true });
  }
}

function isOtherProcess(pid: number): boolean {
  try {
    // A restarted container gives its process the same id again. Signal 0 only asks.
    return pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
