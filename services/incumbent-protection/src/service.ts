import { setMaxListeners } from 'node:events';
import { ProtectionServiceDefinition, type Caller, type EventBody } from '@breakwater/contracts';
import { Prohibitions, ProtectedEntities, Standings } from '@breakwater/domain';
import { causeOf, Journal, serviceCause, type PlannedEvent } from '@breakwater/event-store';
import {
  inSpan,
  pause,
  requireCertification,
  serveGrpc,
  UnavailableError,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { Admission } from './admission/admission.ts';
import { planDpa, readCatalog, recordCatalog } from './catalog.ts';
import { ChangedRadios } from './changed-radios.ts';
import { CheckedJobs } from './checked-jobs.ts';
import { watchPatternUse } from './enhanced-antennas.ts';
import { planIncumbentChanges } from './incumbent-changes.ts';
import { startLicenses, type Licenses } from './licenses/mod.ts';
import { queryModel } from './model-query.ts';
import {
  alarmsOf,
  explainRadio,
  moveListsOf,
  summarizeDpas,
  summarizeIncumbents,
} from './queries.ts';
import { DailyRun } from './run/daily-run.ts';
import { RunLease } from './run/lease.ts';
import { makeUpMissedWindows } from './run/missed-window.ts';
import { ResultStore } from './run/result-store.ts';
import { isScheduled, openWindowDate } from './run/schedule.ts';
import { createViews } from './views.ts';
import { SERVICE_NAME, type Workshop } from './workshop.ts';

const RETRY_PAUSE_MS = 3000;

const toDailyRun = (event: EventBody): PlannedEvent[] => [
  { subject: { kind: 'daily-run' }, event },
];

export async function startIncumbentProtection(context: ServiceContext): Promise<RunningService> {
  const { settings } = context;
  // Read before anything is recorded, so that a bad file changes nothing.
  const catalog = readCatalog(settings);
  const views = createViews();
  const changed = { ours: ChangedRadios.ours(), peers: ChangedRadios.peers() };
  const journal = await Journal.open(context, {
    name: SERVICE_NAME,
    version: 4,
    views: { ...views, changed: changed.ours, changedPeers: changed.peers },
  });
  if (settings.profile === 'production') {
    await recordCatalog(catalog, journal, views.incumbents, serviceCause(SERVICE_NAME));
  } else if (views.incumbents.catalog?.production) {
    throw new Error(
      'this event log is in production use, and the certification profile could reset it; choose another --state',
    );
  }

  const nats = await context.nats();
  const workshop: Workshop = {
    ...context,
    journal,
    views,
    changed,
    jobs: await CheckedJobs.start(context),
    results: await ResultStore.open(nats),
    standings: new Standings(new ProtectedEntities(views), views.plan),
    entitlements: { ...views, prohibitions: new Prohibitions(views) },
  };
  const licenses = startLicenses(context, journal, views, workshop.jobs);
  const lease = await RunLease.open(context);
  startDailyRuns(workshop, licenses, lease);
  makeUpMissedWindows(workshop, licenses, lease);
  watchPatternUse(workshop);
  const admission = settings.admission === 'instant' ? startAdmission(workshop) : undefined;

  const whenCurrent =
    <Request, Response>(answer: (request: Request) => Response | Promise<Response>) =>
    async (request: Request): Promise<Response> => {
      await journal.projection.catchUp();
      return answer(request);
    };
  const recording = <Request extends { caller?: Caller }>(
    plan: (request: Request) => PlannedEvent[],
  ): ((request: Request) => Promise<object>) =>
    whenCurrent(async (request: Request) => {
      await journal.recordEach(plan(request), causeOf(request.caller));
      return {};
    });

  return serveGrpc(context, {
    api: {
      definition: ProtectionServiceDefinition,
      methods: {
        loadDpas: async ({ caller }) => {
          requireCertification(settings);
          await recordCatalog(catalog, journal, views.incumbents, causeOf(caller));
          return {};
        },
        defineDpa: recording((request) => {
          requireCertification(settings);
          return planDpa(request, views.incumbents, settings);
        }),
        queryModel: async ({ query }) => {
          requireCertification(settings);
          return { answer: await queryModel(query!, workshop) };
        },
        updateIncumbents: recording(({ changes }) => planIncumbentChanges(changes, workshop)),
        requestDailyRun: recording(() => toDailyRun({ $case: 'dailyRunRequested', value: {} })),
        enableDailySchedule: recording(() =>
          toDailyRun({ $case: 'dailyScheduleEnabled', value: {} }),
        ),
        listDpas: whenCurrent(() => ({ dpas: summarizeDpas(views.incumbents) })),
        listIncumbents: whenCurrent(() => ({ incumbents: summarizeIncumbents(views.incumbents) })),
        getMoveLists: whenCurrent(({ dpaId }) => ({
          moveLists: moveListsOf(dpaId, views.incumbents, views.plan),
        })),
        explainRadio: whenCurrent(({ cbsdId }) => explainRadio(cbsdId, workshop)),
        measureHeadroom: whenCurrent(async ({ queries }) => {
          if (!admission)
            throw new UnavailableError('incumbent-protection runs with --admission daily');
          return { headrooms: await admission.headrooms(queries) };
        }),
        getDailyRunStatus: whenCurrent(async () => ({
          activity: views.progress.isRunOwed ? await lease.activity() : undefined,
          completed: !views.progress.isRunOwed,
          failure: views.progress.progress.failure,
          plan: views.plan.plan,
          dpaCount: views.incumbents.tables.dpas.size,
          synthetic: catalog.loaded.synthetic,
          databases: [...views.desk.tables.databases.values()],
          alarms: alarmsOf(workshop, admission),
        })),
      },
    },
    moreApis: [licenses.api],
    checkReady: () => journal.projection.catchUp(),
  });
}

function startDailyRuns(workshop: Workshop, licenses: Licenses, lease: RunLease): void {
  const { lifetime, journal, views, now } = workshop;
  lifetime.repeat('the daily run', 100, async (stopping) => {
    if (!views.progress.isRunOwed) return;
    await lease.hold(stopping, async (progress, signal) => {
      progress.step = 'checksumming the data';
      const inputs = await workshop.jobs.checkInputs(signal);
      // The replica that held the lease before may just have finished.
      await journal.projection.catchUp();
      if (!views.progress.isRunOwed) return;
      const run = new DailyRun(workshop, licenses, inputs, progress, signal);
      await inSpan('daily run', { kind: 'INTERNAL' }, () => run.perform()).catch(
        async (error: unknown) => {
          // Starting again pulls the databases or replays the log, so it is not done in a hurry.
          await pause(RETRY_PAUSE_MS, signal);
          throw error;
        },
      );
    });
  });
  lifetime.repeat('the daily schedule', 5000, async () => {
    const scheduledDate = openWindowDate(now());
    if (scheduledDate === undefined) return;
    await journal.projection.catchUp();
    if (scheduledDate === views.progress.progress.lastScheduledDate || !isScheduled(workshop))
      return;
    await journal.recordEach(
      toDailyRun({ $case: 'dailyRunRequested', value: { scheduledDate } }),
      serviceCause(SERVICE_NAME),
    );
  });
}

function startAdmission(workshop: Workshop): Admission {
  const { lifetime, journal } = workshop;
  const stop = new AbortController();
  setMaxListeners(0, stop.signal);
  const admission = new Admission(workshop, stop.signal);
  lifetime.repeat('admitting grants', 200, async (signal) => {
    while (!signal.aborted) {
      const { position } = journal.projection;
      if (await admission.work()) continue;
      // Dates, too, bring entities into force, so the wait for the next event has a limit.
      await journal.projection.reach(position + 1, 500).catch(() => pause(10, signal));
    }
  });
  lifetime.defer(() => stop.abort());
  return admission;
}
