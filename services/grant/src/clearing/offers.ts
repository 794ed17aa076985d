// Offers of another channel to radios that have been stopped. An offer tells which channels are
// clear, so it is kept in memory alone, briefly, and nothing done for it is traced or logged.
import { createHash } from 'node:crypto';
import { setImmediate as yieldToRequests, setTimeout as sleep } from 'node:timers/promises';
import type { FrequencyRange, Grant, HeadroomQuery, Operation, Radio } from '@breakwater/contracts';
import { chunks, Crowding, overlaps } from '@breakwater/domain';
import { ExpiringValues, untraced, type ServiceContext } from '@breakwater/runtime';
import type { AdmissionClient } from '../admission.ts';
import type { Desk } from '../desk.ts';
import { operationIn, type Fit } from '../groups/fit.ts';
import { isSameRange, rangeOf } from '../groups/group.ts';
import { liveGrants } from '../lapses.ts';
import type { Permissions } from '../suspension.ts';
import type { World } from '../views.ts';
import { Budget } from './budget.ts';
import { outlookOf, Placement } from './placement.ts';

const OFFER_LIFE_MS = 300_000;
/** Where nothing fitted, it is not looked for again at every heartbeat. */
const REFUSAL_LIFE_MS = 120_000;
const FORGET_PAUSE_MS = 5000;
/** The order to stop does not wait longer. An offer that is late goes with the next heartbeat. */
const PATIENCE_MS = 250;
/** One of admission's rounds, so that new grants are assessed in between. */
const QUERIES_AT_ONCE = 200;
const SEARCHES_BETWEEN_YIELDS = 20;

export interface Stopped {
  radio: Radio;
  grant: Grant;
}

/** One for each range of a radio or a group. */
interface Offer {
  /** The group's key, or the radio's CBSD id. */
  owner: string;
  from: FrequencyRange;
  /** It is no answer to a grant issued after this. */
  logPosition: number;
  untilMs: number;
  isReady: boolean;
  fit?: Fit;
}

interface Search {
  offer: Offer;
  placement: Placement;
}

