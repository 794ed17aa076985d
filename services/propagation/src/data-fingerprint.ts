import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = ['itu', 'ned', 'nlcd'];
/** A national data folder has thousands of files, so they are not examined for every job. */
const RECHECK_MS = 1000;
/** Longer than a thread remembers that a tile was absent. */
const SETTLING_MS = 6000;

/**
 * Names the data that this process computes paths from, by each file's size and times of change.
 * Make it before the threads read anything.
 */
export class DataFingerprint {
  private stamps: Map<string, string>;
  private digest: string;
  private checkedAtMs: number;
  private settledAtMs = -Infinity;

  constructor(
    private readonly dataDir: string,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.stamps = stampFiles(dataDir);
    this.digest = digestOf(this.stamps);
    this.checkedAtMs = now();
  }

  /**
   * Undefined while threads may hold other data than the folder does: for a moment after a file is
   * added, and for good once one has been changed or removed, since tiles stay in memory.
   */
  current(): string | undefined {
    if (this.settledAtMs < Infinity && this.now() - this.checkedAtMs >= RECHECK_MS) this.recheck();
    return this.now() >= this.settledAtMs ? this.digest : undefined;
  }

  private recheck(): void {
    const stamps = stampFiles(this.dataDir);
    this.checkedAtMs = this.now();
    if ([...this.stamps].some(([name, stamp]) => stamps.get(name) !== stamp)) {
      this.settledAtMs = Infinity;
    } else if (stamps.size > this.stamps.size) {
      this.stamps = stamps;
      this.digest = digestOf(stamps);
      this.settledAtMs = this.checkedAtMs + SETTLING_MS;
    }
  }
}

function stampFiles(dataDir: string): Map<string, string> {
  const names = FOLDERS.flatMap((folder) =>
    orElse(() => readdirSync(join(dataDir, folder)), []).map((name) => join(folder, name)),
  );
  const stamp = (name: string): string => {
    const { size, mtimeMs, ctimeMs } = statSync(join(dataDir, name));
    return `${size} ${mtimeMs} ${ctimeMs}`;
  };
  return new Map(names.sort().map((name) => [name, orElse(() => stamp(name), 'unreadable')]));
}

/** What cannot be examined cannot be read either, and whoever needs it reports that. */
function orElse<Value>(read: () => Value, fallback: Value): Value {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function digestOf(stamps: Map<string, string>): string {
  return createHash('sha256')
    .update(JSON.stringify([...stamps]))
    .digest('hex');
}
