import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { request, type Agent } from 'node:https';
import type { PeerAdded } from '@breakwater/contracts';
import { INSTANCE_HEADER, MAX_CLOCK_OFFSET_MS, REASON_HEADER } from '@breakwater/domain/peers';
import { messageOf } from '@breakwater/runtime';
import { checkDestination, loopbackPolicy, type TrustStore } from '@breakwater/tls';
import type { Desk } from './desk.ts';
import { agentFor, KEY_KINDS, type KeyKind } from './peer-tls.ts';

/** Of one request, in peer timeouts, so that a trickle ends too. A file has a limit of its own. */
const TIMEOUTS_PER_CALL = 4;
const MAX_RESUMPTIONS = 3;

/** The peer answered, with a status other than success. */
export class PeerAnswerError extends Error {
  constructor(
    readonly status: number,
    reason: unknown,
  ) {
    super(
      `it answered HTTP ${status}${typeof reason === 'string' ? `: ${reason.slice(0, 300)}` : ''}`,
    );
  }

  /** A Release 2 SAS need serve nothing but dumps (TS-3003, Table 1). */
  get isUnsupported(): boolean {
    return [404, 405, 501].includes(this.status);
  }
}

class CutOffError extends Error {}

interface Call {
  method?: string;
  headers?: OutgoingHttpHeaders;
  body?: string;
  signal: AbortSignal;
}

/** One piece of business with one peer. Redirects are never followed. */
export class PeerClient {
  /** Its clock less ours, at its latest answer. */
  clockOffsetMs = 0;
  readonly #agents: Partial<Record<KeyKind, Agent>> = {};
  #keyKinds: readonly KeyKind[] = KEY_KINDS;

  constructor(
    private readonly desk: Desk,
    private readonly peer: PeerAdded,
    private readonly trust: TrustStore,
    private readonly signal: AbortSignal,
  ) {}

  /** TS-0096, 7.2. */
  get clockProblem(): string | undefined {
    if (Math.abs(this.clockOffsetMs) <= MAX_CLOCK_OFFSET_MS) return undefined;
    return `its clock is more than 60 s ${this.clockOffsetMs > 0 ? 'ahead of' : 'behind'} ours`;
  }

  /** `path` follows the peer's base URL. */
  async *get(path: string, maxBytes: number): AsyncGenerator<Buffer> {
    const limit = this.#limit();
    try {
      const reply = await this.#call(`${this.peer.url}/${path}`, { signal: limit.signal });
      if (this.clockProblem) {
        reply.destroy();
        throw new Error(this.clockProblem);
      }
      yield* this.#body(reply, maxBytes, limit.signal);
    } finally {
      limit.release();
    }
  }

  async post(path: string, body: string): Promise<void> {
    const limit = this.#limit();
    try {
      const headers = { 'content-type': 'application/json' };
      const call = { method: 'POST', headers, body, signal: limit.signal };
      const reply = await this.#call(`${this.peer.url}/${path}`, call);
      // The status is the whole answer.
      if (reply.headers['content-length'] === '0') reply.resume();
      else reply.destroy();
    } finally {
      limit.release();
    }
  }

  /** A dump's file, at most `sizeBytes` of it. A broken transfer goes on by a range request. */
  async *download(url: string, sizeBytes: number): AsyncGenerator<Buffer> {
    const { signal } = this;
    let received = 0;
    for (let resumptions = 0; ; resumptions++) {
      const headers = received > 0 ? { range: `bytes=${received}-` } : {};
      const reply = await this.#call(url, { headers, signal });
      if (received > 0 && !reply.headers['content-range']?.startsWith(`bytes ${received}-`)) {
        reply.destroy();
        throw new Error(`it was cut off after ${received} bytes, and cannot be resumed`);
      }
      try {
        for await (const chunk of this.#body(reply, sizeBytes - received, signal)) {
          received += chunk.length;
          yield chunk;
        }
        return;
      } catch (cause) {
        if (!(cause instanceof CutOffError)) throw cause;
        if (received === sizeBytes) return;
        if (resumptions === MAX_RESUMPTIONS)
          throw new Error(`it was cut off after ${received} bytes`, { cause });
      }
    }
  }

  /** Throws unless the operator has named this URL's origin for the peer. Does no I/O. */
  admit(address: string): URL {
    const url = checkDestination(address, loopbackPolicy(this.desk.settings));
    if ([new URL(this.peer.url!).origin, ...this.peer.fileOrigins].includes(url.origin)) return url;
    throw new Error(`it lies on ${url.origin}, which is not configured for this peer`);
  }

