import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { DataChangedError, requireUnchanged, type DataStamps } from './pinned.ts';
import { FolderScanner } from './scanner.ts';

/** The folders that have a checksum each. */
const PARTS = ['fcc/', 'itu/', 'ned/', 'nlcd/', 'ntia/'];
/** Hashed in about two milliseconds, so that a process goes on serving between chunks. */
const CHUNK_BYTES = 2 ** 20;
/** In place of a checksum. Whoever needs the file reports why. */
const UNREADABLE = 'unreadable';
const LEAST_PAUSE_MS = 1000;
/** Scans take no more than a fiftieth of the time. */
const PAUSE_PER_SCAN = 50;

export interface Checksum {
  name: string;
  sha256: string;
}

export interface DataVersion {
  stamps: DataStamps;
  /** Each file that the models read, by rising path. */
  files: Checksum[];
  /** For each folder, the SHA-256 of its files' lines in `checksumListing`. */
  parts: Checksum[];
}

/** Where processes leave the checksums of files for each other. A NATS key-value bucket is one. */
export interface ChecksumStore {
  get(key: string): Promise<{ string(): string } | null>;
  put(key: string, sha256: string): Promise<unknown>;
}

const sha256Of = (text: string): string => createHash('sha256').update(text).digest('hex');

/** As `sha256sum` writes it. */
export function checksumListing(files: Checksum[]): string {
  return files.map(({ name, sha256 }) => `${sha256}  ${name}\n`).join('');
}

/** Follows the content of a data folder. A file is read once, by one of the processes that share it. */
export class DataWatcher {
  readonly #scanner: FolderScanner;
  /** By path and stamp. */
  #known = new Map<string, string>();
  #version: DataVersion | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  #nextScanAtMs = 0;

  constructor(
    private readonly dir: string,
    private readonly store?: ChecksumStore,
  ) {
    this.#scanner = new FolderScanner(dir);
  }

  /** Whether enough time has passed since the last scan for a routine one. */
  get isDue(): boolean {
    return performance.now() >= this.#nextScanAtMs;
  }

  /** Quick, since it reads no file. The same object for as long as nothing changes. */
  async stamps(): Promise<DataStamps> {
    const startMs = performance.now();
    const stamps = await this.#scanner.scan();
    const scanMs = performance.now() - startMs;
    this.#nextScanAtMs = startMs + Math.max(LEAST_PAUSE_MS, PAUSE_PER_SCAN * scanMs);
    return stamps;
  }

  /** The folder as it is at some time after the call. The same object for as long as that is. */
  version(signal?: AbortSignal): Promise<DataVersion> {
    const version = this.#turn.then(async () => {
      for (;;) {
        try {
          return await this.#versionOf(await this.stamps(), signal);
        } catch (error) {
          if (!(error instanceof DataChangedError)) throw error;
        }
      }
    });
    this.#turn = version.catch(() => undefined);
    return version;
  }

  async #versionOf(stamps: DataStamps, signal?: AbortSignal): Promise<DataVersion> {
    const last = this.#version?.stamps === stamps ? this.#version : undefined;
    if (last?.files.every(({ sha256 }) => sha256 !== UNREADABLE)) return last;

    const files: Checksum[] = [];
    const known = new Map<string, string>();
    // In an order of its own, so that processes which start together divide the work.
    const shuffled = [...stamps].map((entry) => ({ entry, place: Math.random() }));
    for (const { entry } of shuffled.sort((a, b) => a.place - b.place)) {
      const [key, { path, stamp }] = entry;
      const id = `${path} ${stamp}`;
      const sha256 = this.#known.get(id) ?? (await this.#checksum(stamps, key, id, signal));
      if (sha256 !== UNREADABLE) for (const memo of [known, this.#known]) memo.set(id, sha256);
      files.push({ name: path, sha256 });
    }
    this.#known = known;
    files.sort((a, b) => (a.name < b.name ? -1 : 1));
    if (last && checksumListing(last.files) === checksumListing(files)) return last;
    const parts = PARTS.map((name) => ({
      name,
      sha256: sha256Of(checksumListing(files.filter((file) => file.name.startsWith(name)))),
    }));
    return (this.#version = { stamps, files, parts });
  }

  /** A store that fails costs only time. */
  async #checksum(
    stamps: DataStamps,
    key: string,
    id: string,
    signal?: AbortSignal,
  ): Promise<string> {
    signal?.throwIfAborted();
    const stored = (await this.store?.get(sha256Of(id)).catch(() => null))?.string();
    if (stored) return stored;
    const path = join(this.dir, stamps.get(key)!.path);
    const hash = createHash('sha256');
    try {
      for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES, signal }))
        hash.update(chunk as Buffer);
    } catch {
      signal?.throwIfAborted();
      return UNREADABLE;
    }
    requireUnchanged(stamps, key, path);
    const sha256 = hash.digest('hex');
    await this.store?.put(sha256Of(id), sha256).catch(() => undefined);
    return sha256;
  }
}
