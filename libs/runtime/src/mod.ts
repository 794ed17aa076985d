export { urlOf } from './addresses.ts';
export { ClearanceStore } from './clearance-store.ts';
export { InvalidRequestError, messageOf, NotFoundError, UnavailableError } from './errors.ts';
export { ExpiringValues } from './expiring-value.ts';
export { connectGrpc, connectHealth, connectService, GRPC_DEADLINE_MS } from './grpc-client.ts';
export { describeMethod, type GrpcMethods } from './grpc-definition.ts';
export { serveGrpc, type GrpcApi } from './grpc-server.ts';
export { Lease } from './lease.ts';
export { Lifetime, pause, shutdownRequested } from './lifetime.ts';
export { startEmbeddedNats } from './local/embedded-nats.ts';
export { isStateFolderLocked, lockStateFolder } from './local/state-lock.ts';
export { createLogger, type Logger } from './logger.ts';
export {
  connectNats,
  ensureStream,
  isJetStreamError,
  orUnavailable,
  pullMessages,
} from './nats.ts';
export type { RunningService, ServiceContext } from './service.ts';
export {
  readSettings,
  requireCertification,
  requireSetting,
  type SettingName,
  type Settings,
} from './settings.ts';
export { currentTraceId, inSpan, startTelemetry, untraced } from './telemetry.ts';
export { JobFailedError, JobSubmitter } from './work-queue/submitter.ts';
export { workOnQueue } from './work-queue/worker.ts';
