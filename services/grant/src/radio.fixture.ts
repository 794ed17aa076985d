import type { EventBody } from '@breakwater/contracts';
import {
  Crowding,
  EquipmentView,
  IncumbentsView,
  PeersView,
  PlanView,
  Prohibitions,
  ProtectedEntities,
  RadiosView,
  Standings,
} from '@breakwater/domain';
import { LicensesView } from '@breakwater/domain/licenses';
import { decideGrant } from './decide-grant.ts';
import { decideHeartbeat } from './decide-heartbeat.ts';
import { decideRelinquishment } from './decide-relinquishment.ts';

export const mhz = (low: number, high: number) => ({ lowHz: low * 1e6, highHz: high * 1e6 });

/** One registered radio, the views around it, and a clock that a test moves. */
export function givenRadio({
  category = 'A',
  installation = {},
  requiredMeasurements = [],
  lifetimeS = 3600,
  survey = undefined,
} = {}) {
  const views = {
    radios: new RadiosView(),
    equipment: new EquipmentView(),
    incumbents: new IncumbentsView(),
    plan: new PlanView(),
    licenses: new LicensesView(),
    peers: new PeersView(),
  };
  const entitlements = { ...views, prohibitions: new Prohibitions(views) };
  const crowding = new Crowding(views.radios);
  let grantCount = 0;
  const world = {
    ...views,
    standings: new Standings(new ProtectedEntities(views), views.plan),
    nowMs: 1_000_000_000,
    position: 0,
    record(...events: EventBody[]) {
      for (const body of events) {
        const position = ++world.position;
        const recorded = {
          position,
          revision: position,
          origin: { timeMs: world.nowMs },
          event: { body },
        };
        for (const view of Object.values(views)) view.apply(recorded);
      }
    },
    situation: (more = {}) => ({
      nowMs: world.nowMs,
      named: views.radios.get('radio'),
      lastContactMs: 0,
      equipment: views.equipment,
      entitlements,
      crowding,
      timers: {
        grantLifetimeSeconds: lifetimeS,
        heartbeatIntervalSeconds: 60,
        transmitWindowSeconds: 240,
      },
      ...more,
    }),
    grant(range = mhz(3550, 3560), maxEirpDbmPerMhz = 10, more = {}) {
      const item = {
        operation: { range, maxEirpDbmPerMhz },
        measurements: [],
        faults: [],
        ...more,
      };
      return commit(decideGrant(item, world.situation(), `g${++grantCount}`));
    },
    heartbeat: (grantId: string, more = {}, situation = {}) =>
      commit(
        decideHeartbeat(
          { grantId, measurements: [], faults: [], ...more },
          world.situation(situation),
        ),
      ),
    relinquish: (grantId: string) =>
      commit(decideRelinquishment({ grantId, faults: [] }, world.situation())),
  };
  function commit({ events, answer }) {
    world.record(...events);
    return { ...answer, code: answer.outcome.code, events: events.map(({ $case }) => $case) };
  }

  const site = {
    latitudeDeg: 39,
    longitudeDeg: -123,
    heightM: 3,
    heightType: 'AGL',
    indoor: true,
    antennaGainDbi: 0,
  };
  const registration = {
    fccId: 'F',
    serialNumber: 'S',
    category,
    installation: { ...site, ...installation },
  };
  world.record(
    { $case: 'fccIdAdded', value: { fccId: 'F', maxEirpDbmPer10Mhz: 47 } },
    {
      $case: 'radioRegistered',
      value: { cbsdId: 'radio', registration, requiredMeasurements, survey },
    },
  );
  return world;
}
