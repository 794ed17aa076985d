// The services behind the SAS-SAS interface, in this process and on a clock that the test moves.
import { join } from 'node:path';
import { Journal, serviceCause } from '@breakwater/event-store';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { startNats } from '@breakwater/test-support/nats';
import { startGateway } from '../services/gateway/src/mod.ts';
import { startGrant } from '../services/grant/src/mod.ts';
import { startIncumbentProtection } from '../services/incumbent-protection/src/mod.ts';
import { cbsdIdOf } from '../services/registration/src/cbsd-id.ts';
import { startSasSync } from '../services/sas-sync/src/mod.ts';
import { clientsFor } from './sas.fixture.ts';

export async function startSyncServices(flags = {}) {
  const [data, pki] = ['scene', 'pki'].map((name) => join(scratchFolder(), name));
  writeDemonstrationScene(data);
  const [server] = await Promise.all([startNats(), ensureDevelopmentPki(pki)]);
  const clock = { aheadMs: 0, now: () => Date.now() + clock.aheadMs };
  const common = { data, pki, profile: 'certification', port: 0, adminPort: 0, ...flags };
  const context = (more = {}) => server.context({ ...common, ...more }, clock.now);
  const addressOf = async (start) => (await start(context())).grpcAddress;
  const grantAddress = await addressOf(startGrant);
  const addresses = {
    grantAddress,
    incumbentProtectionAddress: await addressOf(startIncumbentProtection),
    // Never called.
    registrationAddress: grantAddress,
    escIngestAddress: grantAddress,
  };
  const journal = await Journal.open(context(), { name: 'test', version: 1, views: {} });

  /** A sas-sync with a gateway of its own. */
  async function startReplica(more = {}) {
    const own = context(more);
    const sasSyncAddress = (await startSasSync(own)).grpcAddress;
    const { urls } = await startGateway(context({ ...addresses, sasSyncAddress, ...more }));
    return {
      ...clientsFor(urls!.radios!, urls!.admin!, pki),
      origin: urls!.radios!,
      stop: () => own.lifetime.end(),
    };
  }

  /** Registered, with a grant on each channel. */
  async function addRadio(serialNumber: string, lowsMhz: number[], more = {}) {
    const installation = {
      latitudeDeg: 39,
      longitudeDeg: -98,
      heightM: 3,
      heightType: 'AGL',
      indoor: true,
      antennaGainDbi: 0,
    };
    const registration = {
      fccId: 'FCC',
      serialNumber,
      userId: 'user',
      category: 'A',
      radioTechnology: 'NR',
      groups: [],
      installation,
      ...more,
    };
    const cbsdId = cbsdIdOf(registration);
    const grants = lowsMhz.map((lowMhz) => ({
      cbsdId,
      grantId: `${serialNumber}-${lowMhz}`,
      channelType: 'GAA',
      expiresAtMs: 4e12,
      operation: {
        maxEirpDbmPerMhz: 10,
        range: { lowHz: lowMhz * 1e6, highHz: (lowMhz + 5) * 1e6 },
      },
    }));
    await journal.record({ kind: 'radio', id: cbsdId }, serviceCause('test'), [
      { $case: 'radioRegistered', value: { cbsdId, registration, requiredMeasurements: [] } },
      ...grants.map((value) => ({ $case: 'grantIssued' as const, value })),
    ]);
    return cbsdId;
  }

  return {
    pki,
    clock,
    startReplica,
    addRadio,
    reset: () => journal.startHistory(serviceCause('test')),
  };
}

export type SyncServices = Awaited<ReturnType<typeof startSyncServices>>;
export type SyncReplica = Awaited<ReturnType<SyncServices['startReplica']>>;
