import { ModelInputs, PropagationLabel, WorkerReport } from '@breakwater/contracts';
import {
  CHECKSUM_BUCKET,
  DataWatcher,
  differenceOf,
  INPUTS_SUBJECT,
  modelInputsOf,
} from '@breakwater/geodata/checksums';
import {
  JobSubmitter,
  pause,
  requireSetting,
  UnavailableError,
  type ServiceContext,
} from '@breakwater/runtime';
import type { Msg, NatsConnection } from 'nats';

const CHECK_PAUSE_MS = 200;
/** A worker reports every second. */
const REPORT_LIFETIME_MS = 5000;
/** Together, longer than a worker takes to learn that it should stop. */
const RESUBMISSIONS = 10;
const RESUBMISSION_PAUSE_MS = 300;

type Submit = JobSubmitter['submit'];

/**
 * The work queue, for results that were computed from this service's own data folder,
 * `--missing-terrain` and models. Any other result is dropped, and its job is sent again.
 */
export class CheckedJobs extends JobSubmitter {
  #inputs: ModelInputs | undefined;
  #refusal: string | undefined;
  readonly #reports = new Map<string, { report: WorkerReport; atMs: number }>();
  readonly #stop = new AbortController();

  private constructor(
    private readonly context: ServiceContext,
    nats: NatsConnection,
    private readonly watcher: DataWatcher,
  ) {
    super(nats);
  }

  /** The data are checksummed afterwards, and jobs wait for that. */
  static async start(context: ServiceContext): Promise<CheckedJobs> {
    const { settings, lifetime } = context;
    const nats = await context.nats();
    const store = await nats.jetstream().views.kv(CHECKSUM_BUCKET);
    const watcher = new DataWatcher(requireSetting(settings, 'data'), store);
    const jobs = new CheckedJobs(context, nats, watcher);
    nats.subscribe(INPUTS_SUBJECT, {
      callback: (error, message) => {
        if (!error) jobs.#answer(message);
      },
    });
    lifetime.repeat('following the data folder', CHECK_PAUSE_MS, async () => {
      if (watcher.isDue) await jobs.checkInputs();
    });
    lifetime.defer(() => jobs.#stop.abort());
    return jobs;
  }

  /** Undefined until the data have been checksummed. */
  get knownInputs(): ModelInputs | undefined {
    return this.#inputs;
  }

  /** As they were a moment ago. The same object for as long as they are the same. */
  async inputs(signal?: AbortSignal): Promise<ModelInputs> {
    return this.#inputs ?? this.checkInputs(signal);
  }

  /** As they are now. The signal ends the wait, and not the checksumming. */
  async checkInputs(signal?: AbortSignal): Promise<ModelInputs> {
    const version = await untilAborted(this.watcher.version(this.#stop.signal), signal);
    const inputs = modelInputsOf(version, this.context.settings.missingTerrain);
    if (!this.#inputs || differenceOf(this.#inputs, inputs)) this.#inputs = inputs;
    return this.#inputs;
  }

  override submit(...job: Parameters<Submit>): Promise<Uint8Array> {
    return this.#submit(undefined, ...job);
  }

  /** For work whose results must all be of the same inputs. It fails as in an outage once they change. */
  heldTo(inputs: ModelInputs): { submit: Submit } {
    return { submit: (...job) => this.#submit(inputs, ...job) };
  }

  alarms(): string[] {
    const wanted = this.#inputs;
    const alarms = this.#recentReports().flatMap(({ worker, inputs, failure }) => {
      const difference = inputs && wanted && differenceOf(inputs, wanted);
      if (difference) return `The worker on ${worker} takes no job: it has ${difference}.`;
      return failure === undefined ? [] : `The worker on ${worker} takes no job: ${failure}`;
    });
    return this.#refusal === undefined ? alarms : [...alarms, this.#refusal];
  }

  async #submit(
    held: ModelInputs | undefined,
    ...[bytes, options]: Parameters<Submit>
  ): Promise<Uint8Array> {
    const wanted = async (): Promise<ModelInputs> => {
      const inputs = await this.inputs(options.signal);
      if (held && differenceOf(held, inputs))
        throw new UnavailableError('the data folder has changed, so the work begins again');
      return inputs;
    };
    for (let attempt = 0; ; attempt++) {
      await wanted();
      const result = await super.submit(bytes, options);
      const difference = differenceOf(PropagationLabel.decode(result).inputs, await wanted());
      if (!difference) {
        this.#refusal = undefined;
        return result;
      }
      this.context.logger.warn({ difference }, "a worker's result of other data was dropped");
      if (attempt === RESUBMISSIONS) {
        this.#refusal = `Results are being dropped: a worker has ${difference}.`;
        throw new UnavailableError(this.#refusal);
      }
      await pause(RESUBMISSION_PAUSE_MS, options.signal ?? this.#stop.signal);
    }
  }

  #answer(message: Msg): void {
    const report = WorkerReport.decode(message.data);
    const before = this.#reports.get(report.worker)?.report.inputs;
    // The worker may have been first to see a change in a folder that both share.
    if (report.inputs && differenceOf(before, report.inputs))
      this.checkInputs().catch(() => undefined);
    this.#reports.set(report.worker, { report, atMs: performance.now() });
    this.#recentReports();
    message.respond(this.#inputs && ModelInputs.encode(this.#inputs).finish());
  }

  /** Forgets the others. */
  #recentReports(): WorkerReport[] {
    for (const [worker, { atMs }] of this.#reports)
      if (performance.now() - atMs > REPORT_LIFETIME_MS) this.#reports.delete(worker);
    return [...this.#reports.values()].map(({ report }) => report);
  }
}

function untilAborted<Value>(work: Promise<Value>, signal?: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => reject(new UnavailableError('the data are still being checksummed'));
    if (signal?.aborted) giveUp();
    signal?.addEventListener('abort', giveUp);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', giveUp));
  });
}
