import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { reasonOf } from '../inventory/inventory.ts';
import { followPointer } from './git-lfs.ts';
import { printableUrl, SourceError } from './http.ts';
import { install } from './install.ts';
import type { Need, Offer } from './needs.ts';
import { PartFile } from './part-file.ts';
import { transfer, type RemoteFile, type TransferOptions } from './transfer.ts';

export interface FetchOptions extends TransferOptions {
  /** Further tries after a passing fault. The count restarts when a try gets well ahead. */
  retries: number;
  /** Before the first retry; each later one waits twice as long. One second by default. */
  firstWaitMs?: number;
  onRetry?(reason: string, waitMs: number): void;
}

export type FetchOutcome =
  | { status: 'fetched'; path: string; bytes: number; setAside: string[] }
  /** "absent" if every source said that it has no such file. There is a reason for each source. */
  | { status: 'absent' | 'failed'; reasons: string[] };

const MAX_WAIT_MS = 60_000;
const REAL_PROGRESS_BYTES = 2 ** 16;

/** Tries each source in turn. Only a fault of the disk is thrown. Hold the folder's lock. */
export async function fetchNeed(need: Need, options: FetchOptions): Promise<FetchOutcome> {
  const reasons = need.offers.length === 0 ? ['no source is given for it'] : [];
  let status: 'absent' | 'failed' = 'absent';
  for (const offer of need.offers) {
    mkdirSync(dirname(offer.path), { recursive: true });
    const part = new PartFile(offer.path);
    try {
      await download(offer, part, options);
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      reasons.push(`${printableUrl(offer.url)}: ${error.message}`);
      if (error.kind !== 'absent') status = 'failed';
      if (part.size() === 0) part.discard();
      continue;
    }
    const bytes = part.size();
    const setAside = install(part.path, offer.path, need);
    part.discard();
    return { status: 'fetched', path: offer.path, bytes, setAside };
  }
  return { status, reasons };
}

async function download(offer: Offer, part: PartFile, options: FetchOptions): Promise<void> {
  let mostBytes = part.size();
  for (let failures = 0; ;) {
    try {
      return await downloadOnce(offer, part, options);
    } catch (error) {
      if (!(error instanceof SourceError) || error.kind !== 'passing') throw error;
      if (part.size() >= mostBytes + REAL_PROGRESS_BYTES) failures = 0;
      mostBytes = Math.max(mostBytes, part.size());
      if (failures >= options.retries) throw error;
      const backoffMs = (options.firstWaitMs ?? 1000) * 2 ** failures++;
      const waitMs = Math.min(Math.max(backoffMs, error.retryAfterMs), MAX_WAIT_MS);
      options.onRetry?.(error.message, waitMs);
      await sleep(waitMs);
    }
  }
}

async function downloadOnce(offer: Offer, part: PartFile, options: FetchOptions): Promise<void> {
  const remote: RemoteFile = offer.lfs
    ? await followPointer(offer.url, offer.lfs, options.timeoutMs)
    : { url: offer.url };
  const { cameWhole } = await transfer(remote, part, options);
  try {
    const sha256 = remote.expected?.sha256;
    if (sha256 && createHash('sha256').update(readFileSync(part.path)).digest('hex') !== sha256) {
      throw new Error('its SHA-256 is not the one announced');
    }
    offer.verify(part.path);
  } catch (error) {
    part.discard();
    const message = `the download cannot be used: ${reasonOf(error, part.path)}`;
    throw new SourceError(cameWhole ? 'lasting' : 'passing', message);
  }
}
