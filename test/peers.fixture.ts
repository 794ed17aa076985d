// Both ends of the SAS-SAS protocol, for tests: a client, and a made-up peer on loopback.
import { createHash, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createServer, request } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll } from 'vitest';

export const sha1 = (content: string | Buffer) => createHash('sha1').update(content).digest('hex');
export const timeText = (timeMs: number) => new Date(timeMs).toISOString().replace(/\.\d+/, '');

export const fingerprintOf = (pki: string, name: string) =>
  new X509Certificate(readFileSync(join(pki, `${name}.cert`))).fingerprint;

function identityOf(pki: string, name: string) {
  const [ca, cert, key] = ['ca.cert', `${name}.cert`, `${name}.key`].map((file) =>
    readFileSync(join(pki, file)),
  );
  return { ca, cert, key };
}

/** `target` is a whole URL, or follows `baseUrl`. With a body, it is a POST. */
export function peerCaller(baseUrl: string, pki: string, name: string) {
  return async (
    target: string,
    { body, headers = {}, method }: { body?: unknown; headers?: object; method?: string } = {},
  ) => {
    const options = {
      ...identityOf(pki, name),
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      headers: { 'content-type': 'application/json', ...headers },
    };
    const outgoing = request(
      target.startsWith('https:') ? target : `${baseUrl}/${target}`,
      options,
    );
    const [reply] = await once(outgoing.end(JSON.stringify(body)), 'response');
    const bytes = await buffer(reply);
    return {
      status: reply.statusCode,
      headers: reply.headers,
      reason: reply.headers['x-error-reason'],
      bytes,
      get json() {
        return JSON.parse(bytes.toString());
      },
    };
  };
}

const servers: ReturnType<typeof createServer>[] = [];
afterAll(() => servers.forEach((server) => server.close().closeAllConnections()));

type Handler = (request: IncomingMessage & { body: string }, response: ServerResponse) => unknown;

/** Serves a dump, takes pushes, and answers 404 otherwise. `interfere` may answer first. */
export async function startMockPeer(pki: string, name: string, now = Date.now) {
  const files = new Map<string, string>();
  const peer = {
    url: '',
    certificateHash: fingerprintOf(pki, name),
    requests: [] as { method: string; url: string; body: string; range?: string }[],
    dump: { files: [] as Record<string, unknown>[], generationDateTime: '' },
    interfere: undefined as Handler | undefined,
    /** One file for each list of records. */
    publish(lists: { id?: string }[][], generatedAtMs = now()) {
      const listed = lists.map((recordData, index) => {
        const content = JSON.stringify({ recordData }, undefined, 2);
        files.set(`/v1.3/files/${index}`, content);
        const recordType = recordData[0]?.id?.split('/')[0] ?? 'cbsd';
        return {
          url: `${peer.url}/files/${index}`,
          checksum: sha1(content),
          size: Buffer.byteLength(content),
          version: 'v1.3',
          recordType,
        };
      });
      peer.dump = { generationDateTime: timeText(generatedAtMs), files: listed };
    },
    contentOf: (path: string) => files.get(path),
  };
  async function answer(incoming: IncomingMessage, response: ServerResponse) {
    const { method = '', url = '', headers } = incoming;
    const body = (await buffer(incoming)).toString();
    peer.requests.push({ method, url, body, range: headers.range });
    response.setHeader('date', new Date(now()).toUTCString());
    if (peer.interfere?.(Object.assign(incoming, { body }), response)) return;
    const content = url === '/v1.3/dump' ? JSON.stringify(peer.dump) : files.get(url);
    response.statusCode = method === 'POST' || content !== undefined ? 200 : 404;
    response.end(content);
  }
  const options = { ...identityOf(pki, name), requestCert: true, rejectUnauthorized: true };
  const server = createServer(
    options,
    (incoming, response) => void answer(incoming, response).catch(() => response.destroy()),
  );
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  peer.url = `https://127.0.0.1:${(server.address() as AddressInfo).port}/v1.3`;
  return peer;
}

export const sensorRecord = (id: string, latitude: number, longitude: number) => ({
  id,
  installationParam: {
    latitude,
    longitude,
    height: 10,
    heightType: 'AGL',
    antennaAzimuth: 0,
    antennaDowntilt: 1,
    azimuthRadiationPattern: Array.from({ length: 360 }, (_, angle) => ({ angle, gain: 0 })),
  },
});
