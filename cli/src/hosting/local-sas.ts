import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { openDataFolder } from '@breakwater/geodata';
import { isSyntheticData, writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { lockStateFolder, messageOf, startEmbeddedNats, type Settings } from '@breakwater/runtime';
import { announceRunning, forgetRunning } from './running-file.ts';
import { startService, type Host } from './services.ts';

export interface LocalSas {
  radiosUrl: string;
  adminUrl: string;
  consoleUrl: string;
  escGrpcUrl?: string;
  pkiDir: string;
  dataDir: string;
  auditAddress: string;
  grpcToken: string;
  synthetic: boolean;
  settings: Settings;
}

/** Starts every service in this process, over real gRPC and a real NATS server. */
export async function startLocalSas(given: Settings, outerHost: Host): Promise<LocalSas> {
  const { lifetime } = outerHost;
  await lockStateFolder(given.state, lifetime);
  forgetRunning(given.state);
  await requireFreePorts(given);
  // The services check these folders too, but by then the state folder has been written to.
  if (given.data !== undefined)
    openDataFolder(given.data, { missingTerrain: given.missingTerrain });
  if (given.pki !== undefined && !existsSync(join(given.pki, 'ca.cert'))) {
    throw new Error(`--pki ${given.pki} holds no ca.cert; "breakwater pki init" makes a PKI`);
  }

  const pki = resolve(given.pki ?? join(given.state, 'pki'));
  const data = resolve(given.data ?? join(given.state, 'synthetic-data'));
  if (given.pki === undefined) await ensureDevelopmentPki(pki);
  if (given.data === undefined) writeDemonstrationScene(data);
  const synthetic = isSyntheticData(data);
  const host = {
    lifetime,
    logger: outerHost.logger.child(synthetic ? { terrain: 'synthetic' } : {}),
  };

  const natsUrl = given.natsUrl ?? [
    await startEmbeddedNats(join(given.state, 'nats'), host.logger, lifetime),
  ];
  const grpcToken = given.grpcToken ?? randomBytes(24).toString('hex');
  // The generated scene is one tile in an open sea.
  const missingTerrain = given.data === undefined ? 'sea-level' : given.missingTerrain;
  const shared = {
    pki,
    data,
    grpcToken,
    missingTerrain,
    profile: given.profile,
    admission: given.admission,
    adminId: given.adminId,
  };
  const settings: Settings = { ...given, ...shared, natsUrl, grpcHost: '127.0.0.1', grpcPort: 0 };

  await startService('propagation', settings, host);
  const incumbentProtectionAddress = (await startService('incumbent-protection', settings, host))
    .grpcAddress;
  const addresses = {
    incumbentProtectionAddress,
    registrationAddress: (await startService('registration', settings, host)).grpcAddress,
    grantAddress: (await startService('grant', { ...settings, incumbentProtectionAddress }, host))
      .grpcAddress,
    escIngestAddress: (await startService('esc-ingest', settings, host)).grpcAddress,
    sasSyncAddress: (await startService('sas-sync', settings, host)).grpcAddress,
  };
  const auditAddress = (await startService('audit', settings, host)).grpcAddress;
  const gateway = await startService('gateway', { ...settings, ...addresses }, host);
  const statusPage = await startService('console', { ...settings, ...addresses }, host);

  announceRunning(
    given.state,
    {
      flags: {
        ...shared,
        ...addresses,
        natsUrl: natsUrl.join(','),
        enhancedAntennas: String(given.enhancedAntennas),
      },
      auditAddress,
    },
    lifetime,
  );
  return {
    radiosUrl: gateway.urls!.radios!,
    adminUrl: gateway.urls!.admin!,
    consoleUrl: statusPage.urls!.console!,
    escGrpcUrl: gateway.urls!.escGrpc,
    pkiDir: pki,
    dataDir: data,
    auditAddress,
    grpcToken,
    synthetic,
    settings,
  };
}

/** The listeners open last. Trying their ports first means that a busy one changes nothing. */
async function requireFreePorts(settings: Settings): Promise<void> {
  const wanted = [
    { flag: '--port', host: settings.host, port: settings.port },
    { flag: '--admin-port', host: settings.adminHost, port: settings.adminPort },
    { flag: '--console-port', host: settings.consoleHost, port: settings.consolePort },
    ...(settings.escGrpcPort === undefined
      ? []
      : [{ flag: '--esc-grpc-port', host: settings.host, port: settings.escGrpcPort }]),
  ].map((listener) => ({ ...listener, server: createServer((socket) => socket.destroy()) }));
  try {
    for (const { flag, host, port, server } of wanted) {
      await once(server.listen(port, host), 'listening').catch((cause: NodeJS.ErrnoException) => {
        const problem =
          cause.code === 'EADDRINUSE'
            ? `is already in use; choose another ${flag}`
            : `cannot be used for ${flag}: ${messageOf(cause)}`;
        throw new Error(`port ${port} on ${host} ${problem}`, { cause });
      });
    }
  } finally {
    await Promise.all(wanted.map(({ server }) => new Promise((closed) => server.close(closed))));
  }
}
