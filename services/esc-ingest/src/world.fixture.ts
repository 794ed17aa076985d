// The service's decisions without its plumbing: views, a ledger and a clock.
import { EscLedger } from '@breakwater/contracts';
import { IncumbentsView, shapeToMessage } from '@breakwater/domain';
import { EscNetworkView } from '@breakwater/domain/esc';
import { readSettings } from '@breakwater/runtime';
import { ChannelStates } from './channel-states.ts';
import { ingestReport } from './ingest.ts';
import { eraseExpired, newLedger } from './ledger.ts';
import { decideNetworkChange } from './network-changes.ts';
import { followNetwork } from './network.ts';
import { policyOf } from './situation.ts';
import { describeStatus } from './status.ts';

export const HOUR_MS = 3_600_000;
export const mhz = (low, high = low + 10) => ({ lowHz: low * 1e6, highHz: high * 1e6 });

/** A made-up DPA of three channels, off a coast that runs along the equator. */
export function stripDpa(dpaId, westDeg, eastDeg, monitoring = 'esc') {
  const ring = [
    [westDeg, 0.1],
    [eastDeg, 0.1],
    [eastDeg, 0.5],
    [westDeg, 0.5],
  ];
  const distances = { aKm: 150, bKm: 200 };
  return {
    dpaId,
    monitoring,
    protectedRanges: [mhz(3550, 3580)],
    criteria: { byCategory: distances, outOfBand: distances },
    shape: shapeToMessage({ type: 'Polygon', coordinates: [ring] }),
    protectionPoints: [],
  };
}

export function makeWorld(flags = {}, dpas = [stripDpa('A', 0, 1), stripDpa('B', 1, 2)]) {
  const views = { incumbents: new IncumbentsView(), esc: new EscNetworkView() };
  let revision = 0;
  const apply = (body) => {
    revision++;
    for (const view of Object.values(views)) view.apply({ revision, event: { body } });
  };
  for (const dpa of dpas) apply({ $case: 'dpaDefined', value: { dpa } });
  const network = followNetwork(views.incumbents, views.esc);
  const policy = policyOf(readSettings(flags, {}), false);
  const situation = () => ({ network: network(), policy, nowMs: world.nowMs });
  const change = (operatorId, $case, value) => {
    const events = decideNetworkChange({ operatorId, change: { $case, value } }, views);
    events.forEach(apply);
    return events.map((event) => event.$case);
  };
  const swept = () => {
    eraseExpired(world.ledger, situation());
    return (world.ledger = EscLedger.decode(EscLedger.encode(world.ledger).finish()));
  };
  const world = {
    nowMs: Date.UTC(2026, 0),
    ledger: undefined,
    apply,
    change,
    situation,
    swept,
    loseLedger: () => void (world.ledger = newLedger(situation())),
    enroll(id, dpaIds, { lonDeg = 0.5, operatorId = id.split('-')[0], level, ...watch } = {}) {
      if (!views.esc.tables.operators.has(operatorId))
        change(operatorId, 'addOperator', { operatorId, certificateSha256s: [operatorId] });
      const value = {
        position: { latDeg: 0, lonDeg },
        heightM: 9,
        heightType: 'AGL',
        azimuthDeg: 0,
        patternDbi: [],
      };
      return change(operatorId, 'enrollSensor', {
        incumbent: { id, kind: { $case: 'escSensor', value } },
        protectionLevelDbmPerMhz: level,
        watch: { dpaIds, ranges: [], ...watch },
      });
    },
    test: (sensorId, more = {}) => ({
      sensorId,
      timeMs: world.nowMs,
      passed: true,
      deafRanges: [],
      ...more,
    }),
    burst: (sensorId, range, more = {}) => ({ sensorId, timeMs: world.nowMs, range, ...more }),
    report(parts, { operatorId = 'op', problems = [], unread = [] } = {}) {
      const report = {
        selfTests: [],
        bursts: [],
        events: [],
        endedEventIds: [],
        complete: false,
        ...parts,
      };
      const request = { operatorId, report, problems, unread, receivedAtMs: world.nowMs };
      return ingestReport(swept(), request, situation());
    },
    /** Moves the clock, and has these sensors pass a self-test. */
    pass(afterMs, ...sensorIds) {
      world.nowMs += afterMs;
      return world.report({ selfTests: sensorIds.map((id) => world.test(id)) });
    },
    status: (operatorId?) => describeStatus(swept(), operatorId, situation()),
    states: (dpaId) =>
      world
        .status()
        .dpas.find((dpa) => dpa.dpaId === dpaId)
        .channels.map(({ state }) => state)
        .join(' '),
    clearances: () => new ChannelStates(swept(), situation()).clearances(),
  };
  world.loseLedger();
  return world;
}