  close(): void {
    for (const agent of Object.values(this.#agents)) agent.destroy();
  }

  #limit(): { signal: AbortSignal; release: () => void } {
    return withDeadline(this.signal, TIMEOUTS_PER_CALL * this.desk.settings.peerTimeoutSeconds);
  }

  async #call(address: string, call: Call): Promise<IncomingMessage> {
    const url = this.admit(address);
    let firstFailure: unknown;
    for (const kind of this.#keyKinds) {
      let isInHandshake = false;
      try {
        const reply = await this.#send(url, call, kind, (state) => (isInHandshake = state));
        this.#keyKinds = [kind];
        return this.#accept(reply);
      } catch (error) {
        if (call.signal.aborted) throw call.signal.reason;
        if (!isInHandshake || error instanceof SilenceError) throw error;
        // A server with one kind of certificate refuses the other's suites, which tells nothing.
        if (!firstFailure || /handshake failure/.test(messageOf(firstFailure)))
          firstFailure = error;
      }
    }
    throw new Error(`TLS failed: ${messageOf(firstFailure).trim()}`, { cause: firstFailure });
  }

  #send(
    url: URL,
    { method, headers, body, signal }: Call,
    kind: KeyKind,
    onHandshake: (isUnderWay: boolean) => void,
  ): Promise<IncomingMessage> {
    const { settings, now, instance } = this.desk;
    const agent = (this.#agents[kind] ??= agentFor(this.peer, kind, this.trust, settings));
    const own = {
      date: new Date(now()).toUTCString(),
      'accept-encoding': 'identity',
      'user-agent': 'Breakwater',
      [INSTANCE_HEADER]: instance,
    };
    const timeout = settings.peerTimeoutSeconds * 1000;
    return new Promise((resolve, reject) => {
      const options = { method, agent, signal, timeout, headers: { ...own, ...headers } };
      let reply: IncomingMessage | undefined;
      const outgoing = request(url, options, (answer) => resolve((reply = answer)));
      outgoing.on('socket', (socket) => {
        if (outgoing.reusedSocket) return;
        socket.once('connect', () => onHandshake(true));
        socket.once('secureConnect', () => onHandshake(false));
      });
      outgoing.on('timeout', () =>
        (reply ?? outgoing).destroy(new SilenceError(settings.peerTimeoutSeconds)),
      );
      // With several addresses to try, Node reports an AggregateError with no message.
      outgoing.on('error', (error) =>
        reject(error instanceof AggregateError ? (error.errors[0] as Error) : error),
      );
      // After HTTP 101 there is neither a reply nor an error.
      outgoing.on('close', () => reject(new Error('it closed the connection with no answer')));
      outgoing.end(body);
    });
  }

  #accept(reply: IncomingMessage): IncomingMessage {
    const { statusCode = 0, headers } = reply;
    this.clockOffsetMs = Date.parse(headers.date ?? '') - this.desk.now() || 0;
    if (statusCode >= 200 && statusCode < 300) return reply;
    reply.destroy();
    throw new PeerAnswerError(statusCode, headers[REASON_HEADER]);
  }

  async *#body(
    reply: IncomingMessage,
    maxBytes: number,
    signal: AbortSignal,
  ): AsyncGenerator<Buffer> {
    let sizeBytes = 0;
    let isTooLarge = Number(reply.headers['content-length']) > maxBytes;
    try {
      for await (const chunk of isTooLarge ? [] : (reply as AsyncIterable<Buffer>)) {
        if ((isTooLarge = (sizeBytes += chunk.length) > maxBytes)) break;
        yield chunk;
      }
    } catch (cause) {
      signal.throwIfAborted();
      if (cause instanceof SilenceError) throw cause;
      throw new CutOffError(`the reply was cut off after ${sizeBytes} bytes`, { cause });
    } finally {
      if (!reply.complete) reply.destroy();
    }
    if (isTooLarge) throw new Error(`the reply is larger than the ${maxBytes} bytes allowed`);
  }
}

class SilenceError extends Error {
  constructor(seconds: number) {
    super(`it was silent for ${seconds} s`);
  }
}

/** `AbortSignal.any` is not used: in Node 20 it leaks on a long-lived signal. */
export function withDeadline(
  outer: AbortSignal,
  seconds: number,
): { signal: AbortSignal; release: () => void } {
  const limit = new AbortController();
  const stop = (): void => limit.abort(outer.reason);
  const timer = setTimeout(
    () => limit.abort(new Error(`it did not finish within ${seconds} s`)),
    seconds * 1000,
  );
  if (outer.aborted) stop();
  outer.addEventListener('abort', stop);
  const release = (): void => {
    clearTimeout(timer);
    outer.removeEventListener('abort', stop);
  };
  return { signal: limit.signal, release };
}

/** Each piece of business has connections of its own, so a revocation is seen by the next. */
export async function withPeer<Result>(
  desk: Desk,
  peer: PeerAdded,
  signal: AbortSignal,
  work: (client: PeerClient) => Promise<Result>,
): Promise<Result> {
  const client = new PeerClient(desk, peer, await desk.trust(), signal);
  try {
    return await work(client);
  } finally {
    client.close();
  }
}
