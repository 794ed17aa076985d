import { randomUUID } from 'node:crypto';
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import {
  GrantServiceDefinition,
  RadioStatus,
  type Caller,
  type CountRadiosResponse,
  type DeviceIdentity,
  type HeartbeatRequest,
  type HeartbeatResponse,
  type Radio,
} from '@breakwater/contracts';
import {
  Crowding,
  EquipmentView,
  IncumbentsView,
  isGrantLive,
  PeersView,
  PlanView,
  Prohibitions,
  ProtectedEntities,
  RadiosView,
  Standings,
} from '@breakwater/domain';
import { LicensesView } from '@breakwater/domain/licenses';
import {
  causeOf,
  inOrderPerKey,
  Journal,
  serviceCause,
  type Decision,
} from '@breakwater/event-store';
import {
  ClearanceStore,
  serveGrpc,
  UnavailableError,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { AdmissionClient } from './admission.ts';
import { decideGrant } from './decide-grant.ts';
import { decideHeartbeat } from './decide-heartbeat.ts';
import { decideInquiry } from './decide-inquiry.ts';
import { decideRelinquishment } from './decide-relinquishment.ts';
import { isSilent, lapseEvents } from './lapses.ts';
import { LastContact } from './last-contact.ts';
import type { Situation } from './situation.ts';
import { applySuspension } from './suspension.ts';

const SWEEP_PAUSE_MS = 60_000;
const SWEEP_SLICE = 2000;

export async function startGrant(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, now } = context;
  const views = {
    radios: new RadiosView(),
    equipment: new EquipmentView(),
    incumbents: new IncumbentsView(),
    licenses: new LicensesView(),
    peers: new PeersView(),
    plan: new PlanView(),
  };
  const journal = await Journal.open(context, { name: 'grant', version: 1, views });
  const clearanceStore = await ClearanceStore.open(await context.nats());
  const entitlements = { ...views, prohibitions: new Prohibitions(views) };
  const crowding = new Crowding(views.radios);
  const standings = new Standings(new ProtectedEntities(views), views.plan);
  const admission =
    settings.admission === 'instant'
      ? new AdmissionClient(context, journal, views.radios, standings)
      : undefined;
  const lastContact = await LastContact.open(context);

  const situationOf = (
    cbsdId: string | undefined,
    boundTo: DeviceIdentity | undefined,
    nowMs: number,
  ): Situation => ({
    nowMs,
    named: views.radios.get(cbsdId),
    boundTo,
    lastContactMs: lastContact.latestMs(cbsdId),
    equipment: views.equipment,
    entitlements,
    crowding,
    timers: settings,
  });

  async function becomeCurrent(): Promise<void> {
    await journal.projection.catchUp();
    // With no DPAs known, every grant would look safe. Certification tests load them at will.
    if (!views.incumbents.catalog && settings.profile !== 'certification') {
      throw new UnavailableError('incumbent-protection has not loaded the DPAs yet');
    }
  }

  /** Only a radio that looks about to fall silent costs a question to the other replicas. */
  async function confirmSilence(cbsdId: string | undefined): Promise<void> {
    const radio = views.radios.get(cbsdId);
    const soon = { nowMs: now() + SWEEP_PAUSE_MS, lastContactMs: lastContact.latestMs(cbsdId) };
    if (radio?.grants.some((grant) => !grant.termination) && isSilent(radio, soon))
      await lastContact.askOthers(radio.cbsdId);
  }

  /** An answer echoes a `cbsdId` exactly when the client may act for that radio: that is contact. */
  async function answerBatch<Item extends { cbsdId?: string }, Answer extends { cbsdId?: string }>(
    { caller, items }: { caller?: Caller; items: Item[] },
    decide: (item: Item, situation: Situation) => Decision<Answer>,
  ): Promise<{ answers: Answer[] }> {
    const cause = causeOf(caller);
    const answerItem = async (item: Item, cbsdId: string | undefined): Promise<Answer> => {
      await confirmSilence(cbsdId);
      const answer = await journal.decide({ kind: 'radio', id: cbsdId }, cause, (nowMs) => {
        const situation = situationOf(cbsdId, caller?.device, nowMs);
        const { events, answer } = decide(item, situation);
        // Lapses are recorded before the contact is, or a late call would revive a silent grant.
        const lapses = answer.cbsdId === undefined ? [] : lapseEvents(situation.named!, situation);
        return { events: [...lapses, ...events], answer, revision: situation.named?.revision ?? 0 };
      });
      if (answer.cbsdId !== undefined) lastContact.note(answer.cbsdId);
      return answer;
    };
    return { answers: await inOrderPerKey(items, ({ cbsdId }) => cbsdId, answerItem) };
  }

  const whenCurrent =
    <Item extends { cbsdId?: string }, Answer extends { cbsdId?: string }>(
      decide: (item: Item, situation: Situation) => Decision<Answer>,
    ) =>
    async (request: { caller?: Caller; items: Item[] }): Promise<{ answers: Answer[] }> => {
      await becomeCurrent();
      return answerBatch(request, decide);
    };

  async function heartbeat(request: HeartbeatRequest): Promise<HeartbeatResponse> {
    await becomeCurrent();
    await admission?.awaitVerdicts(request.items);
    const confirmedAtMs = now();
    const dpaStates = await clearanceStore.read(journal.projection.history);
    const clearances = new Map(dpaStates.map((clearance) => [clearance.dpaId, clearance]));
    // Transmit time counts from when the DPAs were last seen, however long the batch then takes.
    const latestMs = confirmedAtMs + settings.transmitWindowSeconds * 1000;
    return answerBatch(request, (item, situation) => {
      const { events, answer } = decideHeartbeat(item, situation);
      answer.transmitUntilMs = Math.min(answer.transmitUntilMs, latestMs);
      const knowledge = { nowMs: situation.nowMs, standings, clearances };
      return { events, answer: applySuspension(answer, situation.named, knowledge) };
    });
  }

  async function countRadios(): Promise<CountRadiosResponse> {
    await journal.projection.catchUp();
    const nowMs = now();
    const radios = views.radios.all().filter(({ status }) => status === RadioStatus.REGISTERED);
    const liveCount = ({ grants }: Radio): number =>
      grants.filter((grant) => isGrantLive(grant, nowMs)).length;
    return {
      radios: radios.length,
      grants: radios.reduce((count, radio) => count + liveCount(radio), 0),
    };
  }

  /** Ends the lapsed grants of radios that no longer call, so that the daily run leaves them out. */
  async function sweep(signal: AbortSignal): Promise<void> {
    await journal.projection.catchUp();
    const cause = serviceCause('grant');
    const cbsdIds = [...views.radios.tables.radios.keys()];
    for (let start = 0; start < cbsdIds.length && !signal.aborted; start += SWEEP_SLICE) {
      await inOrderPerKey(cbsdIds.slice(start, start + SWEEP_SLICE), String, async (cbsdId) => {
        await confirmSilence(cbsdId);
        await journal.decide({ kind: 'radio', id: cbsdId }, cause, (nowMs) => {
          const situation = situationOf(cbsdId, undefined, nowMs);
          const events = situation.named ? lapseEvents(situation.named, situation) : [];
          return { events, answer: undefined, revision: situation.named?.revision ?? 0 };
        });
      });
      await yieldToRequests();
    }
  }

  lifetime.repeat('ending lapsed grants', SWEEP_PAUSE_MS, sweep);
  return serveGrpc(context, {
    api: {
      definition: GrantServiceDefinition,
      methods: {
        inquire: async (request) => {
          const response = await whenCurrent(decideInquiry)(request);
          await admission?.limitToHeadroom(response.answers);
          return response;
        },
        issueGrant: whenCurrent((item, situation) => decideGrant(item, situation, randomUUID())),
        relinquish: whenCurrent(decideRelinquishment),
        heartbeat,
        countRadios,
      },
    },
    checkReady: becomeCurrent,
  });
}
