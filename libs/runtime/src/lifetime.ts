import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from './errors.ts';
import type { Logger } from './logger.ts';

type Step = (signal: AbortSignal) => Promise<void>;

/** Waits, but no longer than until the signal aborts. */
export async function pause(durationMs: number, signal: AbortSignal): Promise<void> {
  await sleep(durationMs, undefined, { signal }).catch(() => undefined);
}

/**
 * Owns what a process has started and stops it in reverse order, so that a listener drains while
 * everything behind it still works.
 */
export class Lifetime {
  readonly #cleanups: (() => unknown)[] = [];
  #ending: Promise<void> | undefined;

  constructor(private readonly logger: Logger) {}

  defer(cleanup: () => unknown): void {
    this.#cleanups.push(cleanup);
  }

  /**
   * Runs a step again and again with a pause between. A failure is logged once, and retried.
   * Several steps run side by side, each at its own pace, and are stopped together.
   */
  repeat(name: string, pauseMs: number, ...steps: Step[]): void {
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    const loop = async (step: Step): Promise<void> => {
      let lastFailure: string | undefined;
      while (!stop.signal.aborted) {
        try {
          await step(stop.signal);
          lastFailure = undefined;
        } catch (error) {
          const reason = messageOf(error);
          if (reason !== lastFailure && !stop.signal.aborted) {
            this.logger.warn({ reason }, `${name} failed and will be retried`);
          }
          lastFailure = reason;
        }
        await pause(pauseMs, stop.signal);
      }
    };
    const running = Promise.all(steps.map(loop));
    this.defer(() => {
      stop.abort();
      return running;
    });
  }

  end(): Promise<void> {
    this.#ending ??= this.#cleanUp();
    return this.#ending;
  }

  async #cleanUp(): Promise<void> {
    for (let cleanup = this.#cleanups.pop(); cleanup; cleanup = this.#cleanups.pop()) {
      try {
        await cleanup();
      } catch (error) {
        this.logger.warn({ reason: messageOf(error) }, 'a shutdown step failed');
      }
    }
  }
}

const SHUTDOWN_LIMIT_MS = 25_000;

/**
 * Resolves at the first SIGINT or SIGTERM. The process exits by force if it is still there 25 s
 * later, within Kubernetes' default grace period. Repeats are ignored: npm passes on the signal
 * that the terminal has already sent.
 */
export function shutdownRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), SHUTDOWN_LIMIT_MS).unref();
        resolve();
      });
    }
  });
}
