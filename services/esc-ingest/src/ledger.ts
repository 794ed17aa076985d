// The ledger holds all that sensors, ESCs and portals have said, for as long as it matters.
import { createHmac, randomBytes } from 'node:crypto';
import { EscLedger } from '@breakwater/contracts';
import { ageTrack, type DeclarationRules } from '@breakwater/sensing';
import { chargeDebts, reviewDebts } from './debts.ts';
import { keptEvents } from './detection-events.ts';
import { keptSchedules } from './schedules.ts';
import type { Situation } from './situation.ts';

/** Whatever an earlier ledger held is lost, so every sensor owes its history. */
export function newLedger(situation: Situation): EscLedger {
  const ledger = { ...EscLedger.decode(new Uint8Array()), secret: randomBytes(16).toString('hex') };
  chargeDebts(ledger, situation.network.sensors.values(), situation);
  return ledger;
}

/** Replicas share the secret, so they agree on each extension, and nobody else can foresee one. */
export function declarationRules({ secret }: EscLedger, { policy }: Situation): DeclarationRules {
  const extensionMs = (detectionMs: number): number => {
    const draw = createHmac('sha256', secret).update(String(detectionMs)).digest().readUInt32BE();
    return Math.floor((draw / 2 ** 32) * policy.longestExtensionMs);
  };
  return { ...policy, patienceMs: policy.timeoutMs, extensionMs };
}

/** Removes all that has run out (TS-0112 R0-SGN-09, R2-ESC-09 a, R2-ESC-12 a v). */
export function eraseExpired(ledger: EscLedger, situation: Situation): void {
  const { nowMs, network } = situation;
  const rules = declarationRules(ledger, situation);
  ledger.tracks = ledger.tracks
    .map(({ dpaId, channelMhz, ...track }) => ({
      dpaId,
      channelMhz,
      ...ageTrack(track, nowMs, rules),
    }))
    .filter(({ pending, lastDetectionMs }) => pending.length > 0 || lastDetectionMs !== undefined);
  ledger.events = keptEvents(ledger.events, situation);
  ledger.schedules = keptSchedules(ledger.schedules, situation);
  // The simulated ESC never falls silent of itself.
  ledger.reported = ledger.reported.filter(
    ({ validUntilMs, simulated }) => simulated || nowMs < validUntilMs,
  );
  reviewDebts(ledger, situation);
  for (const id of Object.keys(ledger.health)) {
    if (!network.sensors.has(id)) delete ledger.health[id];
  }
}
