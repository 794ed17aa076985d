// Takes each item of a batch through its decider and into the log.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type {
  Caller,
  DeviceIdentity,
  Fault,
  Outcome,
  Registration,
  Release2Fields,
  Release2Reply,
} from '@breakwater/contracts';
import { chunks } from '@breakwater/domain';
import { isExchangeDue, membershipIn, turnKeys } from '@breakwater/domain/release2';
import {
  causeOf,
  inOrderPerKey,
  serviceCause,
  type Cause,
  type Decision,
  type Journal,
} from '@breakwater/event-store';
import type { ServiceContext } from '@breakwater/runtime';
import { decideGrouping, type Regrouping } from './decide-grouping.ts';
import { isSilent, lapseEvents } from './lapses.ts';
import type { LastContact } from './last-contact.ts';
import type { Situation } from './situation.ts';
import type { World } from './views.ts';

export const SWEEP_PAUSE_MS = 60_000;
const SWEEP_SLICE = 2000;
/** A grant that still loses after this is ended at its first heartbeat. */
const MAX_ATTEMPTS = 3;

export interface RadioItem {
  cbsdId?: string;
  faults: Fault[];
  release2?: Release2Fields;
}

export interface RadioAnswer {
  outcome?: Outcome;
  cbsdId?: string;
  release2?: Release2Reply;
}

export interface Method<Item, Answer> {
  decide(item: Item, situation: Situation): Decision<Answer>;
  /**
   * For a method whose events change a group's frequency: whether, now that they are in the log,
   * another member's turn out to have come first. The item is then decided again.
   */
  wasOvertaken?(answer: Answer, situation: Situation): boolean;
}

export class Desk {
  constructor(
    private readonly context: ServiceContext,
    private readonly journal: Journal,
    private readonly world: World,
    private readonly lastContact: LastContact,
    private readonly sasFeatures: string[],
  ) {}

  situationOf(cbsdId: string | undefined, nowMs: number, boundTo?: DeviceIdentity): Situation {
    const { radios, equipment, entitlements, crowding, groups } = this.world;
    return {
      nowMs,
      named: radios.get(cbsdId),
      boundTo,
      lastContactMs: this.lastContact.latestMs(cbsdId),
      radios,
      equipment,
      entitlements,
      crowding,
      groups,
      timers: this.context.settings,
    };
  }

  async answerBatch<Item extends RadioItem, Answer extends RadioAnswer>(
    { caller, items }: { caller?: Caller; items: Item[] },
    method: Method<Item, Answer>,
  ): Promise<Answer[]> {
    const cause = causeOf(caller);
    const answerItem = (item: Item): Promise<Answer> =>
      this.#answerItem(item, method, cause, caller?.device);
    const touchesGroups =
      method.wasOvertaken !== undefined || items.some(({ release2 }) => release2);
    if (!touchesGroups) return inOrderPerKey(items, ({ cbsdId }) => cbsdId, answerItem);

    // A group's members take turns, and its principals go first, whatever the order of the batch.
    const { radios } = this.world;
    const withNewGroups = ({ cbsdId, release2 }: Item): Registration | undefined => {
      const registration = radios.get(cbsdId)?.registration;
      return registration && withGroups(registration, release2?.grouping?.groups);
    };
    const turnOf = turnKeys(items, (item) => ({
      cbsdId: item.cbsdId,
      registration: withNewGroups(item),
    }));
    // By radio, so that each radio's own items keep their order.
    const subordinates = new Set(
      items
        .filter((item) => membershipIn(withNewGroups(item))?.isSubordinate)
        .map(({ cbsdId }) => cbsdId),
    );
    const rankOf = ({ cbsdId }: Item): number => (subordinates.has(cbsdId) ? 1 : 0);
    const ordered = items.toSorted((a, b) => rankOf(a) - rankOf(b));
    const answers = await inOrderPerKey(ordered, turnOf, answerItem);
    const answerOf = new Map(ordered.map((item, index) => [item, answers[index]]));
    return items.map((item) => answerOf.get(item)!);
  }

