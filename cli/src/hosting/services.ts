import {
  connectNats,
  createLogger,
  Lifetime,
  messageOf,
  requireSetting,
  startTelemetry,
  type Logger,
  type RunningService,
  type ServiceContext,
  type Settings,
} from '@breakwater/runtime';
import type { ServiceName } from './service-names.ts';

type Start = (context: ServiceContext) => Promise<RunningService>;

/** Each is loaded only if it is started. */
const SERVICES: Record<ServiceName, () => Promise<Start>> = {
  propagation: async () => (await import('@breakwater/propagation-service')).startPropagation,
  'incumbent-protection': async () =>
    (await import('@breakwater/incumbent-protection-service')).startIncumbentProtection,
  registration: async () => (await import('@breakwater/registration-service')).startRegistration,
  grant: async () => (await import('@breakwater/grant-service')).startGrant,
  'esc-ingest': async () => (await import('@breakwater/esc-ingest-service')).startEscIngest,
  'sas-sync': async () => (await import('@breakwater/sas-sync-service')).startSasSync,
  audit: async () => (await import('@breakwater/audit-service')).startAudit,
  gateway: async () => (await import('@breakwater/gateway-service')).startGateway,
  console: async () => (await import('@breakwater/console-service')).startConsole,
};

/** The process that services run in. */
export interface Host {
  logger: Logger;
  lifetime: Lifetime;
}

/** Sets up logs and traces, runs `work`, and then stops whatever it started, however it ended. */
export async function withHost<Result>(
  processName: string,
  settings: Settings,
  work: (host: Host) => Promise<Result>,
): Promise<Result> {
  const logger = createLogger(settings.logLevel);
  const lifetime = new Lifetime(logger);
  try {
    const stopTelemetry = await startTelemetry(processName, settings.otlpEndpoint);
    lifetime.defer(() =>
      stopTelemetry().catch((error: unknown) =>
        logger.warn({ reason: messageOf(error) }, 'the last traces were not exported'),
      ),
    );
    return await work({ logger, lifetime });
  } finally {
    await lifetime.end();
  }
}

/** The one way in which a service starts, whether alone in its process or beside the others. */
export async function startService(
  name: ServiceName,
  settings: Settings,
  host: Host,
): Promise<RunningService> {
  const logger = host.logger.child({ service: name });
  const lifetime = new Lifetime(logger);
  host.lifetime.defer(() => lifetime.end());
  let connection: ReturnType<ServiceContext['nats']> | undefined;
  const nats: ServiceContext['nats'] = () =>
    (connection ??= connectNats(requireSetting(settings, 'natsUrl'), name, lifetime));
  const start = await SERVICES[name]();
  return start({ settings, logger, lifetime, nats, now: Date.now });
}
