import { Worker } from 'node:worker_threads';
import {
  allocateTileMemory,
  releaseTileReader,
  type MissingTerrain,
  type TileMemory,
} from '@breakwater/geodata';
import type { DataStamps } from '@breakwater/geodata/checksums';
import { unpackError, type TaskReply, type TaskRequest, type ThreadSetup } from './messages.ts';
import type { TaskInput, TaskName, TaskOutput } from './tasks.ts';

export interface ComputePoolOptions {
  dataDir: string;
  missingTerrain: MissingTerrain;
  threads: number;
  /** The cap on tiles in memory, for all threads together, in MiB. */
  tileMemoryMb?: number;
  /** The files to which the threads are held. A task that meets another throws `DataChangedError`. */
  stamps?: DataStamps;
  /** The built `compute.thread.js`; by default the one beside this code in the bundle. */
  threadUrl?: URL;
}

export interface RunOptions {
  /** Goes ahead of every queued task that is not urgent. Running tasks are not interrupted. */
  urgent?: boolean;
}

interface Job {
  request: TaskRequest;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** A place for one thread. Its index is also that thread's index as a reader of tiles. */
interface Seat {
  index: number;
  worker?: Worker;
  job?: Job;
}

const CLOSED = 'The compute pool is closed';

/** Threads that run tasks one at a time over one data folder, and share its tiles. */
export class ComputePool {
  readonly threads: number;
  private readonly options: ComputePoolOptions;
  private readonly memory: TileMemory;
  private readonly seats: Seat[];
  private readonly urgentJobs: Job[] = [];
  private readonly ordinaryJobs: Job[] = [];
  private isClosed = false;

  /** Resolves once every thread has opened the data folder, and rejects if one cannot. */
  static async start(options: ComputePoolOptions): Promise<ComputePool> {
    const pool = new ComputePool(options);
    try {
      await Promise.all(pool.seats.map(() => pool.run('ready', undefined)));
    } catch (error) {
      await pool.close();
      throw error;
    }
    return pool;
  }

  private constructor(options: ComputePoolOptions) {
    const { threads } = options;
    if (!Number.isInteger(threads) || threads < 1) {
      throw new RangeError(`A compute pool needs a whole number of threads from 1, not ${threads}`);
    }
    this.threads = threads;
    this.options = options;
    this.memory = allocateTileMemory(threads, options.tileMemoryMb);
    this.seats = Array.from({ length: threads }, (_, index) => ({ index }));
  }

  /** The input is copied when the task starts, so leave it unchanged until the task has ended. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { urgent = false }: RunOptions = {},
  ): Promise<TaskOutput<Name>> {
    if (this.isClosed) return Promise.reject(new Error(CLOSED));
    return new Promise((resolve, reject) => {
      const queue = urgent ? this.urgentJobs : this.ordinaryJobs;
      queue.push({ request: { name, input }, resolve, reject });
      this.dispatch();
    });
  }

  /** Stops the threads now. Tasks that are running or queued fail. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const job of [...this.urgentJobs.splice(0), ...this.ordinaryJobs.splice(0)]) {
      job.reject(new Error(CLOSED));
    }
    await Promise.all(this.seats.flatMap((seat) => seat.worker?.terminate() ?? []));
  }

  private dispatch(): void {
    for (const seat of this.seats) {
      while (!seat.job) {
        const job = this.urgentJobs.shift() ?? this.ordinaryJobs.shift();
        if (!job) return;
        try {
          // A dead thread is replaced only for a task, so one that cannot start does not loop.
          seat.worker ??= this.startThread(seat);
          seat.worker.postMessage(job.request);
          seat.job = job;
        } catch (error) {
          job.reject(error);
        }
      }
    }
  }

  private startThread(seat: Seat): Worker {
    const { dataDir, missingTerrain, stamps, threadUrl } = this.options;
    const sharedTiles = { memory: this.memory, reader: seat.index };
    const workerData: ThreadSetup = { dataDir, options: { missingTerrain, sharedTiles, stamps } };
    const url = threadUrl ?? new URL('./compute.thread.js', import.meta.url);
    const worker = new Worker(url, { workerData });
    let crash: unknown;
    worker.on('error', (error) => (crash = error));
    worker.on('messageerror', (error) => this.finish(seat)?.reject(error));
    worker.on('message', (reply: TaskReply) => {
      const job = this.finish(seat);
      if ('error' in reply) job?.reject(unpackError(reply.error));
      else job?.resolve(reply.output);
    });
    worker.on('exit', (code) => {
      releaseTileReader(this.memory, seat.index);
      seat.worker = undefined;
      const reason = crash instanceof Error ? crash.message : `it exited with code ${code}`;
      const message = this.isClosed ? CLOSED : `A compute thread died: ${reason}`;
      this.finish(seat)?.reject(new Error(message, { cause: crash }));
    });
    return worker;
  }

  /** Frees a seat for the next task, and returns the one that it had. */
  private finish(seat: Seat): Job | undefined {
    const { job } = seat;
    seat.job = undefined;
    this.dispatch();
    return job;
  }
}
