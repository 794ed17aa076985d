// The coordinator and its workers in this process, on a real NATS server, with radios put straight
// into the log. They are made up, and stand on the synthetic scene.
import { join } from 'node:path';
import { PeerAdded, ProtectionServiceDefinition } from '@breakwater/contracts';
import { dpaToMessage } from '@breakwater/domain';
import { Journal, serviceCause } from '@breakwater/event-store';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { connectGrpc } from '@breakwater/runtime';
import { builtFile, scratchFolder } from '@breakwater/test-support';
import type { TestNats } from '@breakwater/test-support/nats';
import { vi } from 'vitest';
import { aDpa } from '../../libs/protection/src/dpa/dpa.fixture.ts';
import { boxShape, mhz } from '../../libs/protection/src/grant.fixture.ts';
import { startIncumbentProtection } from '../../services/incumbent-protection/src/mod.ts';
import { createViews } from '../../services/incumbent-protection/src/views.ts';
import { workWhileAgreed } from '../../services/propagation/src/agreement.ts';
import { Workbench } from '../../services/propagation/src/workbench.ts';

export { mhz };

/** Unlike `expect.poll`, it also works in hooks. */
export const until = (isSo) => vi.waitUntil(isSo, { interval: 15, timeout: 60_000 });

export function aScene() {
  const data = join(scratchFolder(), 'scene');
  writeDemonstrationScene(data);
  return data;
}

const FLAGS = { missingTerrain: 'sea-level', threads: 1, profile: 'certification' };

export async function startWorker(server: TestNats, flags) {
  const context = server.context({ ...FLAGS, ...flags });
  const bench = await Workbench.start(context, builtFile('compute.thread.js'));
  workWhileAgreed(context, await context.nats(), bench);
  return { stop: () => context.lifetime.end() };
}

export const contextFor = (server: TestNats, flags, now = Date.now) =>
  server.context({ ...FLAGS, ...flags }, now);

export const startCoordinator = (server: TestNats, flags, now = Date.now) =>
  coordinatorIn(contextFor(server, flags, now));

export async function coordinatorIn(context) {
  const { grpcAddress: address } = await startIncumbentProtection(context);
  const connect = (definition) => connectGrpc(definition, { address, lifetime: context.lifetime });
  const api = connect(ProtectionServiceDefinition);
  const status = () => api.getDailyRunStatus({});
  async function completed() {
    await until(async () => (await status()).completed);
    return status();
  }
  return {
    api,
    connect,
    status,
    completed,
    stop: () => context.lifetime.end(),
    dailyRun: () => api.requestDailyRun({}).then(completed),
    moveLists: async () => (await api.getMoveLists({ dpaId: 'Demo1' })).moveLists,
    /** Of a radio's first grant, once admission has nothing more to say. */
    async verdictOn(cbsdId) {
      const standing = async () => (await api.explainRadio({ cbsdId })).grants[0];
      await until(async () => (await standing()).standing !== 'pending');
      return standing();
    },
  };
}

export const registrationAt = (latitudeDeg, longitudeDeg, installation = {}, more = {}) => ({
  fccId: 'F',
  serialNumber: '',
  category: 'B',
  groups: [],
  installation: {
    latitudeDeg,
    longitudeDeg,
    heightM: 20,
    heightType: 'AGL',
    indoor: false,
    antennaGainDbi: 10,
    ...installation,
  },
  ...more,
});

/** A radio with one grant. Both have the same id. */
export const aRadio = (id, registration, maxEirpDbmPerMhz, range) => ({
  cbsdId: id,
  registration,
  grants: [{ id, operation: { maxEirpDbmPerMhz, range } }],
});

export const STATION = {
  position: { latDeg: 39.5, lonDeg: -123.3 },
  heightM: 10,
  azimuthDeg: 180,
  elevationDeg: 30,
  gainDbi: 45,
  passband: mhz(3660, 3670),
  ttc: false,
};

/** Writes what the other services would. A radio is `{ cbsdId, registration, grants }`. */
export async function openLog(server: TestNats) {
  const views = createViews();
  const journal = await Journal.open(server.context(), { name: 'test', version: 1, views });
  const cause = serviceCause('test');
  const record = (kind, id, ...events) =>
    journal.record(
      { kind, id },
      cause,
      events.map(([$case, value]) => ({ $case, value })),
    );
  return {
    views,
    journal,
    record,
    reset: () => journal.startHistory(cause),
    addOurs: (radios) =>
      Promise.all(
        radios.map(({ cbsdId, registration, grants }) =>
          record(
            'radio',
            cbsdId,
            ['radioRegistered', { cbsdId, registration, requiredMeasurements: [] }],
            ...grants.map(({ id, operation }) => [
              'grantIssued',
              { cbsdId, grantId: id, operation, channelType: 'GAA', expiresAtMs: 4e12 },
            ]),
          ),
        ),
      ),
    addPeer: (peerId, more = {}) =>
      record('peer', peerId, [
        'peerAdded',
        { ...PeerAdded.decode(new Uint8Array()), peerId, ...more },
      ]),
    addPeers: (peerId, radios) =>
      record(
        'peer',
        peerId,
        ...radios.map(({ cbsdId: referenceId, registration, grants }) => [
          'peerRadioRecorded',
          { peerId, referenceId, registration, grants },
        ]),
      ),
    setFeatures: (peerId, regulatory) =>
      record('peer', peerId, [
        'peerFeaturesRecorded',
        { peerId, release2: true, nonRegulatory: [], regulatory },
      ]),
    /** Where the scene's own is, but with two points, which makes a run quick. */
    addDpa(changes = {}) {
      const dpa = aDpa({
        id: 'Demo1',
        protectedRanges: [mhz(3540, 3560)],
        shape: boxShape(-124.2, 39, -123.9, 39.2),
        protectionPoints: [39.05, 39.15].map((latDeg) => ({ latDeg, lonDeg: -123.9 })),
        ...changes,
      });
      return record('dpa', dpa.id, ['dpaDefined', { dpa: dpaToMessage(dpa), fromDatabase: false }]);
    },
    /** Why each ended grant of ours has ended, and what it was told to ask for. */
    terminations: () =>
      Object.fromEntries(
        views.radios
          .all()
          .flatMap(({ grants }) => grants)
          .flatMap(({ grantId, termination }) => (termination ? [[grantId, termination]] : [])),
      ),
    addStation: (id, changes = {}) =>
      record('incumbent', id, [
        'incumbentDefined',
        { incumbent: { id, kind: { $case: 'earthStation', value: { ...STATION, ...changes } } } },
      ]),
  };
}

export const PATTERN_FEATURE = 'WF_ENH_ANTENNA_PATTERN';

/** For a registration: both the radio and its SAS have listed enhanced antenna patterns. */
export const WITH_PATTERNS = {
  features: { radioFeatures: [PATTERN_FEATURE], sasFeatures: [PATTERN_FEATURE] },
};
