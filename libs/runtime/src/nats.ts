import {
  connect,
  NatsError,
  type ConnectionOptions,
  type Consumer,
  type JetStreamManager,
  type JsMsg,
  type NatsConnection,
  type StreamConfig,
  type StreamInfo,
} from 'nats';
import { messageOf, UnavailableError } from './errors.ts';
import type { Lifetime } from './lifetime.ts';

/** JetStream's error codes, from the server's errors.json. */
const JETSTREAM_ERRORS = {
  streamNameInUse: [10058],
  streamNotFound: [10059],
  messageNotFound: [10037],
  wrongLastSequence: [10071, 10164],
};

export function isJetStreamError(error: unknown, kind: keyof typeof JETSTREAM_ERRORS): boolean {
  return (
    error instanceof NatsError && JETSTREAM_ERRORS[kind].includes(error.api_error?.err_code ?? 0)
  );
}

/** Connects, and reconnects for as long as the lifetime lasts. */
export async function connectNats(
  urls: string[],
  name: string,
  lifetime: Lifetime,
): Promise<NatsConnection> {
  const servers = urls.map((url) => new URL(url));
  const hosts = servers.map((server) => server.host);
  try {
    const nats = await connect({
      servers: hosts,
      name,
      // The client reads neither credentials nor the scheme from a URL.
      ...credentialsIn(servers[0]),
      ...(servers[0].protocol === 'tls:' ? { tls: {} } : {}),
      timeout: 10_000,
      maxReconnectAttempts: -1,
      reconnectTimeWait: 250,
      pingInterval: 10_000,
      // Otherwise every request captures a stack trace.
      noAsyncTraces: true,
    });
    lifetime.defer(() => nats.close());
    return nats;
  } catch (error) {
    throw new UnavailableError(
      `cannot connect to NATS at ${hosts.join(', ')}: ${messageOf(error)}`,
    );
  }
}

function credentialsIn({ username, password }: URL): ConnectionOptions {
  if (password) return { user: decodeURIComponent(username), pass: decodeURIComponent(password) };
  return username ? { token: decodeURIComponent(username) } : {};
}

/** Creates a stream unless it exists. An existing one keeps its settings, such as its replicas. */
export async function ensureStream(
  manager: JetStreamManager,
  config: Partial<StreamConfig> & { name: string },
): Promise<StreamInfo> {
  try {
    return await manager.streams.info(config.name);
  } catch (error) {
    if (!isJetStreamError(error, 'streamNotFound')) throw error;
  }
  try {
    return await manager.streams.add(config);
  } catch (error) {
    // Another replica was first.
    if (!isJetStreamError(error, 'streamNameInUse')) throw error;
    return manager.streams.info(config.name);
  }
}

/** One pull: up to `count` messages as they arrive, until the wait is over or the signal aborts. */
export async function* pullMessages(
  consumer: Consumer,
  count: number,
  waitMs: number,
  signal?: AbortSignal,
): AsyncGenerator<JsMsg> {
  const messages = await consumer.fetch({ max_messages: count, expires: waitMs });
  const stop = (): void => messages.stop();
  signal?.addEventListener('abort', stop);
  try {
    if (!signal?.aborted) yield* messages;
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

/** Reports any failure of a call to NATS as unavailability, which callers may retry. */
export async function orUnavailable<T>(doing: string, call: Promise<T>): Promise<T> {
  try {
    return await call;
  } catch (error) {
    throw new UnavailableError(`cannot ${doing}: ${messageOf(error)}`, { cause: error });
  }
}
