// Instant admission: a new grant is assessed against what is left of each margin, and transmits at
// once if it fits.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { EventBody, Grant, Headroom, HeadroomQuery, Radio } from '@breakwater/contracts';
import {
  Allowance,
  BAND,
  Crowding,
  protectedGrantOf,
  type Nearby,
  type ProtectedEntity,
} from '@breakwater/domain';
import { serviceCause } from '@breakwater/event-store';
import type { IapGrant } from '@breakwater/protection/iap';
import { SERVICE_NAME, type Workshop } from '../workshop.ts';
import { Accounts } from './accounts.ts';
import type { ChangedRadios } from './changed-radios.ts';
import { Site, type Link } from './site.ts';

const GRANTS_PER_ROUND = 200;
const GRANTS_BETWEEN_YIELDS = 10;

interface Pending {
  radio: Radio;
  grant: Grant;
}

export class Admission {
  readonly #accounts: Accounts;
  readonly #crowding: Crowding;
  /** Radios that may have a pending grant. */
  #candidates = new Set<string>();
  #mark = -1;
  #scannedUnder: unknown[] = [];
  /** Entities whose accounts are to be brought up to date before anyone waits for them. */
  #cold = new Set<ProtectedEntity>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly workshop: Workshop,
    private readonly changed: ChangedRadios,
    signal: AbortSignal,
  ) {
    this.#accounts = new Accounts(workshop, changed, { jobs: workshop.jobs, signal });
    this.#crowding = new Crowding(workshop.views.radios);
  }

  /** Does one round of whatever is most urgent. Resolves to false if there was nothing to do. */
  work(): Promise<boolean> {
    return this.#inTurn(async () => {
      const pending = this.#nextPending();
      if (pending.length > 0) return this.#assess(pending).then(() => true);
      const [entity] = this.#cold;
      if (!entity) return false;
      this.#cold.delete(entity);
      await this.#accounts.current(entity, 'bulk');
      return true;
    });
  }

  headrooms(queries: HeadroomQuery[]): Promise<Headroom[]> {
    return this.#inTurn(async () => {
      const headrooms: Headroom[] = [];
      for (let start = 0; start < queries.length; start += GRANTS_PER_ROUND) {
        headrooms.push(...(await this.#measure(queries.slice(start, start + GRANTS_PER_ROUND))));
      }
      return headrooms;
    });
  }

  /** The books are shared, so one caller uses them at a time. */
  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#turn.then(work);
    this.#turn = result.catch(() => this.#accounts.discard());
    return result;
  }

  /** The oldest first, so that a new entity's margin goes to the grants that were there before it. */
  #nextPending(): Pending[] {
    const { views, standings, now } = this.workshop;
    const nowMs = now();
    const under = [views.plan.plan, standings.entities.at(nowMs)];
    const changed = under.every((part, index) => part === this.#scannedUnder[index])
      ? this.changed.since(this.#mark)
      : undefined;
    [this.#mark, this.#scannedUnder] = [this.changed.mark, under];
    if (changed) for (const cbsdId of changed) this.#candidates.add(cbsdId);
    else [this.#candidates, this.#cold] = [new Set(views.radios.tables.radios.keys()), new Set()];

    const pending: Pending[] = [];
    for (const cbsdId of this.#candidates) {
      const radio = views.radios.get(cbsdId);
      const before = pending.length;
      for (const grant of radio?.grants ?? []) {
        if (grant.termination) continue;
        const standing = standings.of(radio!, grant, nowMs);
        if (standing.pending.length > 0) pending.push({ radio: radio!, grant });
        if (!changed) for (const { entity } of standing.assessed) this.#cold.add(entity);
      }
      if (pending.length === before) this.#candidates.delete(cbsdId);
    }
    return pending
      .sort((a, b) => a.grant.issuedAtPosition - b.grant.issuedAtPosition)
      .slice(0, GRANTS_PER_ROUND);
  }

  /**
   * All verdicts go to one stream, at the revision that the books were reconciled from. So of two
   * replicas that give away the same decibel, only one is recorded, and the other begins again.
   */
  async #assess(pending: Pending[]): Promise<void> {
    const { journal, views, entitlements, now } = this.workshop;
    const revision = views.desk.admissionRevision;
    const { history } = journal.projection;
    const basis = {
      runId: views.plan.plan?.runId ?? '',
      basisPosition: journal.projection.position,
      basisAtMs: now(),
    };
    const grants = pending.map(({ radio, grant }) => protectedGrantOf(radio, grant));
    const sites = await this.#sitesOf(
      pending.map(({ radio }) => radio),
      grants,
      basis.basisAtMs,
      () => true,
    );

    const events: EventBody[] = [];
    for (const [index, { radio, grant }] of pending.entries()) {
      const operation = grant.operation!;
      const verdict = await sites[index].judge(operation);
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
      protectedGrantOf(radio, { grantId: `inquiry ${radio.cbsdId}`, operation }),
    );
    const sites = await this.#sitesOf(radios, grants, now(), ({ entity }) => entity.kind !== 'dpa');
    const headrooms: Headroom[] = [];
    for (const [index, { ranges }] of queries.entries()) {
      const maxEirpDbmPerMhz: number[] = [];
      for (const range of ranges)
        maxEirpDbmPerMhz.push(await sites[index].highestEirp({ ...operation, range }, false));
      headrooms.push({ maxEirpDbmPerMhz });
    }
    return headrooms;
  }

  /** Brings each nearby entity's account up to date, less the grants in question, and probes it. */
  async #sitesOf(
    radios: Radio[],
    grants: IapGrant[],
    nowMs: number,
    isWanted: (nearby: Nearby) => boolean,
  ): Promise<Site[]> {
    const visitors = new Map<ProtectedEntity, { index: number; nearby: Nearby }[]>();
    radios.forEach(({ registration }, index) => {
      for (const nearby of this.workshop.standings.entities
        .near(registration!, nowMs)
        .filter(isWanted)) {
        if (!visitors.has(nearby.entity)) visitors.set(nearby.entity, []);
        visitors.get(nearby.entity)!.push({ index, nearby });
      }
    });
    const visits = [...visitors].map(async ([entity, near]) => {
      const account = await this.#accounts.current(entity, 'urgent');
      const own = near.map(({ index }) => grants[index]);
      await account.withdraw(own);
      const probes = await account.probe(own, 'urgent');
      return near.map(({ index, nearby }, place) => ({
        index,
        link: { nearby, account, probe: probes[place] },
      }));
    });
    const links: Link[][] = grants.map(() => []);
    for (const { index, link } of (await Promise.all(visits)).flat()) links[index].push(link);
    return grants.map((grant, index) => new Site(grant, links[index]));
  }
}
