import { createHash } from 'node:crypto';
import dns from 'node:dns';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { ensureDevelopmentPki, issueCertificate } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { installerList, keyPair } from './databases.fixture.ts';
import { checkDatabaseUrl, DatabaseError, pullDatabase, type PullOptions } from './mod.ts';

let caBundle: string;
let identity: { cert: Buffer; key: Buffer };
beforeAll(async () => {
  const dir = scratchFolder();
  await ensureDevelopmentPki(dir);
  const request = {
    kind: 'server',
    name: 'database',
    keyType: 'ec',
    hostnames: ['db.test'],
  } as const;
  const { certFile, keyFile } = await issueCertificate(dir, request);
  caBundle = readFileSync(join(dir, 'ca.cert'), 'utf8');
  identity = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
});

// Every name leads to this file's own servers, so no fault in a guard could reach another host.
const lookup = vi.spyOn(dns, 'lookup');
beforeEach(() => {
  lookup.mockReset().mockImplementation((_name, options, answer = options) => {
    if (options.all) process.nextTick(answer, null, [{ address: '127.0.0.1', family: 4 }]);
    else process.nextTick(answer, null, '127.0.0.1', 4);
  });
});

async function serve(handle: RequestListener) {
  const seen: { url?: string; authorization?: string }[] = [];
  const server = createServer(identity, (request, response) => {
    seen.push({ url: request.url, authorization: request.headers.authorization });
    handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  lookup.mockClear();
  const at = (path = '/db', host = 'localhost') =>
    `https://${host}:${server.address().port}${path}`;
  return { at, seen };
}
const sending = (body: string) => serve((_, response) => response.end(body));
const redirecting = (location: string) =>
  serve((_, response) => response.writeHead(302, { location }).end());

const pull = (url: string, options: PullOptions = {}, type = 'PAL') =>
  pullDatabase({ type, url }, { caBundle, loopback: 'only', ...options });
const credentials = { user: 'user', password: 'pass:word' };
const authorization = `Basic ${btoa('user:pass:word')}`;

test('a pull asks for exactly the URL, and gives the content with its checksum', async () => {
  const { at, seen } = await sending('[{"a": 1}]');
  expect(await pull(at('/rest/v1/pal'), { credentials })).toEqual({
    type: 'PAL',
    records: [{ a: 1 }],
    sha256: createHash('sha256').update('[{"a": 1}]').digest('hex'),
  });
  expect(seen).toEqual([{ url: '/rest/v1/pal', authorization }]);
});

test.each<[string, RequestListener]>([
  ['HTTP 401: it wants a valid user', (_, response) => response.writeHead(401).end('[]')],
  ['HTTP 206', (_, response) => response.writeHead(206).end('[]')],
  ['the reply is empty', (_, response) => response.end()],
  ['an HTML page', (_, response) => response.end('<html><body>Down</body></html>')],
  [
    'cut off',
    (_, response) =>
      response.writeHead(200, { 'content-length': 9 }).write('[]', () => response.destroy()),
  ],
  ['cut off', (_, response) => response.write('[]', () => response.destroy())],
  [
    'limit of 100 bytes',
    (_, response) => response.writeHead(200, { 'content-length': 101 }).write('['),
  ],
  ['limit of 100 bytes', (_, response) => response.write(`[${' '.repeat(100)}`)],
  ['more than 5 redirects', (_, response) => response.writeHead(307, { location: '/db' }).end()],
])('a bad reply is an error that names the database: %s', async (cause, handle) => {
  const { at } = await serve(handle);
  const error = await pull(at('/db?token=secret'), { maxBytes: 100 }).catch((error) => error);
  expect(error).toBeInstanceOf(DatabaseError);
  expect(error.message).toContain(`The PAL database at ${at('/db')} was not read: `);
  expect(error.message).toContain(cause);
});

test.each<[string, RequestListener]>([
  ['before its reply', () => {}],
  ['in its body', (_, response) => response.write('[]')],
  ['in a body of unstated length', (request) => request.socket.write('HTTP/1.0 200 OK\r\n\r\n[]')],
])('a server that stalls %s meets the time limit, or the signal', async (_, handle) => {
  const stop = new AbortController();
  const stalled = await serve(handle);
  await expect(pull(stalled.at(), { timeoutMs: 400 })).rejects.toThrow('more than 0.4 s');
  const { at, seen } = await serve(handle);
  const outcome = pull(at(), { signal: stop.signal }).catch((reason) => reason);
  await expect.poll(() => seen, { timeout: 10_000 }).toHaveLength(1);
  stop.abort('closing');
  expect(await outcome).toBe('closing');
});

test('the certificate must be from a trusted CA, and for the host', async () => {
  const { at, seen } = await sending('[]');
  await expect(pull(at(), { caBundle: undefined })).rejects.toThrow(/certificate/);
  await expect(pull(at('/db', 'other.test'), { loopback: 'allow' })).rejects.toThrow(/altnames/);
  expect(seen).toEqual([]);
});

describe('loopback', () => {
  test.each(['localhost', '127.0.0.1', '[::ffff:127.0.0.1]', '2130706433', 'db.test'])(
    'is refused by default, also as %s',
    async (host) => {
      const { at, seen } = await sending('[]');
      await expect(pull(at('/db', host), { loopback: undefined })).rejects.toThrow(
        'is on loopback',
      );
      expect(seen).toEqual([]);
    },
  );

  test('as the only choice refuses other names without looking them up', async () => {
    const { at } = await sending('[]');
    await expect(pull(at('/db', 'db.test'))).rejects.toThrow('only loopback may be contacted');
    await pull(at());
    expect(lookup).not.toHaveBeenCalled();
    await pull(at('/db', 'db.test'), { loopback: 'allow' });
    expect(lookup).toHaveBeenCalledOnce();
  });
});

test.each([
  ['http://db.test/', 'allow', 'absolute https URL'],
  ['https://user:secret@db.test/', 'allow', 'cannot hold a user or password'],
  ['https://0.0.0.0/', 'allow', 'is a reserved address'],
  ['https://[fe80::1]/', 'refuse', 'is a reserved address'],
  ['https://192.0.2.1/', 'only', 'only loopback'],
] as const)('the text %s is refused', (url, loopback, message) => {
  expect(() => checkDatabaseUrl(url, loopback)).toThrow(message);
});

describe('a redirect', () => {
  test('to another port of the host is followed without the credentials', async () => {
    const target = await sending('[]');
    const source = await redirecting(target.at('/moved'));
    await pull(source.at(), { credentials });
    expect([...source.seen, ...target.seen]).toEqual([
      { url: '/db', authorization },
      { url: '/moved' },
    ]);
  });

  test('to another host needs that host to be allowed', async () => {
    const target = await sending('[]');
    const source = await redirecting(target.at('/moved', 'db.test'));
    const options = { credentials, loopback: 'allow' } as const;
    await expect(pull(source.at(), options)).rejects.toThrow('db.test, which is not an allowed');
    await expect(pull(source.at(), { allowedHosts: ['db.test'] })).rejects.toThrow('only loopback');
    await pull(source.at(), { ...options, allowedHosts: ['DB.test'] });
    expect(target.seen).toEqual([{ url: '/moved' }]);
  });

  test('may not leave HTTPS', async () => {
    const target = await sending('[]');
    const source = await redirecting(target.at().replace('https', 'http'));
    await expect(pull(source.at())).rejects.toThrow('absolute https URL');
  });
});

describe("installers' keys", () => {
  test('are fetched, and count toward the checksum', async () => {
    const keys = Array.from({ length: 12 }, () => keyPair().publicKey);
    const keyServer = await serve(({ url }, response) => response.end(keys[Number(url!.slice(1))]));
    const { at } = await sending(
      installerList(...keys.map((_, n) => `cpi${n},ACTIVE,${keyServer.at(`/${n}`)}`)),
    );
    const first = await pull(at(), { credentials }, 'CPI');
    expect(first.installers.map(({ publicKeyPem }) => publicKeyPem)).toEqual(keys);
    expect(keyServer.seen.filter((request) => request.authorization)).toEqual([]);
    keys[5] = keyPair().publicKey;
    expect((await pull(at(), {}, 'CPI')).sha256).not.toBe(first.sha256);
  });

  test('come only from allowed hosts', async () => {
    const keyServer = await sending(keyPair().publicKey);
    const { at } = await sending(installerList(`ann,ACTIVE,${keyServer.at('/key', '127.0.0.1')}`));
    await expect(pull(at(), {}, 'CPI')).rejects.toThrow('line 2: the key of "ann": it leads to');
    expect(keyServer.seen).toEqual([]);
  });
});
