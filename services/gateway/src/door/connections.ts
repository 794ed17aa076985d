import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { ClientIdentity } from '@breakwater/pki';
import {
  type Credential,
  findRefusal,
  untrusted,
  HttpError,
  type TrustStore,
} from '@breakwater/tls';

const HANDSHAKE_FAULTS: Record<string, string> = {
  CERT_HAS_EXPIRED: 'has expired',
  CERT_NOT_YET_VALID: 'is not yet valid',
  INVALID_PURPOSE: 'is not meant for TLS clients',
};

export interface Connection {
  /** Settled once, after the handshake: who this is, or why it will not be served. */
  standing: Credential | HttpError;
  /** One for each request in flight. */
  responses: Set<ServerResponse>;
}

/** The client, if its certificate is still good. Throws an `HttpError` if not. */
export function admit({ standing }: Connection): ClientIdentity {
  if (standing instanceof HttpError) throw standing;
  const refusal = findRefusal(standing, Date.now());
  if (refusal) throw refusal;
  return standing.identity;
}

/** One door's open connections. */
export class Connections {
  /** Every TCP connection, so also those that are still in their handshake. */
  readonly #transports = new Set<Socket>();
  readonly #secured = new Map<Socket, Connection>();
  #trustedCount = 0;
  #isDraining = false;

  constructor(
    private readonly trust: TrustStore,
    private readonly maxConnections: number,
  ) {}

  get isDraining(): boolean {
    return this.#isDraining;
  }

  get(socket: Socket): Connection | undefined {
    return this.#secured.get(socket);
  }

  addTransport(socket: Socket): void {
    this.#transports.add(socket);
    socket.once('close', () => this.#transports.delete(socket));
  }

  addSecured(socket: TLSSocket): void {
    const standing = this.#standingOf(socket);
    const share = standing instanceof HttpError ? 0 : 1;
    this.#secured.set(socket, { standing, responses: new Set() });
    this.#trustedCount += share;
    socket.once('close', () => {
      this.#secured.delete(socket);
      this.#trustedCount -= share;
      if (this.#isDraining && this.#secured.size === 0) this.destroyAll();
    });
    this.closeIfDrained(socket);
  }

  /** From now on, each connection closes as soon as it has no request in flight. */
  drain(): void {
    this.#isDraining = true;
    if (this.#secured.size === 0) this.destroyAll();
    for (const socket of this.#secured.keys()) this.closeIfDrained(socket);
  }

  closeIfDrained(socket: Socket): void {
    if (this.#isDraining && this.get(socket)?.responses.size === 0) socket.destroySoon();
  }

  destroyAll(): void {
    for (const socket of [...this.#secured.keys(), ...this.#transports]) socket.destroy();
  }

  #standingOf(socket: TLSSocket): Credential | HttpError {
    const certificate = socket.getPeerX509Certificate();
    if (!certificate) return untrusted('a client certificate is required');
    if (!socket.authorized) {
      const code = String(socket.authorizationError);
      const fault = HANDSHAKE_FAULTS[code] ?? `is not from a trusted CA (${code})`;
      return untrusted(`the client certificate ${fault}`);
    }
    let credential: Credential;
    try {
      credential = this.trust.credentialOf(certificate);
    } catch (error) {
      return error instanceof HttpError ? error : untrusted('the client certificate is malformed');
    }
    const refusal = findRefusal(credential, Date.now());
    if (refusal) return refusal;
    if (this.#trustedCount < this.maxConnections) return credential;
    return new HttpError(503, `too many connections; the limit is ${this.maxConnections}`, {
      connection: 'close',
      'retry-after': '5',
    });
  }
}
