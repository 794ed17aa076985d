import type { EventBody } from '@breakwater/contracts';
import { dpaToMessage } from '@breakwater/domain';
import { decideGrant } from './decide-grant.ts';
import { decideHeartbeat } from './decide-heartbeat.ts';
import { decideRelinquishment } from './decide-relinquishment.ts';
import { Permissions } from './suspension.ts';
import { createViews, worldOf } from './views.ts';

export const mhz = (low: number, high = low + 10) => ({ lowHz: low * 1e6, highHz: high * 1e6 });

const SITE = {
  latitudeDeg: 39,
  longitudeDeg: -123,
  heightM: 3,
  heightType: 'AGL',
  indoor: true,
  antennaGainDbi: 0,
};

/** A point DPA about 87 km west of the radio. */
export function dpaDefined({ reachKm = 150, outOfBandKm = 0, lowMhz = 3550 } = {}) {
  const dpa = dpaToMessage({
    id: 'Hidden1',
    monitoring: 'esc',
    protectedRanges: [mhz(lowMhz, 3650)],
    azimuthRange: { minDeg: 0, maxDeg: 360 },
    neighborhood: {
      rule: 'category',
      byCategoryKm: { a: reachKm, b: reachKm },
      outOfBandKm: { a: outOfBandKm, b: outOfBandKm },
    },
    shape: { type: 'Point', coordinates: [-124, 39] },
    protectionPoints: [{ latDeg: 39, lonDeg: -124 }],
  });
  return { $case: 'dpaDefined', value: { dpa } };
}

/** The views of the grant service, and a clock that a test moves. */
export function givenWorld(lifetimeS = 3600) {
  const views = createViews();
  const derived = worldOf(views, () => world.position);
  const world = {
    ...derived,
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
    commit({ events, answer }) {
      world.record(...events);
      return { ...answer, code: answer.outcome.code, events: events.map(({ $case }) => $case) };
    },
    register(cbsdId, { installation = {}, requiredMeasurements = [], survey, ...more } = {}) {
      const registration = {
        fccId: 'F',
        serialNumber: cbsdId,
        userId: 'user',
        category: 'A',
        groups: [],
        installation: { ...SITE, ...installation },
        ...more,
      };
      world.record({
        $case: 'radioRegistered',
        value: { cbsdId, registration, requiredMeasurements, survey },
      });
    },
    situationOf: (cbsdId, more = {}) => ({
      ...derived,
      nowMs: world.nowMs,
      named: views.radios.get(cbsdId),
      lastContactMs: 0,
      timers: {
        grantLifetimeSeconds: lifetimeS,
        heartbeatIntervalSeconds: 60,
        transmitWindowSeconds: 240,
      },
      ...more,
    }),
    permissions: (clearances = {}) =>
      new Permissions({
        ...derived,
        nowMs: world.nowMs,
        clearances: new Map(Object.entries(clearances)),
      }),
    permission(cbsdId, grantId, clearances) {
      const radio = views.radios.get(cbsdId);
      const grant = radio.grants.find((held) => held.grantId === grantId);
      return world.permissions(clearances).of(radio, grant);
    },
  };
  world.record({ $case: 'fccIdAdded', value: { fccId: 'F', maxEirpDbmPer10Mhz: 47 } });
  return world;
}

/** A world with one registered radio. */
export function givenRadio({ lifetimeS = 3600, ...registration } = {}) {
  const world = givenWorld(lifetimeS);
  world.register('radio', { serialNumber: 'S', ...registration });
  const situation = (more = {}) => world.situationOf('radio', more);
  let grantCount = 0;
  return Object.assign(world, {
    situation,
    grant(range = mhz(3550, 3560), maxEirpDbmPerMhz = 10, more = {}) {
      const item = {
        operation: { range, maxEirpDbmPerMhz },
        measurements: [],
        faults: [],
        ...more,
      };
      return world.commit(decideGrant(item, situation(), `g${++grantCount}`));
    },
    heartbeat: (grantId: string, more = {}, given = {}) =>
      world.commit(
        decideHeartbeat({ grantId, measurements: [], faults: [], ...more }, situation(given)),
      ),
    relinquish: (grantId: string) =>
      world.commit(decideRelinquishment({ grantId, faults: [] }, situation())),
  });
}
