// The activations of portal DPAs, which their operators announce beforehand.
import type { DpaSchedule, EscLedger } from '@breakwater/contracts';
import { InvalidRequestError } from '@breakwater/runtime';
import { requireInBand } from './clearances.ts';
import type { Situation } from './situation.ts';

/** Replaces a DPA's schedule. Throws if the new one is not acceptable. */
export function setSchedule(
  ledger: EscLedger,
  schedule: DpaSchedule,
  { network }: Situation,
): void {
  const { dpaId } = schedule;
  const dpa = network.areas.get(dpaId)?.dpa;
  if (dpa?.monitoring !== 'portal')
    throw new InvalidRequestError(`dpaId ${JSON.stringify(dpaId)} names no portal DPA`);
  for (const { range } of schedule.activations) if (range) requireInBand(range, dpa);

  const old = ledger.schedules.find((known) => known.dpaId === dpaId);
  // Overtaken on its way, or stamped by a slower clock: it can add activations, and lift none.
  const merged =
    old && old.receivedAtMs > schedule.receivedAtMs
      ? {
          ...old,
          knownUntilMs: Math.min(old.knownUntilMs, schedule.knownUntilMs),
          activations: [...old.activations, ...schedule.activations],
        }
      : schedule;
  ledger.schedules = [...ledger.schedules.filter((known) => known !== old), merged];
}

/** An activation is erased as it ends. */
export function keptSchedules(
  schedules: DpaSchedule[],
  { nowMs, policy }: Situation,
): DpaSchedule[] {
  return schedules
    .filter(
      // One that has been withdrawn stays for as long as an older one could be on its way.
      ({ knownUntilMs, receivedAtMs }) =>
        nowMs < Math.max(knownUntilMs, receivedAtMs + policy.timeoutMs),
    )
    .map((schedule) => ({
      ...schedule,
      activations: schedule.activations.filter(({ endMs }) => nowMs < endMs),
    }));
}
