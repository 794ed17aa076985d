// The gRPC listener for ESC operators. It does its own TLS, so that it trusts exactly whom the
// HTTPS doors trust, and gives each connection a gRPC server that knows its client.
import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import { ServerCredentials } from '@grpc/grpc-js';
import { messageOf, type ServiceContext } from '@breakwater/runtime';
import { admit, Connections } from '../door/connections.ts';
import { DEFAULT_DOOR_LIMITS, HttpError, type TrustStore } from '../door/mod.ts';
import { operatorServer } from './grpc-service.ts';
import type { OperatorDesk } from './operator-desk.ts';

const MAX_CONNECTIONS = 2000;

/** Resolves to the port, and listens until the context's lifetime ends. */
export async function startGrpcDoor(
  { settings: { host }, logger, lifetime }: ServiceContext,
  port: number,
  trust: TrustStore,
  desk: OperatorDesk,
): Promise<number> {
  const { handshakeTimeoutMs, lingerMs, spareConnections } = DEFAULT_DOOR_LIMITS;
  const connections = new Connections(trust, MAX_CONNECTIONS);
  const listener = createServer({
    ...trust.tlsOptions,
    ALPNProtocols: ['h2'],
    requestCert: true,
    // A status can tell the operator what is wrong.
    rejectUnauthorized: false,
    handshakeTimeout: handshakeTimeoutMs,
    noDelay: true,
  });
  listener.maxConnections = MAX_CONNECTIONS + spareConnections;
  listener.on('connection', (socket: Socket) => connections.addTransport(socket));
  listener.on('tlsClientError', (_, socket) => socket.destroy());
  listener.on('secureConnection', (socket: TLSSocket) => {
    socket.on('error', () => socket.destroy());
    if (socket.alpnProtocol !== 'h2') return void socket.destroy();
    connections.addSecured(socket);
    const connection = connections.get(socket)!;
    const server = operatorServer(() => admit(connection), desk, logger);
    socket.once('close', () => server.forceShutdown());
    server.createConnectionInjector(ServerCredentials.createInsecure()).injectConnection(socket);
    if (connection.standing instanceof HttpError)
      setTimeout(() => socket.destroy(), lingerMs).unref();
  });

  await once(listener.listen({ host, port }), 'listening').catch((cause: unknown) => {
    throw new Error(`cannot start the ESC gRPC listener: ${messageOf(cause)}`, { cause });
  });
  listener.on('error', (error) => logger.error({ err: error }, 'a connection was not accepted'));
  lifetime.defer(trust.onTlsChange((options) => listener.setSecureContext(options)));
  // Streams never end of themselves, and a report that is not answered is sent again.
  lifetime.defer(() => {
    const closed = once(listener.close(), 'close');
    connections.destroyAll();
    return closed;
  });
  return (listener.address() as AddressInfo).port;
}
