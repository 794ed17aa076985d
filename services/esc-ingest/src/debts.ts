// Sensors whose detections may be missing from the ledger, and so owe their history.
import type { EscLedger } from '@breakwater/contracts';
import type { Sensor } from './network.ts';
import type { Situation } from './situation.ts';

const dpaIdsOf = (sensor?: Sensor): string[] => sensor?.areas.map(({ dpa }) => dpa.id) ?? [];

export function chargeDebts(
  ledger: EscLedger,
  sensors: Iterable<Sensor>,
  { nowMs, policy }: Situation,
): void {
  for (const sensor of sensors) {
    const testedAtMs = ledger.health[sensor.sensorId]?.testedAtMs ?? 0;
    ledger.debts[sensor.sensorId] = {
      // By a fast clock, a self-test that has already been heard would pass for a new one.
      sinceMs: Math.max(nowMs, testedAtMs + 1),
      untilMs: nowMs + policy.holdMs + policy.longestExtensionMs,
      dpaIds: dpaIdsOf(sensor),
    };
  }
}

/** Brings the debts up to the clock, and to the sensors and DPAs as they now are. */
export function reviewDebts(ledger: EscLedger, situation: Situation): void {
  const { nowMs, network } = situation;
  const unpayable = new Map(ledger.unpayableDebts.map(({ dpaId, untilMs }) => [dpaId, untilMs]));
  for (const [id, debt] of Object.entries(ledger.debts)) {
    const sensor = network.sensors.get(id);
    const dpaIds = dpaIdsOf(sensor);
    // What the sensor restates no longer counts in a DPA that it has left.
    for (const left of debt.dpaIds.filter((dpaId) => !dpaIds.includes(dpaId)))
      unpayable.set(left, Math.max(debt.untilMs, unpayable.get(left) ?? 0));
    debt.dpaIds = dpaIds;
    if (!sensor || debt.untilMs <= nowMs) delete ledger.debts[id];
  }
  ledger.unpayableDebts = [...unpayable]
    .map(([dpaId, untilMs]) => ({ dpaId, untilMs }))
    .filter(({ untilMs }) => nowMs < untilMs);

  for (const sensor of network.sensors.values()) {
    const health = ledger.health[sensor.sensorId];
    if (!health || health.duty === sensor.duty) continue;
    // Its self-test vouched for something else, and its bursts were counted elsewhere.
    chargeDebts(ledger, [sensor], situation);
    health.duty = sensor.duty;
  }
}
