import { EscServiceDefinition, type Clearance } from '@breakwater/contracts';
import { dpaFromMessage, IncumbentsView } from '@breakwater/domain';
import { Journal } from '@breakwater/event-store';
import {
  ClearanceStore,
  requireCertification,
  serveGrpc,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { applyReport, applySimulatedChange, repeatSimulated, type Moment } from './clearances.ts';

/** Reads the permanent log to learn the DPAs, and never appends to it or logs a report. */
export async function startEscIngest(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, now } = context;
  const incumbents = new IncumbentsView();
  const { projection } = await Journal.open(context, {
    name: 'esc-ingest',
    version: 1,
    views: { incumbents },
  });
  const store = await ClearanceStore.open(await context.nats());
  const timeoutMs = settings.escTimeoutSeconds * 1000;

  async function change(
    apply: (current: Clearance[], moment: Moment) => Clearance[] | undefined,
    reportedAtMs = Infinity,
  ): Promise<Moment> {
    const nowMs = now();
    await projection.catchUp();
    const dpas = [...incumbents.tables.dpas.values()].map(({ dpa }) => dpaFromMessage(dpa!));
    const moment = { dpas, nowMs, validUntilMs: Math.min(nowMs, reportedAtMs) + timeoutMs };
    await store.update(projection.history, (current) => apply(current, moment));
    return moment;
  }

  if (settings.profile === 'certification') {
    lifetime.repeat('the simulated ESC', timeoutMs / 4, async () => {
      await change(repeatSimulated);
    });
  }
  return serveGrpc(context, {
    api: {
      definition: EscServiceDefinition,
      methods: {
        report: async (report) => {
          const { validUntilMs } = await change(
            (current, moment) => applyReport(current, report, moment),
            report.reportedAtMs,
          );
          return { validUntilMs };
        },
        simulate: async (request) => {
          requireCertification(settings);
          await change((current, moment) =>
            request.change ? applySimulatedChange(current, request.change, moment) : [],
          );
          return {};
        },
      },
    },
    checkReady: () => projection.catchUp(),
  });
}
