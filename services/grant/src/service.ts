import { randomUUID } from 'node:crypto';
import {
  ClearingServiceDefinition,
  GrantServiceDefinition,
  RadioStatus,
  type CountRadiosResponse,
  type GetClearingRequest,
  type HeartbeatRequest,
  type InquireRequest,
  type InquireResponse,
  type IssueGrantRequest,
  type Radio,
  type RelinquishRequest,
} from '@breakwater/contracts';
import { isGrantLive } from '@breakwater/domain';
import { offeredFeatures } from '@breakwater/domain/release2';
import { Journal } from '@breakwater/event-store';
import {
  ClearanceStore,
  serveGrpc,
  UnavailableError,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { AdmissionClient } from './admission.ts';
import { AnswerLog } from './clearing/answer-log.ts';
import { Offers } from './clearing/offers.ts';
import { getClearing } from './clearing/service.ts';
import { decideGrant, hasLostRace } from './decide-grant.ts';
import { cedeChannels, decideInquiry } from './decide-inquiry.ts';
import { decideRelinquishment } from './decide-relinquishment.ts';
import { Desk, SWEEP_PAUSE_MS } from './desk.ts';
import { Heartbeats } from './heartbeats.ts';
import { LastContact } from './last-contact.ts';
import type { Knowledge } from './suspension.ts';
import { createViews, VIEWS_VERSION, worldOf } from './views.ts';

export async function startGrant(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, now } = context;
  const sasFeatures = offeredFeatures(settings.withheldFeatures);
  const views = createViews();
  const journal = await Journal.open(context, { name: 'grant', version: VIEWS_VERSION, views });
  const { projection } = journal;
  const world = worldOf(views, () => projection.position);
  const admission =
    settings.admission === 'instant'
      ? new AdmissionClient(context, journal, views.radios, world.standings)
      : undefined;
  const desk = new Desk(context, journal, world, await LastContact.open(context), sasFeatures);

  const clearanceStore = await ClearanceStore.open(await context.nats());
  const readClearances = async (): Promise<Knowledge['clearances']> =>
    new Map((await clearanceStore.read(projection.history)).map((each) => [each.dpaId, each]));
  const answerLog = await AnswerLog.open(context);
  const offers = await Offers.open(context, world, desk, admission);
  const heartbeats = new Heartbeats(context, world, desk, answerLog, offers, readClearances);

  async function becomeCurrent(): Promise<void> {
    await projection.catchUp();
    // With no DPAs known, every grant would look safe. Certification tests load them at will.
    if (!views.incumbents.catalog && settings.profile !== 'certification') {
      throw new UnavailableError('incumbent-protection has not loaded the DPAs yet');
    }
  }

  const whenCurrent =
    <Request, Response>(handle: (request: Request) => Promise<Response>) =>
    async (request: Request): Promise<Response> => {
      await becomeCurrent();
      return handle(request);
    };

  async function inquire(request: InquireRequest): Promise<InquireResponse> {
    const answers = await desk.answerBatch(request, { decide: decideInquiry });
    await admission?.limitToHeadroom(answers);
    for (const answer of answers)
      answer.channels = cedeChannels(answer.channels, desk.situationOf(answer.cbsdId, now()));
    return { answers };
  }

  async function countRadios(): Promise<CountRadiosResponse> {
    await projection.catchUp();
    const nowMs = now();
    const radios = views.radios.all().filter(({ status }) => status === RadioStatus.REGISTERED);
    const liveCount = ({ grants }: Radio): number =>
      grants.filter((grant) => isGrantLive(grant, nowMs)).length;
    return {
      radios: radios.length,
      grants: radios.reduce((count, radio) => count + liveCount(radio), 0),
    };
  }

  lifetime.repeat('ending lapsed grants', SWEEP_PAUSE_MS, (signal) => desk.sweep(signal));
  return serveGrpc(context, {
    api: {
      definition: GrantServiceDefinition,
      methods: {
        inquire: whenCurrent(inquire),
        issueGrant: whenCurrent(async (request: IssueGrantRequest) => ({
          answers: await desk.answerBatch(request, {
            decide: (item, situation) => decideGrant(item, situation, randomUUID()),
            wasOvertaken: hasLostRace,
          }),
        })),
        relinquish: whenCurrent(async (request: RelinquishRequest) => ({
          answers: await desk.answerBatch(request, { decide: decideRelinquishment }),
        })),
        heartbeat: whenCurrent(async (request: HeartbeatRequest) => {
          await admission?.awaitVerdicts(request.items);
          return { answers: await heartbeats.answer(request) };
        }),
        countRadios,
      },
    },
    moreApis: [
      {
        definition: ClearingServiceDefinition,
        methods: {
          getClearing: whenCurrent((request: GetClearingRequest) =>
            getClearing(request, context, world, answerLog, readClearances),
          ),
        },
      },
    ],
    checkReady: becomeCurrent,
  });
}
