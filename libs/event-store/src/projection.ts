import { setTimeout as sleep } from 'node:timers/promises';
import type { View } from '@breakwater/contracts';
import { messageOf, UnavailableError, type Lifetime, type Logger } from '@breakwater/runtime';
import { eventsOf, type EventStore, type StoredCommit } from './event-store.ts';
import { decodeSnapshot, encodeSnapshot, type Tables } from './snapshot-format.ts';
import type { SnapshotStore } from './snapshot-store.ts';

const CATCH_UP_LIMIT_MS = 10_000;

export interface ProjectionOptions {
  /** Names the snapshot, which all replicas of a service share. */
  name: string;
  /** Raise it when a view's rows or their meaning change: the views are then rebuilt from the log. */
  version: number;
  views: Record<string, View>;
  store: EventStore;
  snapshots: SnapshotStore;
  /** Commits between snapshots. */
  snapshotEvery: number;
  logger: Logger;
}

/** Keeps a service's views equal to the log, each commit applied once and in order. */
export class Projection {
  #position = 0;
  #history = 0;
  #unsavedCommits = 0;
  #fault: Error | undefined;
  readonly #tables: Tables = new Map();
  readonly #waiters = new Set<{ position: number; resolve: () => void }>();

  private constructor(private readonly options: ProjectionOptions) {
    for (const [viewName, view] of Object.entries(options.views)) {
      for (const [name, table] of Object.entries(view.tables)) {
        this.#tables.set(`${viewName}.${name}`, table);
      }
    }
  }

  /** Resolves once the views hold all that the log held, and keeps them current from then on. */
  static async start(options: ProjectionOptions, lifetime: Lifetime): Promise<Projection> {
    const projection = new Projection(options);
    const { store, snapshotEvery } = options;
    await projection.#restore();
    for await (const stored of store.readAll(projection.#position)) projection.#apply(stored);

    lifetime.defer(async () => {
      // A log that does not answer must not hold up the shutdown.
      const answers = store.head().then(
        () => true,
        () => false,
      );
      if (await Promise.race([answers, sleep(1000, false, { ref: false })]))
        await projection.#saveAfter(1);
    });
    lifetime.repeat('following the event log', 200, async (signal) => {
      if (projection.#fault) throw projection.#fault;
      // Also proves that the log is still the one that the views were built from.
      await projection.#head();
      for await (const stored of store.follow(projection.#position, signal))
        projection.#apply(stored);
    });
    lifetime.repeat('saving a snapshot', 1000, () => projection.#saveAfter(snapshotEvery));
    return projection;
  }

  get position(): number {
    return this.#position;
  }

  get history(): number {
    return this.#history;
  }

  /** Resolves once the views hold every append that was acknowledged, anywhere, before this call. */
  async catchUp(): Promise<void> {
    await this.reach(await this.#head());
  }

  /** Views that are ahead of the log hold what it has lost, and would skip what it is given next. */
  async #head(): Promise<number> {
    const held = this.#position;
    const head = await this.options.store.head();
    if (head >= held) return head;
    this.#fault = new UnavailableError(
      `the event log has gone back from position ${held} to ${head}; restart this service`,
    );
    throw this.#fault;
  }

  async reach(position: number, limitMs = CATCH_UP_LIMIT_MS): Promise<void> {
    if (this.#fault) throw new UnavailableError(this.#fault.message);
    if (position <= this.#position) return;
    await new Promise<void>((resolve, reject) => {
      const limit = setTimeout(() => {
        this.#waiters.delete(waiter);
        reject(new UnavailableError(`${this.options.name} is behind the event log`));
      }, limitMs);
      const waiter = {
        position,
        resolve: (): void => {
          clearTimeout(limit);
          resolve();
        },
      };
      this.#waiters.add(waiter);
    });
  }

  #apply(stored: StoredCommit): void {
    try {
      for (const recorded of eventsOf(stored)) {
        if (recorded.event?.body?.$case === 'historyStarted') {
          this.#history = stored.position;
          this.#clear();
        } else if (recorded.history === this.#history) {
          // Otherwise its command was decided just before a reset, and belongs to the past.
          for (const view of Object.values(this.options.views)) view.apply(recorded);
        }
      }
    } catch (error) {
      // The views may hold half a commit. They answer nothing more, and are never saved.
      this.#fault = new Error(`${this.options.name} stopped: ${messageOf(error)}`, {
        cause: error,
      });
      throw this.#fault;
    }
    this.#position = stored.position;
    this.#unsavedCommits++;
    for (const waiter of this.#waiters) {
      if (waiter.position > stored.position) continue;
      this.#waiters.delete(waiter);
      waiter.resolve();
    }
  }

  #clear(): void {
    for (const table of this.#tables.values()) table.clear();
  }

  /** A snapshot only saves time, so one that cannot be used is passed over. */
  async #restore(): Promise<void> {
    const { name, version, store, snapshots, logger } = this.options;
    try {
      const bytes = await snapshots.load(name);
      if (!bytes) return;
      const head = await store.head();
      const point = decodeSnapshot(
        bytes,
        this.#tables,
        ({ projectionVersion, logId, position }) => {
          if (projectionVersion !== version) throw new Error(`it has version ${projectionVersion}`);
          if (logId !== store.logId || position > head) throw new Error('it is of another log');
        },
      );
      this.#position = point.position;
      this.#history = point.history;
    } catch (error) {
      this.#clear();
      logger.warn(
        { reason: messageOf(error) },
        'the snapshot cannot be used; replaying the whole log',
      );
    }
  }

  async #saveAfter(commits: number): Promise<void> {
    const unsaved = this.#unsavedCommits;
    if (unsaved < commits || this.#fault) return;
    const { name, version, store, snapshots } = this.options;
    const point = {
      projectionVersion: version,
      logId: store.logId,
      position: this.#position,
      history: this.#history,
    };
    await snapshots.save(name, encodeSnapshot(point, this.#tables));
    this.#unsavedCommits -= unsaved;
  }
}
