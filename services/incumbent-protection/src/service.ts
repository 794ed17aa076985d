import { randomUUID } from 'node:crypto';
import { ProtectionServiceDefinition, type Caller, type EventBody } from '@breakwater/contracts';
import { IncumbentsView, PlanView, RadiosView } from '@breakwater/domain';
import { LicensesView } from '@breakwater/domain/licenses';
import { causeOf, Journal, serviceCause, type StreamSubject } from '@breakwater/event-store';
import {
  inSpan,
  JobSubmitter,
  requireCertification,
  requireSetting,
  serveGrpc,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { readCatalog, recordCatalog } from './catalog.ts';
import { performDailyRun } from './daily-run.ts';
import { startLicenses } from './licenses/mod.ts';
import { ProgressView } from './progress-view.ts';
import { moveListsOf, summarizeDpas } from './queries.ts';
import { openWindowDate } from './schedule.ts';

const NAME = 'incumbent-protection';
const DAILY_RUN: StreamSubject = { kind: 'daily-run' };

export async function startIncumbentProtection(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, now } = context;
  const isCertification = settings.profile === 'certification';
  // Read before anything is recorded, so that a bad file changes nothing.
  const catalog = readCatalog(requireSetting(settings, 'data'), isCertification ? 'esc' : 'all');
  const views = {
    radios: new RadiosView(),
    incumbents: new IncumbentsView(),
    licenses: new LicensesView(),
    plan: new PlanView(),
    progress: new ProgressView(),
  };
  const journal = await Journal.open(context, { name: NAME, version: 1, views });
  const jobs = new JobSubmitter(await context.nats());
  const licenses = startLicenses(context, journal, views, jobs);
  const { projection } = journal;
  if (isCertification && views.incumbents.catalog?.production) {
    throw new Error(
      'this event log is in production use, and the certification profile could reset it; choose another --state',
    );
  }
  if (!isCertification) await recordCatalog(catalog, journal, views.incumbents, serviceCause(NAME));

  lifetime.repeat('the daily run', 250, async (signal) => {
    if (!views.progress.isRunOwed) return;
    await projection.catchUp();
    await inSpan('daily run', { kind: 'INTERNAL' }, () =>
      performDailyRun(context, journal, views, { jobs, signal }),
    );
  });
  lifetime.repeat('the daily schedule', 5000, async () => {
    const scheduledDate = openWindowDate(now());
    if (scheduledDate === undefined) return;
    await projection.catchUp();
    const { scheduleEnabled, lastScheduledDate } = views.progress.progress;
    if (scheduledDate === lastScheduledDate || (isCertification && !scheduleEnabled)) return;
    await journal.record(DAILY_RUN, serviceCause(NAME), [
      { $case: 'dailyRunRequested', value: { scheduledDate } },
    ]);
  });

  async function record(
    subject: StreamSubject,
    caller: Caller | undefined,
    event: EventBody,
  ): Promise<object> {
    await projection.catchUp();
    await journal.record(subject, causeOf(caller), [event]);
    return {};
  }

  return serveGrpc(context, {
    api: {
      definition: ProtectionServiceDefinition,
      methods: {
        loadDpas: async ({ caller }) => {
          requireCertification(settings);
          await recordCatalog(catalog, journal, views.incumbents, causeOf(caller));
          return {};
        },
        listDpas: async () => {
          await projection.catchUp();
          return { dpas: summarizeDpas(views.incumbents) };
        },
        addExclusionZone: async ({ caller, shape, ranges }) => {
          const zone = { zoneId: randomUUID(), shape, ranges };
          await record({ kind: 'zone', id: zone.zoneId }, caller, {
            $case: 'exclusionZoneAdded',
            value: { zone },
          });
          return { zoneId: zone.zoneId };
        },
        requestDailyRun: ({ caller }) =>
          record(DAILY_RUN, caller, { $case: 'dailyRunRequested', value: {} }),
        enableDailySchedule: ({ caller }) =>
          record(DAILY_RUN, caller, { $case: 'dailyScheduleEnabled', value: {} }),
        getDailyRunStatus: async () => {
          await projection.catchUp();
          return {
            completed: !views.progress.isRunOwed,
            failure: views.progress.progress.failure,
            plan: views.plan.plan,
            dpaCount: views.incumbents.tables.dpas.size,
            synthetic: catalog.loaded.synthetic,
          };
        },
        getMoveLists: async ({ dpaId }) => {
          await projection.catchUp();
          return { moveLists: moveListsOf(dpaId, views.incumbents, views.plan) };
        },
      },
    },
    moreApis: [licenses.api],
    checkReady: () => projection.catchUp(),
  });
}
