// After a time with no replica, the ESC counts as lost until it is heard (TS-0112 R2-SGN-23 c).
import type { EscLedger } from '@breakwater/contracts';
import type { ServiceContext } from '@breakwater/runtime';
import type { Situation } from './situation.ts';

const ROLL_CALL_SUBJECT = 'breakwater.esc-ingest.roll-call';
const ROLL_CALL_TIMEOUT_MS = 2000;

/** Takes back all that clears a channel, and keeps all that activates one. */
export function voidClearances(ledger: EscLedger, { network }: Situation): void {
  for (const health of Object.values(ledger.health)) health.validUntilMs = 0;
  for (const schedule of ledger.schedules) schedule.knownUntilMs = 0;
  for (const report of ledger.reported) {
    // The simulated ESC is part of this service. Beside sensors, a report only activates.
    if (!report.simulated && !network.areas.get(report.dpaId)?.watcherIds.length)
      report.channelsMhz = [];
  }
}

/** Waits for `beginAlone` unless another replica answers, and only then answers those that follow. */
export async function joinReplicas(
  context: ServiceContext,
  beginAlone: () => Promise<void>,
): Promise<void> {
  const nats = await context.nats();
  await nats
    .request(ROLL_CALL_SUBJECT, undefined, { timeout: ROLL_CALL_TIMEOUT_MS })
    .catch(beginAlone);
  const answering = nats.subscribe(ROLL_CALL_SUBJECT, {
    callback: (error, call) => void (error ?? call.respond()),
  });
  context.lifetime.defer(() => answering.unsubscribe());
}
