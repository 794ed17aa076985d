import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { createServer, type Server } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import type { TrustStore } from '@breakwater/tls';
import type { Logger } from 'pino';
import { admit, Connections } from './connections.ts';
import { type DoorRequest, type DoorResponse, exchange } from './exchange.ts';
import { type DoorLimits, resolveLimits } from './limits.ts';

const REFUSAL_LOG_INTERVAL_MS = 1000;

const LISTEN_PROBLEMS: Record<string, string> = {
  EADDRINUSE: 'the port is already in use',
  EACCES: 'permission denied',
  EADDRNOTAVAIL: 'this machine has no such address',
};

export interface DoorOptions {
  /** Names this listener in logs and errors, as in "the admin listener". */
  name: string;
  host: string;
  /** 0 picks a free one. */
  port: number;
  trust: TrustStore;
  logger: Logger;
  limits?: Partial<DoorLimits>;
  /** Called for trusted clients only. Roles are the handler's to check. */
  handle: (request: DoorRequest) => Promise<DoorResponse>;
}

export interface Door {
  port: number;
  /** Stops listening, and lets requests in flight finish for up to `closeTimeoutMs`. */
  close(): Promise<void>;
}

/** Starts an HTTPS listener with mutual TLS. */
export async function startDoor(options: DoorOptions): Promise<Door> {
  const { name, host, port, trust, handle } = options;
  const limits = resolveLimits(options.limits);
  const logger = options.logger.child({ listener: name });
  const logRefusal = refusalLog(logger);
  const connections = new Connections(trust, limits.maxConnections);
  const server = createHttpsServer(trust, limits);

  function serve(request: IncomingMessage, response: ServerResponse, expects = false): void {
    const { socket } = request;
    const connection = connections.get(socket);
    if (!connection) return void socket.destroy();
    connection.responses.add(response);
    response.once('close', () => {
      connection.responses.delete(response);
      connections.closeIfDrained(socket);
    });
    const context = {
      limits,
      logger,
      handle,
      isClosing: () => connections.isDraining,
      admit: () => {
        try {
          return admit(connection);
        } catch (error) {
          logRefusal((error as Error).message, socket.remoteAddress);
          throw error;
        }
      },
    };
    exchange(request, response, context, expects).catch((error: unknown) => {
      logger.error({ err: error }, 'an answer could not be sent');
      socket.destroy();
    });
  }

  server.on('connection', (socket: Socket) => connections.addTransport(socket));
  server.prependListener('secureConnection', (socket) => connections.addSecured(socket));
  server.on('request', serve);
  server.on('checkContinue', (request, response) => serve(request, response, true));
  server.on('drop', (peer?: { remoteAddress?: string }) =>
    logRefusal('too many connections', peer?.remoteAddress),
  );
  server.on('clientError', (error: NodeJS.ErrnoException, socket: Socket) => {
    const connection = connections.get(socket);
    // Health probes connect and hang up; that is not worth a line.
    if (error.code !== 'ECONNRESET') logRefusal(error.code ?? error.message, socket.remoteAddress);
    // With an answer already under way, another would garble it.
    const isSilent = connection && [...connection.responses].every((each) => !each.headersSent);
    if (isSilent && socket.writable) socket.write(protocolErrorAnswer(error, limits));
    socket.destroy();
  });

  try {
    await once(server.listen({ host, port, backlog: limits.spareConnections }), 'listening');
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException;
    const address = host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
    const problem = LISTEN_PROBLEMS[code] ?? message;
    throw new Error(`cannot start the ${name} listener on ${address}: ${problem}`, { cause });
  }
  server.on('error', (error) => logger.error({ err: error }, 'a connection could not be accepted'));
  server.setSecureContext(trust.tlsOptions);
  const unsubscribe = trust.onTlsChange((tlsOptions) => server.setSecureContext(tlsOptions));

  async function close(): Promise<void> {
    unsubscribe();
    const timer = setTimeout(() => connections.destroyAll(), limits.closeTimeoutMs);
    const closed = once(server.close(), 'close');
    connections.drain();
    await closed;
    clearTimeout(timer);
  }
  let closing: Promise<void> | undefined;
  return { port: (server.address() as AddressInfo).port, close: () => (closing ??= close()) };
}

function createHttpsServer(trust: TrustStore, limits: DoorLimits): Server {
  const server = createServer({
    ...trust.tlsOptions,
    requestCert: true,
    // Node would hang up without a TLS alert. HTTP 403 can tell an installer what is wrong.
    rejectUnauthorized: false,
    handshakeTimeout: limits.handshakeTimeoutMs,
    headersTimeout: limits.headersTimeoutMs,
    // Bodies have their own timers, which give a clearer answer.
    requestTimeout: 0,
    connectionsCheckingInterval: Math.min(1000, Math.ceil(limits.headersTimeoutMs / 4)),
    keepAliveTimeout: limits.idleTimeoutMs,
    maxHeaderSize: limits.maxHeaderBytes,
    // Some radios send none.
    requireHostHeader: false,
    noDelay: true,
  });
  server.maxConnections = limits.maxConnections + limits.spareConnections;
  return server;
}

/** The whole HTTP answer to a request that never got as far as a handler. */
function protocolErrorAnswer({ code }: NodeJS.ErrnoException, limits: DoorLimits): string {
  const known: Record<string, [number, string]> = {
    ERR_HTTP_REQUEST_TIMEOUT: [
      408,
      `the headers did not arrive within ${limits.headersTimeoutMs / 1000} s`,
    ],
    HPE_HEADER_OVERFLOW: [
      431,
      `the headers are larger than the limit of ${limits.maxHeaderBytes} bytes`,
    ],
  };
  const [status, error] = known[code ?? ''] ?? [400, `the request is not valid HTTP (${code})`];
  const body = JSON.stringify({ error });
  return [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    `Date: ${new Date().toUTCString()}`,
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    'Connection: close',
    '',
    body,
  ].join('\r\n');
}

/** Anyone can cause a refusal, so they are logged at a bounded rate and the rest are counted. */
function refusalLog(logger: Logger): (reason: string, address?: string) => void {
  let nextMs = 0;
  let unlogged = 0;
  return (reason, address) => {
    if (performance.now() < nextMs) return void unlogged++;
    logger.warn({ reason, address, unlogged }, 'a client was refused');
    nextMs = performance.now() + REFUSAL_LOG_INTERVAL_MS;
    unlogged = 0;
  };
}
