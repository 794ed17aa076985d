import {
  requireSetting,
  serveGrpc,
  urlOf,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { ANTENNA_PATH, antennaRoutes } from './admin/antenna-routes.ts';
import { adminRoutes } from './admin/routes.ts';
import { connectBackends } from './backends.ts';
import { startDoor, TrustStore, type DoorOptions } from './door/mod.ts';
import { startGrpcDoor } from './esc/grpc-door.ts';
import { OperatorDesk } from './esc/operator-desk.ts';
import { ESC_PATH, escOperatorRoutes } from './esc/routes.ts';
import { isPeerPath, peerRoutes } from './peers/routes.ts';
import { radioRoutes } from './radio/routes.ts';

export async function startGateway(context: ServiceContext): Promise<RunningService> {
  const { settings, logger, lifetime } = context;
  const backends = connectBackends(context);
  const trust = await TrustStore.open({
    pkiDir: requireSetting(settings, 'pki'),
    adminCertFiles: settings.adminCerts,
    crlUrls: settings.crlUrls,
    refreshSeconds: settings.crlRefreshSeconds,
    logger,
  });
  lifetime.defer(() => trust.close());

  const open = async (
    options: Pick<DoorOptions, 'name' | 'host' | 'port' | 'handle'>,
  ): Promise<string> => {
    const door = await startDoor({ ...options, trust, logger });
    lifetime.defer(() => door.close());
    return urlOf('https', options.host, door.port);
  };
  const { host, port, adminHost, adminPort, escGrpcPort } = settings;
  const desk = new OperatorDesk(backends.esc, context.now);
  const escs = escOperatorRoutes(desk, logger);
  const antennas = antennaRoutes(context, backends);
  const peers = peerRoutes(context, backends);
  const radios = radioRoutes(context, backends);
  const handle: DoorOptions['handle'] = (request) => {
    if (request.path.startsWith(ESC_PATH)) return escs(request);
    if (request.path.startsWith(ANTENNA_PATH)) return antennas(request);
    return (isPeerPath(request.path) ? peers : radios)(request);
  };
  const urls = {
    radios: await open({ name: 'radio', host, port, handle }),
    admin: await open({
      name: 'admin',
      host: adminHost,
      port: adminPort,
      handle: adminRoutes(context, backends, trust),
    }),
    ...(escGrpcPort !== undefined && {
      escGrpc: urlOf('https', host, await startGrpcDoor(context, escGrpcPort, trust, desk)),
    }),
  };
  // Ready whatever its backends' state: it then answers 503, which tells radios to try again.
  return { ...(await serveGrpc(context, { checkReady: () => Promise.resolve() })), urls };
}
