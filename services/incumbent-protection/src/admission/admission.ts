// Instant admission: a new grant is assessed against what is left of each margin, and transmits at
// once if it fits.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { EventBody, Headroom, HeadroomQuery, Radio } from '@breakwater/contracts';
import {
  Allowance,
  BAND,
  chunks,
  Crowding,
  type Nearby,
  type ProtectedEntity,
} from '@breakwater/domain';
import { serviceCause } from '@breakwater/event-store';
import type { IapGrant } from '@breakwater/protection/iap';
import { messageOf, UnavailableError } from '@breakwater/runtime';
import { ourGrantOf } from '../grants.ts';
import { SERVICE_NAME, type Workshop } from '../workshop.ts';
import type { Account } from './account.ts';
import { Accounts } from './accounts.ts';
import { blindProbe, type Probe } from './books.ts';
import { HeldGrants, oldestFirst, type Applicant } from './held-grants.ts';
import { Site, type Link } from './site.ts';

const GRANTS_PER_ROUND = 200;
const GRANTS_BETWEEN_YIELDS = 10;
/** Everyone waits behind a job, so a lost one must not be awaited for long. */
const JOB_TIMEOUT_MS = 120_000;
/** By then the grant service has answered the radio with HTTP 503. */
const INQUIRY_PATIENCE_MS = 20_000;

