import { mkdirSync } from 'node:fs';
import { constants } from 'node:os';
import { relative } from 'node:path';
import {
  chooseSources,
  fetchNeed,
  lockFolder,
  printableUrl,
  supportNeeds,
  tileNeeds,
  type FetchOutcome,
  type Need,
  type Sources,
} from '@breakwater/geodata/fetch';
import { ProgressBar } from '../propagation/progress-bar.ts';
import { survey, type SurveyOptions } from './survey.ts';

export interface FetchCommandOptions extends SurveyOptions {
  dryRun?: boolean;
  elevationSource?: string[];
  landCoverSource?: string[];
  fileSource?: string[];
  sources?: string;
  fetchRetries: number;
  fetchTimeout: number;
  maxFileMb: number;
}

/** With the network down, the nation's tiles would otherwise take days to fail one by one. */
const MAX_FAILURES_IN_A_ROW = 5;
const REDRAW_MS = 100;

export async function runFetch(options: FetchCommandOptions): Promise<void> {
  const { data, elevationSource, landCoverSource, fileSource } = options;
  const sources = chooseSources(
    { elevation: elevationSource, landCover: landCoverSource, files: fileSource },
    options.sources,
  );
  if (options.dryRun) return listNeeds(options, sources);
  mkdirSync(data, { recursive: true });
  const run = new FetchRun(options);
  // The area may be a DPA, whose file must come first.
  await whileLocked(data, () => run.fetchAll(supportNeeds(data, sources)));
  const tiles = tileNeeds(data, survey(options), sources);
  await whileLocked(data, () => run.fetchAll(tiles));
  run.finish();
}

async function whileLocked(dir: string, work: () => Promise<void>): Promise<void> {
  const unlock = lockFolder(dir);
  const stop = (signal: NodeJS.Signals): void => {
    unlock();
    process.exit(128 + constants.signals[signal]);
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    await work();
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    unlock();
  }
}

function listNeeds(options: FetchCommandOptions, sources: Sources): void {
  const files = supportNeeds(options.data, sources);
  const lacksDpas = options.dpa !== undefined && files.some(({ title }) => title.includes('-DPAs'));
  const inventory = lacksDpas ? undefined : survey(options);
  const needs = [...files, ...(inventory ? tileNeeds(options.data, inventory, sources) : [])];
  for (const { title, offers } of needs) {
    console.log(
      `${title}: ${offers.map(({ url }) => printableUrl(url)).join(' or ') || 'no source'}`,
    );
  }
  console.log(`Would download ${countFiles(needs.length)}.`);
  if (lacksDpas) console.log("The DPA's tiles are known only once the DPA files are there.");
}

class FetchRun {
  private readonly options: FetchCommandOptions;
  private fetched = 0;
  private bytes = 0;
  private failed = 0;
  private failuresInARow = 0;

  constructor(options: FetchCommandOptions) {
    this.options = options;
  }

  async fetchAll(needs: Need[]): Promise<void> {
    for (const [index, need] of needs.entries()) {
      if (this.failuresInARow === MAX_FAILURES_IN_A_ROW) {
        throw new Error(
          `Stopped after ${MAX_FAILURES_IN_A_ROW} failures in a row. Run it again to resume`,
        );
      }
      this.report(need, await this.fetchOne(need, `${index + 1} of ${needs.length}`));
    }
  }

  finish(): void {
    const { fetched, bytes, failed } = this;
    if (fetched > 0) console.log(`Downloaded ${countFiles(fetched)}, ${megabytes(bytes)}.`);
    if (failed > 0) throw new Error(`${countFiles(failed)} could not be fetched`);
    if (fetched === 0) console.log('Nothing that is needed is missing.');
  }

  private async fetchOne(need: Need, place: string): Promise<FetchOutcome> {
    const bar = new ProgressBar(process.stderr, `kB of ${need.title} (${place})`);
    let drawnAtMs = -Infinity;
    bar.show(0);
    try {
      return await fetchNeed(need, {
        retries: this.options.fetchRetries,
        timeoutMs: this.options.fetchTimeout * 1000,
        maxBytes: this.options.maxFileMb * 2 ** 20,
        onProgress(bytes, size) {
          if (performance.now() - drawnAtMs < REDRAW_MS && bytes !== size) return;
          drawnAtMs = performance.now();
          bar.show(Math.round(bytes / 1000), size && bytes / size);
        },
        onRetry(reason, waitMs) {
          bar.clear();
          console.error(`${need.title}: ${reason}; trying again in ${Math.ceil(waitMs / 1000)} s`);
        },
      });
    } finally {
      bar.clear();
    }
  }

  private report(need: Need, outcome: FetchOutcome): void {
    const inFolder = (path: string): string => relative(this.options.data, path);
    if (outcome.status === 'fetched') {
      this.fetched++;
      this.bytes += outcome.bytes;
      this.failuresInARow = 0;
      console.log(`fetched ${inFolder(outcome.path)} (${megabytes(outcome.bytes)})`);
      for (const path of outcome.setAside)
        console.log(`  the damaged file is now ${inFolder(path)}`);
      return;
    }
    if (outcome.status === 'failed') this.failuresInARow++;
    this.failed++;
    const heading = `could not fetch ${need.title}`;
    console.error([heading, ...outcome.reasons].join('\n  '));
  }
}

function countFiles(count: number): string {
  return `${count} ${count === 1 ? 'file' : 'files'}`;
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
