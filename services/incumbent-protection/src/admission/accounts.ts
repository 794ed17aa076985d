import { hasSeen, type ProtectedEntity } from '@breakwater/domain';
import { budgetFromBytes } from '@breakwater/domain/iap';
import { IapLedger } from '@breakwater/protection/iap';
import type { Workers } from '../move-lists.ts';
import type { Workshop } from '../workshop.ts';
import { Account } from './account.ts';
import { closedBook, dpaBook, iapBook, purgeBook, type Book } from './books.ts';
import type { ChangedRadios } from './changed-radios.ts';

/** The accounts of the entities that admission has needed. Each can be rebuilt from the log. */
export class Accounts {
  #open = new WeakMap<ProtectedEntity, { account: Account; terms: string }>();
  #workers: Workers | undefined;

  constructor(
    private readonly workshop: Workshop,
    private readonly changed: ChangedRadios,
    private readonly queue: Workers,
  ) {}

  /** Holds at least what the views held when it was called. */
  async current(entity: ProtectedEntity): Promise<Account> {
    const { views, settings } = this.workshop;
    const workers = await this.#currentWorkers();
    const { plan } = views.plan;
    const { sasCount } = views.peers;
    const seed = plan?.seed ?? settings.seed;
    // Alone, an account outlives a plan. A share of a margin does not.
    const terms = sasCount > 1 ? `${sasCount} ${plan?.runId}` : `${seed}`;
    let open = this.#open.get(entity);
    if (open?.terms !== terms) {
      const account = new Account(
        entity,
        await this.#bookFor(entity, seed, workers),
        this.workshop,
        this.changed,
      );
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

  async #bookFor(entity: ProtectedEntity, seed: number, workers: Workers): Promise<Book> {
    const { views, results } = this.workshop;
    const { plan } = views.plan;
    const isShared = views.peers.sasCount > 1;
    const isPlanned =
      plan?.sasCount === views.peers.sasCount &&
      hasSeen({ position: plan.frozenPosition, timeMs: plan.frozenAtMs }, entity);
    if (isShared && !isPlanned) return closedBook(entity);
    if (entity.kind === 'dpa') return dpaBook(entity.dpa, seed, workers);
    if (entity.kind === 'purge') return purgeBook(entity.station, workers);
    if (!isShared) return iapBook(IapLedger.alone(entity.iap), workers);

    const result = await results.load(plan!.runId, entity.key);
    if (!result?.budget.length) return closedBook(entity);
    const { allowedMw } = budgetFromBytes(result.budget);
    return iapBook(
      new IapLedger(entity.iap, { allowedMw, usedMw: new Float64Array(allowedMw.length) }),
      workers,
    );
  }
}