export class Offers {
  readonly #byOwner = new Map<string, Offer[]>();
  /** Its own count, since it also holds what has been offered. */
  #crowding: Crowding;
  readonly #budget: Budget;
  #measuring: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly context: ServiceContext,
    private readonly world: World,
    private readonly desk: Desk,
    private readonly admission: AdmissionClient | undefined,
    private readonly shared: ExpiringValues,
  ) {
    this.#crowding = new Crowding(world.radios);
    this.#budget = new Budget(context.settings.offersPerMinute);
  }

  static async open(
    context: ServiceContext,
    world: World,
    desk: Desk,
    admission: AdmissionClient | undefined,
  ): Promise<Offers> {
    const shared = await ExpiringValues.open(await context.nats(), 'GROUP_OFFERS', OFFER_LIFE_MS);
    // Makes the stream now, or the time of its making would be that of an activation.
    await shared.write('opened', new Uint8Array());
    const offers = new Offers(context, world, desk, admission, shared);
    context.lifetime.repeat('forgetting offers', FORGET_PAUSE_MS, () =>
      Promise.resolve(offers.#forget()),
    );
    return offers;
  }

  /** What each could ask for instead, as far as that is known in time and within the budget. */
  async suggest(stopped: Stopped[], permissions: Permissions): Promise<(Operation | undefined)[]> {
    const begun = new Map<Offer, Stopped>();
    const offers = stopped.map((each) => {
      const standing = this.#standingOffer(each, permissions);
      const offer = standing ?? this.#begin(each);
      if (offer && !standing) begun.set(offer, each);
      return offer;
    });
    if (begun.size > 0) {
      const patience = new AbortController();
      await Promise.race([
        untraced(() => this.#search(begun, permissions)),
        sleep(PATIENCE_MS, undefined, patience).catch(() => undefined),
      ]).finally(() => patience.abort());
    }
    return stopped.map((each, index) =>
      offers[index]?.isReady ? this.#operationOf(offers[index], each) : undefined,
    );
  }

  #ownerOf(radio: Radio): string {
    return this.world.groups.of(radio, this.context.now())?.key ?? radio.cbsdId;
  }

  #standingOffer({ radio, grant }: Stopped, permissions: Permissions): Offer | undefined {
    return this.#byOwner.get(this.#ownerOf(radio))?.find(({ from, logPosition, untilMs, fit }) => {
      if (!isSameRange(from, rangeOf(grant)) || grant.issuedAtPosition > logPosition) return false;
      const isMove = operationIn(fit, radio) && !isSameRange(fit!.range, from);
      const hasClosed = isMove && outlookOf(radio, fit!.range, permissions) === 'closed';
      return permissions.knowledge.nowMs < untilMs && !hasClosed;
    });
  }

  #begin({ radio, grant }: Stopped): Offer | undefined {
    const nowMs = this.context.now();
    const radioCount = this.world.groups.of(radio, nowMs)?.members.length ?? 1;
    if (!this.#budget.take(radioCount, nowMs)) return undefined;
    const offer: Offer = {
      owner: this.#ownerOf(radio),
      from: rangeOf(grant),
      logPosition: this.world.logPosition(),
      untilMs: nowMs + REFUSAL_LIFE_MS,
      isReady: false,
    };
    const others = this.#byOwner
      .get(offer.owner)
      ?.filter(({ from }) => !isSameRange(from, offer.from));
    this.#byOwner.set(offer.owner, [...(others ?? []), offer]);
    return offer;
  }

  /** Those that need no margin do not queue behind those that do. */
  async #search(begun: Map<Offer, Stopped>, permissions: Permissions): Promise<void> {
    const measured: { search: Search; queries: HeadroomQuery[] }[] = [];
    for (const some of chunks([...begun], SEARCHES_BETWEEN_YIELDS)) {
      for (const [offer, stopped] of some) {
        const situation = this.desk.situationOf(stopped.radio.cbsdId, permissions.knowledge.nowMs);
        const { radio, grant } = stopped;
        const placement = new Placement(radio, grant, permissions, situation, this.#crowding);
        const queries = this.admission ? placement.queries() : [];
        if (queries.length > 0) {
          measured.push({ search: { offer, placement }, queries });
          continue;
        }
        await this.#choose(
          { offer, placement },
          placement.fits(() => -Infinity),
        );
        // Radios with nowhere to go must not use up the turn of those that have somewhere.
        if (!offer.fit && !this.#admissionSuggestion(stopped))
          this.#budget.giveBack(placement.seats.length);
      }
      await yieldToRequests();
    }
    if (measured.length === 0) return;
    const done = this.#measuring.then(async () => {
      // Behind an admission that hangs, the queue would otherwise grow without end.
      const wanted = measured.filter(({ search }) => this.context.now() < search.offer.untilMs);
      const headrooms = await this.#measure(wanted.flatMap(({ queries }) => queries));
      const headroomOf = (cbsdId: string, range: FrequencyRange): number =>
        headrooms.get(headroomKey(cbsdId, range)) ?? -Infinity;
      for (const some of chunks(wanted, SEARCHES_BETWEEN_YIELDS)) {
        for (const { search } of some)
          await this.#choose(search, search.placement.fits(headroomOf));
        await yieldToRequests();
      }
    });
    this.#measuring = done.catch(() => undefined);
    await done;
  }

  /** What admission does not answer has no headroom. */
  async #measure(queries: HeadroomQuery[]): Promise<Map<string, number>> {
    const headrooms = new Map<string, number>();
    for (const some of chunks(queries, QUERIES_AT_ONCE)) {
      const answers = await this.admission!.measureHeadroom(some).catch(() => undefined);
      if (!answers) break;
      for (const [index, { cbsdId, ranges }] of some.entries())
        ranges.forEach((range, n) => headrooms.set(headroomKey(cbsdId, range), answers[index][n]));
    }
    return headrooms;
  }

  async #choose({ offer, placement }: Search, fits: Fit[]): Promise<void> {
    const promised = (this.#byOwner.get(offer.owner) ?? []).flatMap(({ fit }) => fit?.range ?? []);
    const open = fits.filter(({ range }) => !promised.some((other) => overlaps(other, range)));
    [offer.fit] = open;
    if (offer.fit) {
      offer.untilMs = this.context.now() + OFFER_LIFE_MS;
      // Without the others' word the group may hear of two ranges. The first to be granted wins.
      if (placement.seats.length > 1) await this.#agree(offer, open).catch(() => undefined);
      for (const { radio } of placement.seats) {
        const operation = operationIn(offer.fit, radio);
        if (operation) this.#crowding.add(radio.registration!, operation);
      }
    }
    offer.isReady = true;
  }

  /** A group's members may call different replicas. The first to choose a range tells the others. */
  #agree(offer: Offer, fits: Fit[]): Promise<void> {
    const name = `${offer.owner} ${offer.from.lowHz} ${offer.from.highHz}`;
    return this.shared.update(createHash('sha256').update(name).digest('hex'), (bytes) => {
      const [lowHz, untilMs] = Buffer.from(bytes ?? [])
        .toString()
        .split(' ')
        .map(Number);
      const agreed = fits.find(({ range }) => range.lowHz === lowHz);
      if (!agreed || untilMs <= this.context.now())
        return Buffer.from(`${fits[0].range.lowHz} ${offer.untilMs}`);
      Object.assign(offer, { fit: agreed, untilMs });
      return undefined;
    });
  }

  #operationOf({ fit }: Offer, stopped: Stopped): Operation | undefined {
    const { radio, grant } = stopped;
    const operation = operationIn(fit, radio) ?? this.#admissionSuggestion(stopped);
    if (!operation) return undefined;
    const isTaken = liveGrants(radio, this.desk.situationOf(radio.cbsdId, this.context.now())).some(
      (other) => other.grantId !== grant.grantId && overlaps(rangeOf(other), operation.range!),
    );
    const maxEirpDbmPerMhz = Math.min(
      operation.maxEirpDbmPerMhz,
      grant.operation!.maxEirpDbmPerMhz,
    );
    return isTaken ? undefined : { ...operation, maxEirpDbmPerMhz };
  }

  /** What admission found to be on no move list. It weighed the radio alone, so it moves no group. */
  #admissionSuggestion({ radio, grant }: Stopped): Operation | undefined {
    const suggestion = this.world.plan.assessmentOf(grant.grantId)?.suggestion;
    const group = this.world.groups.of(radio, this.context.now());
    if (!suggestion || !group) return suggestion;
    return group.kind !== 'interdependent' && group.isOn(suggestion.range!)
      ? suggestion
      : undefined;
  }

  #forget(): void {
    if (this.#byOwner.size === 0) return;
    const nowMs = this.context.now();
    for (const [owner, offers] of this.#byOwner) {
      const standing = offers.filter(({ untilMs }) => nowMs < untilMs);
      if (standing.length > 0) this.#byOwner.set(owner, standing);
      else this.#byOwner.delete(owner);
    }
    if (this.#byOwner.size === 0) this.#crowding = new Crowding(this.world.radios);
  }
}

const headroomKey = (cbsdId: string, { lowHz, highHz }: FrequencyRange): string =>
  `${lowHz} ${highHz} ${cbsdId}`;
