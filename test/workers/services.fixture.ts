// The coordinator and its workers in this process, on a real NATS server, with radios put straight
// into the log. They are made up, and stand on the synthetic scene.
import { join } from 'node:path';
import { PeerAdded, ProtectionServiceDefinition } from '@breakwater/contracts';
import { Journal, serviceCause } from '@breakwater/event-store';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { connectGrpc } from '@breakwater/runtime';
import { builtFile, scratchFolder } from '@breakwater/test-support';
import type { TestNats } from '@breakwater/test-support/nats';
import { vi } from 'vitest';
import { startIncumbentProtection } from '../../services/incumbent-protection/src/mod.ts';
import { createViews } from '../../services/incumbent-protection/src/views.ts';
import { workWhileAgreed } from '../../services/propagation/src/agreement.ts';
import { Workbench } from '../../services/propagation/src/workbench.ts';

export { mhz } from '../../libs/protection/src/grant.fixture.ts';

/** Unlike `expect.poll`, it also works in hooks. */
const until = (isSo) => vi.waitUntil(isSo, { interval: 15, timeout: 60_000 });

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

export async function startCoordinator(server: TestNats, flags, context = undefined) {
  context ??= server.context({ ...FLAGS, ...flags });
  const { grpcAddress: address } = await startIncumbentProtection(context);
  const api = connectGrpc(ProtectionServiceDefinition, { address, lifetime: context.lifetime });
  const status = () => api.getDailyRunStatus({});
  async function completed() {
    await until(async () => (await status()).completed);
    return status();
  }
  return {
    api,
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
    addPeer: (peerId) =>
      record('peer', peerId, ['peerAdded', { ...PeerAdded.decode(new Uint8Array()), peerId }]),
    addPeers: (peerId, radios) =>
      record(
        'peer',
        peerId,
        ...radios.map(({ cbsdId: referenceId, registration, grants }) => [
          'peerRadioRecorded',
          { peerId, referenceId, registration, grants },
        ]),
      ),
    addStation: (id, value) =>
      record('incumbent', id, [
        'incumbentDefined',
        { incumbent: { id, kind: { $case: 'earthStation', value } } },
      ]),
  };
}
