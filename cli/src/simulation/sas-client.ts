import { readFileSync } from 'node:fs';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { Agent, request } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

const BATCH_SIZE = 100;
const TIMEOUT_MS = 60_000;

export interface HttpReply {
  status: number;
  headers: IncomingHttpHeaders;
  body: unknown;
}

/** An item of a reply, as far as our own clients read it. */
export interface ProtocolAnswer {
  cbsdId?: string;
  grantId?: string;
  response: { responseCode: number; responseMessage: string };
}

/** Calls a SAS over mutual TLS, as a domain proxy, a radio or an administrator would. */
export class SasClient {
  readonly #agent: Agent;

  /** `identity` is the stem of a certificate and its key in the PKI folder. */
  constructor(
    private readonly baseUrl: string,
    pkiDir: string,
    identity: string,
  ) {
    const read = (name: string): Buffer => readFileSync(join(pkiDir, name));
    const files = {
      ca: read('ca.cert'),
      cert: read(`${identity}.cert`),
      key: read(`${identity}.key`),
    };
    this.#agent = new Agent({ ...files, keepAlive: true, maxSockets: 32, timeout: TIMEOUT_MS });
  }

  async send(path: string, body: string, headers: Record<string, string> = {}): Promise<HttpReply> {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const options = {
        method: 'POST',
        agent: this.#agent,
        headers: { 'content-type': 'application/json', ...headers },
      };
      const outgoing = request(new URL(path, this.baseUrl), options, resolve);
      outgoing.on('timeout', () => outgoing.destroy(new Error(`${path} was not answered in time`)));
      outgoing.on('error', reject).end(body);
    });
    const reply = await text(response);
    return {
      status: response.statusCode ?? 0,
      headers: response.headers,
      body: reply ? JSON.parse(reply) : undefined,
    };
  }

  /** Throws unless the reply is HTTP 200. */
  async post<Reply>(path: string, json: object = {}): Promise<Reply> {
    const { status, body } = await this.send(path, JSON.stringify(json));
    if (status !== 200)
      throw new Error(`${path} answered HTTP ${status}: ${(body as { error?: string })?.error}`);
    return body as Reply;
  }

  /** One of the six methods, for any number of items. */
  async call(method: string, items: object[]): Promise<ProtocolAnswer[]> {
    const answers: ProtocolAnswer[] = [];
    for (let start = 0; start < items.length; start += BATCH_SIZE) {
      const batch = { [`${method}Request`]: items.slice(start, start + BATCH_SIZE) };
      const reply = await this.post<Record<string, ProtocolAnswer[]>>(`/v1.2/${method}`, batch);
      answers.push(...reply[`${method}Response`]);
    }
    return answers;
  }

  close(): void {
    this.#agent.destroy();
  }
}