  /** Ends the lapsed grants of radios that no longer call, so that the daily run leaves them out. */
  async sweep(signal: AbortSignal): Promise<void> {
    await this.journal.projection.catchUp();
    const cause = serviceCause('grant');
    for (const cbsdIds of chunks([...this.world.radios.tables.radios.keys()], SWEEP_SLICE)) {
      if (signal.aborted) return;
      await inOrderPerKey(cbsdIds, String, async (cbsdId) => {
        await this.#confirmSilence(cbsdId);
        await this.#decide(cbsdId, cause, undefined, (situation) => ({
          events: situation.named ? lapseEvents(situation.named, situation) : [],
          answer: undefined,
        }));
      });
      await yieldToRequests();
    }
  }

  /** An answer echoes a `cbsdId` exactly when the client may act for that radio: that is contact. */
  async #answerItem<Item extends RadioItem, Answer extends RadioAnswer>(
    item: Item,
    method: Method<Item, Answer>,
    cause: Cause,
    boundTo: DeviceIdentity | undefined,
  ): Promise<Answer> {
    const { cbsdId } = item;
    await this.#confirmSilence(cbsdId);
    const { grouping, refused }: Regrouping = item.release2
      ? await this.#decide(cbsdId, cause, boundTo, (situation) => {
          const decision = decideGrouping(item, situation);
          return decision.events.length > 0 ? withLapses(decision, situation) : decision;
        })
      : {};

    let answer: Answer;
    let attempts = 0;
    do {
      answer = await this.#decide(cbsdId, cause, boundTo, (situation) => {
        const decision = method.decide(
          item,
          refused ? { ...situation, badGrouping: refused } : situation,
        );
        return decision.answer.cbsdId === undefined ? decision : withLapses(decision, situation);
      });
    } while (
      ++attempts < MAX_ATTEMPTS &&
      method.wasOvertaken?.(answer, this.situationOf(cbsdId, this.context.now()))
    );
    if (answer.cbsdId === undefined) return answer;

    this.lastContact.note(answer.cbsdId);
    const registration = this.world.radios.get(cbsdId)?.registration;
    const exchangeWanted = !!registration && isExchangeDue(registration, this.sasFeatures);
    return grouping || exchangeWanted
      ? { ...answer, release2: { grouping, exchangeWanted } }
      : answer;
  }

  #decide<Answer>(
    cbsdId: string | undefined,
    cause: Cause,
    boundTo: DeviceIdentity | undefined,
    decide: (situation: Situation) => Decision<Answer>,
  ): Promise<Answer> {
    return this.journal.decide({ kind: 'radio', id: cbsdId }, cause, (nowMs) => {
      const situation = this.situationOf(cbsdId, nowMs, boundTo);
      const { events, answer } = decide(situation);
      return { events, answer, revision: situation.named?.revision ?? 0 };
    });
  }

  /** Only a radio that looks about to fall silent costs a question to the other replicas. */
  async #confirmSilence(cbsdId: string | undefined): Promise<void> {
    const radio = this.world.radios.get(cbsdId);
    const soon = {
      nowMs: this.context.now() + SWEEP_PAUSE_MS,
      lastContactMs: this.lastContact.latestMs(cbsdId),
    };
    if (radio?.grants.some((grant) => !grant.termination) && isSilent(radio, soon))
      await this.lastContact.askOthers(radio.cbsdId);
  }
}

/** Lapses are recorded before the contact is, or a late call would revive a silent grant. */
function withLapses<Answer>(
  { events, answer }: Decision<Answer>,
  situation: Situation,
): Decision<Answer> {
  return { events: [...lapseEvents(situation.named!, situation), ...events], answer };
}

function withGroups(registration: Registration, groups = registration.groups): Registration {
  return groups === registration.groups ? registration : { ...registration, groups };
}
