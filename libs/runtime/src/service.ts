import type { NatsConnection } from 'nats';
import type { Lifetime } from './lifetime.ts';
import type { Logger } from './logger.ts';
import type { Settings } from './settings.ts';

/** What a service is started with, by `breakwater up` and `breakwater serve` alike. */
export interface ServiceContext {
  settings: Settings;
  logger: Logger;
  lifetime: Lifetime;
  /** Milliseconds since the epoch. Tests pass a clock of their own. */
  now: () => number;
  /** The service's connection, opened on first use. */
  nats: () => Promise<NatsConnection>;
}

export interface RunningService {
  /** HOST:PORT of its gRPC listener, which also answers health checks. */
  grpcAddress: string;
  /** Its HTTP listeners, by what they serve. */
  urls?: { radios?: string; admin?: string; console?: string; escGrpc?: string };
}
