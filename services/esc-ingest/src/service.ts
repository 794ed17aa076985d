import {
  EscServiceDefinition,
  type ChangeNetworkRequest,
  type Clearance,
} from '@breakwater/contracts';
import { IncumbentsView } from '@breakwater/domain';
import { EscNetworkView } from '@breakwater/domain/esc';
import { causeOf, Journal } from '@breakwater/event-store';
import {
  requireCertification,
  serveGrpc,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { applyReport, applySimulatedChange, repeatSimulated, type Moment } from './clearances.ts';
import { ingestReport } from './ingest.ts';
import { LedgerKeeper } from './ledger-keeper.ts';
import { decideNetworkChange } from './network-changes.ts';
import { followNetwork } from './network.ts';
import { joinReplicas, voidClearances } from './restart.ts';
import { setSchedule } from './schedules.ts';
import { policyOf, REQUIRED_HOLD_S } from './situation.ts';
import { describeStatus } from './status.ts';

const SWEEP_PAUSE_MS = 500;

/** Appends operators and sensors to the permanent log, and never appends or logs a report. */
export async function startEscIngest(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, logger, now } = context;
  const views = { incumbents: new IncumbentsView(), esc: new EscNetworkView() };
  const journal = await Journal.open(context, { name: 'esc-ingest', version: 2, views });
  const { projection } = journal;
  const network = followNetwork(views.incumbents, views.esc);
  const isTrial = (): boolean =>
    settings.profile === 'certification' || views.incumbents.catalog?.synthetic === true;
  if (settings.escHoldSeconds < REQUIRED_HOLD_S && !isTrial())
    logger.warn(`on real DPAs the hold is ${REQUIRED_HOLD_S} s, whatever --esc-hold-seconds says`);

  const keeper = await LedgerKeeper.open(context, {
    catchUp: () => projection.catchUp().then(() => projection.history),
    situation: () => ({ network: network(), policy: policyOf(settings, isTrial()), nowMs: now() }),
  });
  await joinReplicas(context, () => keeper.change(voidClearances));
  await keeper.sweep();
  lifetime.repeat('sweeping the ESC ledger', SWEEP_PAUSE_MS, () => keeper.sweep());

  /** Resolves to the end of the report's validity. */
  const changeReported = (
    apply: (current: Clearance[], moment: Moment) => Clearance[] | undefined,
    reportedAtMs = Infinity,
  ): Promise<number> =>
    keeper.change((ledger, { network: { areas }, nowMs, policy }) => {
      const dpas = [...areas.values()].map(({ dpa }) => dpa);
      const validUntilMs = Math.min(nowMs, reportedAtMs) + policy.timeoutMs;
      ledger.reported = apply(ledger.reported, { dpas, nowMs, validUntilMs }) ?? ledger.reported;
      return validUntilMs;
    });

  // They share a stream, so side by side they would only undo each other's attempts.
  let networkTurn: Promise<unknown> = Promise.resolve();
  async function changeNetwork(request: ChangeNetworkRequest): Promise<object> {
    await projection.catchUp();
    await journal.decide({ kind: 'esc-operator' }, causeOf(request.caller), () => ({
      events: decideNetworkChange(request, views),
      revision: views.esc.revision,
      answer: undefined,
    }));
    return keeper.change(() => ({}));
  }

  if (settings.profile === 'certification') {
    lifetime.repeat('the simulated ESC', (settings.escTimeoutSeconds * 1000) / 4, async () => {
      await changeReported(repeatSimulated);
    });
  }
  return serveGrpc(context, {
    api: {
      definition: EscServiceDefinition,
      methods: {
        report: async (report) => ({
          validUntilMs: await changeReported(
            (current, moment) => applyReport(current, report, moment),
            report.reportedAtMs,
          ),
        }),
        simulate: async ({ change }) => {
          requireCertification(settings);
          await changeReported((current, moment) =>
            change ? applySimulatedChange(current, change, moment) : [],
          );
          return {};
        },
        identifyOperator: async ({ certificateSha256 }) => {
          await projection.catchUp();
          return { operatorId: views.esc.operatorPinning(certificateSha256) };
        },
        changeNetwork: (request) => {
          const changing = networkTurn.then(() => changeNetwork(request));
          networkTurn = changing.catch(() => undefined);
          return changing;
        },
        ingest: (request) =>
          keeper.change((ledger, situation) => ({
            receipt: ingestReport(ledger, request, situation),
          })),
        setSchedule: async ({ schedule }) => {
          await keeper.change((ledger, situation) => setSchedule(ledger, schedule!, situation));
          return {};
        },
        describeEsc: ({ operatorId }) =>
          keeper.change((ledger, situation) => ({
            status: describeStatus(ledger, operatorId, situation),
            operators: operatorId === undefined ? [...views.esc.tables.operators.values()] : [],
          })),
      },
    },
    checkReady: () => projection.catchUp(),
  });
}