export class Admission {
  readonly #accounts: Accounts;
  readonly #crowding: Crowding;
  readonly #held: HeldGrants;
  /** Radios that may have a pending grant. */
  #candidates = new Set<string>();
  #mark = -1;
  #scannedUnder: unknown[] = [];
  /** Entities whose accounts are to be brought up to date before anyone waits for them. */
  #cold = new Set<ProtectedEntity>();
  /** The entities whose margin could not be worked out when last tried, and why. */
  readonly failures = new WeakMap<ProtectedEntity, string>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workshop: Workshop,
    private readonly signal: AbortSignal,
  ) {
    this.#accounts = new Accounts(workshop, {
      jobs: {
        submit: (job, options) =>
          workshop.jobs.submit(job, { ...options, timeoutMs: JOB_TIMEOUT_MS }),
      },
      signal,
    });
    this.#crowding = new Crowding(workshop.views.radios);
    this.#held = new HeldGrants(workshop, {
      accountOf: async (entity) =>
        this.failures.has(entity) ? undefined : (await this.#visit(entity, []))?.account,
      reassess: (applicant) => this.#assess([applicant], { isRetry: true }),
    });
  }

  /** Does one round of whatever is most urgent. Resolves to false if nothing is urgent. */
  work(): Promise<boolean> {
    return this.#inTurn(async () => {
      const pending = this.#nextPending();
      if (pending.length > 0) return this.#assess(pending).then(() => true);
      const [entity] = this.#cold;
      if (!entity) return this.#held.retry().then(() => false);
      this.#cold.delete(entity);
      await this.#visit(entity, []);
      return true;
    });
  }

  async headrooms(queries: HeadroomQuery[]): Promise<Headroom[]> {
    const untilMs = performance.now() + INQUIRY_PATIENCE_MS;
    const headrooms: Headroom[] = [];
    for (const some of chunks(queries, GRANTS_PER_ROUND)) {
      const measured = await this.#inTurn(async () =>
        performance.now() < untilMs ? await this.#measure(some) : undefined,
      );
      if (!measured) throw new UnavailableError('admission is too busy to answer an inquiry');
      headrooms.push(...measured);
    }
    return headrooms;
  }

  /** The books are shared, so one caller uses them at a time. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => this.#accounts.discard());
    return result;
  }

  /** The oldest first, so that a new entity's margin goes to the grants that were there before it. */
  #nextPending(): Applicant[] {
    const { views, standings, now } = this.workshop;
    const nowMs = now();
    const under = standings.ground(nowMs);
    const { ours } = this.workshop.changed;
    const changed = under.every((part, index) => part === this.#scannedUnder[index])
      ? ours.since(this.#mark)
      : undefined;
    [this.#mark, this.#scannedUnder] = [ours.mark, under];
    if (changed) for (const cbsdId of changed) this.#candidates.add(cbsdId);
    else {
      [this.#candidates, this.#cold] = [new Set(views.radios.tables.radios.keys()), new Set()];
      this.#held.clear();
    }

    const pending: Applicant[] = [];
    for (const cbsdId of this.#candidates) {
      const radio = views.radios.get(cbsdId);
      const before = pending.length;
      for (const grant of radio?.grants ?? []) {
        if (grant.termination) continue;
        const standing = standings.of(radio!, grant, nowMs);
        if (standing.pending.length > 0) pending.push({ radio: radio!, grant });
        if (standing.held) this.#held.note(radio!, standing.held.entityId);
        if (!changed) for (const { entity } of standing.assessed) this.#cold.add(entity);
      }
      if (pending.length === before) this.#candidates.delete(cbsdId);
    }
    return pending.sort(oldestFirst).slice(0, GRANTS_PER_ROUND);
  }

  /**
   * All verdicts go to one stream, at the revision that the books were reconciled from. So of two
   * replicas that give away the same decibel, only one is recorded, and the other begins again.
   */
  async #assess(pending: Applicant[], { isRetry = false } = {}): Promise<void> {
    const { journal, views, entitlements, now } = this.workshop;
    const revision = views.desk.admissionRevision;
    const { history } = journal.projection;
    const basis = {
      runId: views.plan.plan?.runId ?? '',
      basisPosition: journal.projection.position,
      basisAtMs: now(),
    };
    const grants = pending.map(({ radio, grant }) =>
      ourGrantOf(views, radio, grant, this.workshop.settings.antennaFloorDbi),
    );
    // A single point costs one path, and opens its channels to suggestions. An area may cost a million.
    const isWanted = ({ entity, concernOf }: Nearby, index: number): boolean =>
      concernOf(grants[index]) !== undefined || (entity.kind === 'iap' && 'site' in entity.iap);
    const sites = await this.#sitesOf(
      pending.map(({ radio }) => radio),
      grants,
      basis.basisAtMs,
      isWanted,
    );

    const events: EventBody[] = [];
    for (const [index, { radio, grant }] of pending.entries()) {
      const operation = grant.operation!;
      const verdict = await sites[index].judge(operation);
      // The verdict in the log still stands.
      if (isRetry && verdict.held) continue;
      let suggestion;
      if (verdict.held || verdict.listings.length > 0) {
        const others = radio.grants.filter((other) => other !== grant && !other.termination);
        const allowance = new Allowance(radio, others, entitlements, basis.basisAtMs);
        const elsewhere = this.#crowding.alternatives(radio, operation.range!, allowance.taken);
        suggestion = await sites[index].suggest(operation, verdict, elsewhere, allowance);
      }
      if (!verdict.held) sites[index].admit(operation, verdict.listings);
      events.push({
        $case: 'grantAssessed',
        value: { cbsdId: radio.cbsdId, grantId: grant.grantId, ...basis, ...verdict, suggestion },
      });
      if ((index + 1) % GRANTS_BETWEEN_YIELDS === 0) await yieldToRequests();
    }
    await journal.decide({ kind: 'admission' }, serviceCause(SERVICE_NAME), () => {
      const isOvertaken =
        views.desk.admissionRevision !== revision || journal.projection.history !== history;
      return { events: isOvertaken ? [] : events, answer: undefined, revision };
    });
  }

  async #measure(queries: HeadroomQuery[]): Promise<Headroom[]> {
    const { views, now } = this.workshop;
    // A radio is never forgotten within a history, so one that the grant service knows is here.
    const radios = queries.map(({ cbsdId }) => views.radios.get(cbsdId)!);
    const operation = { range: BAND, maxEirpDbmPerMhz: 0 };
    const grants = radios.map((radio) =>
      ourGrantOf(
        views,
        radio,
        { grantId: `inquiry ${radio.cbsdId}`, operation },
        this.workshop.settings.antennaFloorDbi,
      ),
    );
    const isWanted = ({ entity, concernOf }: Nearby, index: number): boolean =>
      entity.kind !== 'dpa' &&
      queries[index].ranges.some((range) => concernOf({ ...grants[index], range }));
    const sites = await this.#sitesOf(radios, grants, now(), isWanted);
    const headrooms: Headroom[] = [];
    for (const [index, { ranges }] of queries.entries()) {
      const maxEirpDbmPerMhz: number[] = [];
      for (const range of ranges)
        maxEirpDbmPerMhz.push(await sites[index].highestEirp({ ...operation, range }, false));
      headrooms.push({ maxEirpDbmPerMhz });
    }
    return headrooms;
  }

  /** Each radio's links to the entities near it. Those that are not wanted are not measured. */
  async #sitesOf(
    radios: Radio[],
    grants: IapGrant[],
    nowMs: number,
    isWanted: (nearby: Nearby, index: number) => boolean,
  ): Promise<Site[]> {
    const links: Link[][] = grants.map(() => []);
    const visitors = new Map<ProtectedEntity, { index: number; nearby: Nearby }[]>();
    radios.forEach(({ registration }, index) => {
      for (const nearby of this.workshop.standings.entities.near(registration!, nowMs)) {
        const { entity } = nearby;
        if (!isWanted(nearby, index)) links[index].push({ nearby, ...unmeasured(entity) });
        else if (visitors.has(entity)) visitors.get(entity)!.push({ index, nearby });
        else visitors.set(entity, [{ index, nearby }]);
      }
    });
    const visits = [...visitors].map(async ([entity, near]) => {
      const measured = await this.#visit(
        entity,
        near.map(({ index }) => grants[index]),
      );
      return near.map(({ index, nearby }, place) => ({
        index,
        link: {
          nearby,
          ...(measured
            ? { account: measured.account, probe: measured.probes[place] }
            : unmeasured(entity)),
        },
      }));
    });
    for (const { index, link } of (await Promise.all(visits)).flat()) links[index].push(link);
    return grants.map((grant, index) => new Site(grant, links[index]));
  }

  /**
   * Brings an entity's account up to date, less the grants in question, and probes it for them. An
   * entity that cannot be worked out holds its own neighbors, and nobody else.
   */
  async #visit(
    entity: ProtectedEntity,
    grants: IapGrant[],
  ): Promise<{ account: Account; probes: Probe[] } | undefined> {
    try {
      const account = await this.#accounts.current(entity);
      await account.withdraw(grants);
      const probes = await account.probe(grants);
      this.failures.delete(entity);
      return { account, probes };
    } catch (error) {
      if (error instanceof UnavailableError || this.signal.aborted) throw error;
      this.#accounts.discard(entity);
      this.failures.set(entity, messageOf(error));
      return undefined;
    }
  }
}

function unmeasured({ name }: ProtectedEntity): Omit<Link, 'nearby'> {
  const text = `The SAS cannot work out the interference at ${name}.`;
  return { probe: blindProbe({ rule: 'TS-0112 R2-SGN-16', entityId: name, text }) };
}
