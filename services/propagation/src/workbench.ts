import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { ModelInputs } from '@breakwater/contracts';
import {
  CHECKSUM_BUCKET,
  DataChangedError,
  DataWatcher,
  modelInputsOf,
  type DataStamps,
} from '@breakwater/geodata/checksums';
import { messageOf, requireSetting, type ServiceContext } from '@breakwater/runtime';
import type { NatsConnection } from 'nats';
import { ComputePool, type RunOptions } from './compute/mod.ts';
import { runJob, type Equipment } from './jobs.ts';
import { PathCache } from './path-cache.ts';
import { prepareSurveys } from './survey-job.ts';

const CHECK_PAUSE_MS = 200;

/**
 * A worker's threads, held to one checksummed version of its data folder. They keep tiles in memory,
 * so when the folder changes they are replaced, and their jobs are done again.
 */
export class Workbench {
  /** Why the data folder cannot be used, if it cannot. */
  failure: string | undefined;
  #threads: { pool: ComputePool; stamps: DataStamps } | undefined;
  #equipment: (Equipment & { version: object }) | undefined;
  #turn: Promise<unknown> = Promise.resolve();
  readonly #stop = new AbortController();
  readonly #code: string;

  private constructor(
    private readonly context: ServiceContext,
    private readonly nats: NatsConnection,
    private readonly watcher: DataWatcher,
    private readonly threadUrl: URL,
  ) {
    // The built file names its chunks by their hashes, so any change to a model changes it.
    this.#code = createHash('sha256').update(readFileSync(threadUrl)).digest('hex');
  }

  /** Rejects if the folder cannot be used. Its checksums are worked out afterwards. */
  static async start(context: ServiceContext, threadUrl: URL): Promise<Workbench> {
    const { settings, lifetime } = context;
    const dataDir = requireSetting(settings, 'data');
    const nats = await context.nats();
    const watcher = new DataWatcher(dataDir, await nats.jetstream().views.kv(CHECKSUM_BUCKET));
    const bench = new Workbench(context, nats, watcher, threadUrl);
    lifetime.defer(() => bench.#turn.then(() => bench.#threads?.pool.close()));
    await bench.#threadsFor(await watcher.stamps());
    lifetime.repeat('following the data folder', CHECK_PAUSE_MS, async () => {
      if (watcher.isDue || (!bench.#equipment && bench.failure === undefined))
        await bench.refresh();
    });
    lifetime.defer(() => bench.#stop.abort());
    return bench;
  }

  /** Undefined until the data have been checksummed, and while threads are being replaced. */
  get inputs(): ModelInputs | undefined {
    return this.#equipment?.inputs;
  }

  async run(job: Uint8Array, options: RunOptions): Promise<Uint8Array> {
    for (let equipment = this.#equipment; ;) {
      equipment ??= await this.refresh();
      try {
        return await runJob(equipment, job, options, this.context.logger);
      } catch (error) {
        const isOvertaken = equipment !== this.#equipment;
        if (!isOvertaken && !(error instanceof DataChangedError)) throw error;
        const next = await this.refresh();
        if (next === equipment) throw error;
        equipment = next;
      }
    }
  }

  /** Catches up with the data folder. */
  refresh(): Promise<Equipment & { version: object }> {
    const equipment = this.#turn.then(async () => {
      const version = await this.watcher.version(this.#stop.signal);
      if (this.#equipment?.version === version) return this.#equipment;
      this.#equipment = undefined;
      const pool = await this.#threadsFor(version.stamps);
      const inputs = modelInputsOf(version, this.context.settings.missingTerrain);
      const paths = new PathCache(this.nats, this.context.logger, {
        version: JSON.stringify([this.#code, inputs]),
      });
      return (this.#equipment = { pool, paths, inputs, version });
    });
    this.#turn = equipment.then(
      () => (this.failure = undefined),
      (error: unknown) => (this.failure = messageOf(error)),
    );
    return equipment;
  }

  async #threadsFor(stamps: DataStamps): Promise<ComputePool> {
    if (this.#threads?.stamps === stamps) return this.#threads.pool;
    // The old ones end first, so that the cap on tile memory holds.
    await this.#threads?.pool.close();
    this.#threads = undefined;
    const { data, missingTerrain, threads, tileMemoryMb } = this.context.settings;
    const options = { dataDir: data!, missingTerrain, threads, tileMemoryMb, stamps };
    const pool = await ComputePool.start({ ...options, threadUrl: this.threadUrl });
    try {
      await prepareSurveys(pool);
    } catch (error) {
      await pool.close();
      throw error;
    }
    this.#threads = { pool, stamps };
    return pool;
  }
}
