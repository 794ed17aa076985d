import { hasSeen, type ProtectedEntity } from '@breakwater/domain';
import { budgetFromBytes } from '@breakwater/domain/iap';
import { IapLedger } from '@breakwater/protection/iap';
import type { Workers } from '../move-lists.ts';
import { isScheduled, latestWindowDate } from '../run/schedule.ts';
import type { Workshop } from '../workshop.ts';
import { Account } from './account.ts';
import { closedBook, dpaBook, iapBook, purgeBook, type Book } from './books.ts';

/** The accounts of the entities that admission has needed. Each can be rebuilt from the log. */
export class Accounts {
  #open = new WeakMap<ProtectedEntity, { account: Account; terms: string }>();
  #workers: Workers | undefined;

  constructor(
    private readonly workshop: Workshop,
    private readonly queue: Workers,
  ) {}

  /** Holds at least what the views held when it was called. */
  async current(entity: ProtectedEntity): Promise<Account> {
    const { views, settings } = this.workshop;
    const workers = await this.#currentWorkers();
    const { plan } = views.plan;
    const { sasCount } = views.peers;
    const seed = plan?.seed ?? settings.seed;
    const isShareKnown = sasCount === 1 || this.#isShareKnown(entity);
    const usesPatterns = views.plan.patterns.isInUseAt(entity);
    // Alone, an account outlives a plan. A share of a margin does not.
    const terms = [sasCount, sasCount > 1 ? plan?.runId : seed, isShareKnown, usesPatterns].join();
    let open = this.#open.get(entity);
    if (open?.terms !== terms) {
      const book = isShareKnown ? await this.#bookFor(entity, seed, workers) : closedBook(entity);
      const account = new Account(entity, book, usesPatterns, this.workshop);
      this.#open.set(entity, (open = { account, terms }));
    }
    await open.account.reconcile();
    return open.account;
  }

  /** After a failure in mid-step, a book and its record of charges may disagree. */
  discard(entity?: ProtectedEntity): void {
    if (entity) this.#open.delete(entity);
    else this.#open = new WeakMap();
  }

  /** Paths over other data are other paths, so no account outlives the data. */
  async #currentWorkers(): Promise<Workers> {
    const data = await this.workshop.jobs.inputs(this.queue.signal);
    if (this.#workers?.data !== data) {
      this.#workers = { ...this.queue, data };
      this.discard();
    }
    return this.#workers;
  }

  /** Peers divide the margins anew each night, whether or not our own run keeps up with theirs. */
  #isShareKnown(entity: ProtectedEntity): boolean {
    const { views, now } = this.workshop;
    const { plan } = views.plan;
    return (
      plan?.sasCount === views.peers.sasCount &&
      hasSeen({ position: plan.frozenPosition, timeMs: plan.frozenAtMs }, entity) &&
      (!isScheduled(this.workshop) || latestWindowDate(now()) <= latestWindowDate(plan.frozenAtMs))
    );
  }

  async #bookFor(entity: ProtectedEntity, seed: number, workers: Workers): Promise<Book> {
    const { views, results } = this.workshop;
    const { plan } = views.plan;
    if (entity.kind === 'dpa') return dpaBook(entity.dpa, seed, workers);
    if (entity.kind === 'purge') return purgeBook(entity.station, workers);
    if (views.peers.sasCount === 1) return iapBook(IapLedger.alone(entity.iap), workers);

    const result = await results.load(plan!.runId, entity.key);
    if (!result?.budget.length) return closedBook(entity);
    const { allowedMw } = budgetFromBytes(result.budget);
    return iapBook(
      new IapLedger(entity.iap, { allowedMw, usedMw: new Float64Array(allowedMw.length) }),
      workers,
    );
  }
}
