import { once } from 'node:events';
import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { host, openDoor } from './door.fixture.ts';
import { type DoorResponse, HttpError, startDoor } from './mod.ts';

const MIB = 1024 * 1024;
const failure = (status: number, text: string) => ({
  status,
  body: { error: expect.stringContaining(text) },
});
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const until = (condition: () => unknown) => vi.waitUntil(condition, 30_000);

/** A TCP connection that never starts its handshake. */
async function silentConnection(port: number) {
  const socket = connect(port, host).on('error', () => {});
  onTestFinished(() => void socket.destroy());
  const closed = new Promise((resolve) => socket.on('close', () => resolve('closed')));
  await once(socket, 'connect');
  return { closed };
}

describe('a request', () => {
  test('is answered with JSON, its length and the date, on a connection that is kept', async () => {
    const { post } = await openDoor();
    const first = await post('{"a":"é"}', { path: '/v1.2/grant?x=1' });
    const second = await post('', { method: 'GET', path: 'https://localhost:1/v1.3/dump?x' });

    expect(first.body).toMatchObject({ method: 'POST', path: '/v1.2/grant', json: { a: 'é' } });
    expect(first.headers).toMatchObject({
      'content-type': 'application/json',
      'content-length': String(Buffer.byteLength(JSON.stringify(first.body))),
      date: expect.stringMatching(/ GMT$/),
    });
    expect(second.body).toEqual({ method: 'GET', path: '/v1.3/dump', client: first.body.client });
    expect(second.socket).toBe(first.socket);
  });

  test('needs no Host header, and may start with a byte-order mark', async () => {
    const { post } = await openDoor();

    expect((await post('\ufeff[1]', { setHost: false })).body.json).toEqual([1]);
  });

  test.each([
    ['{"a":', 'not valid JSON'],
    [Buffer.from('"caf\xe9"', 'latin1'), 'not valid UTF-8'],
    [Buffer.from('\ufeff{}', 'utf16le'), 'not valid UTF-8'],
    [nested(33), 'limit of 32 levels'],
    ['['.repeat(MIB), 'limit of 32 levels'],
  ])('with bad body %# gets 400, and the connection goes on', async (body, message) => {
    const { post } = await openDoor();
    const refused = await post(body);
    const next = await post(nested(32));

    expect(refused).toMatchObject(failure(400, message));
    expect(next.status).toBe(200);
    expect(next.socket).toBe(refused.socket);
  });

  test('with a compressed body gets 415', async () => {
    const { post } = await openDoor();
    const reply = await post(gzipSync('{}'), { headers: { 'content-encoding': 'gzip' } });

    expect(reply).toMatchObject(failure(415, 'Content-Encoding'));
  });

  test.each([
    ['hello\r\n\r\n', /^HTTP\/1.1 400 .*not valid HTTP/s],
    ['POST / HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n', /^HTTP\/1.1 400 .*CHUNK/s],
    [`GET / HTTP/1.1\r\nX: ${'x'.repeat(17_000)}\r\n\r\n`, /^HTTP\/1.1 431 .*16384 bytes/s],
  ])('with bad HTTP %# is told so', async (text, answer) => {
    const { socket, closed } = await (await openDoor()).dial();
    socket.write(text);

    expect(await closed).toMatch(answer);
  });
});

describe('a handler', () => {
  test('may answer with no body, and without reading one', async () => {
    const { post } = await openDoor({
      handle: async () => ({ status: 202, headers: { 'X-Mark': 'yes' } }),
    });

    for (const body of ['', 'x'.repeat(MIB), '{']) {
      expect(await post(body)).toMatchObject({
        status: 202,
        headers: { 'x-mark': 'yes', 'content-length': '0', connection: 'keep-alive' },
      });
    }
  });

  test('refuses with an HttpError', async () => {
    const { post, logged } = await openDoor({
      handle: () => Promise.reject(new HttpError(404, 'no such method')),
    });

    expect(await post('{}')).toMatchObject({ status: 404, body: { error: 'no such method' } });
    expect(logged).toEqual([]);
  });

  test.each([
    [() => Promise.reject(new Error('secret detail')), 'secret detail'],
    [async () => ({ status: 200, body: 1n }), 'BigInt'],
    [async () => ({ status: 200, headers: { x: 'a\r\nb: c' } }), 'Invalid character'],
  ])('that fails (%#) is logged, and the client learns nothing', async (handle, detail) => {
    const { post, logged } = await openDoor({ handle });

    expect(await post()).toMatchObject({ status: 500, body: { error: 'internal error' } });
    expect(logged).toEqual([expect.stringContaining(detail)]);
  });

  test('is released when its client hangs up in mid-body', async () => {
    const { dial, handle } = await openDoor();
    const { socket } = await dial();
    socket.write('POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\n[');
    await until(() => handle.mock.calls.length);
    socket.destroy();

    await expect(handle.mock.results[0].value).rejects.toThrow('connection closed');
  });
});

describe('the size of a body', () => {
  test('may be exactly the limit, declared or streamed', async () => {
    const { post } = await openDoor({ limits: { maxBodyBytes: 100 } });
    const statuses = [];
    for (const body of [100, 101].map((size) => Buffer.from('1'.padEnd(size)))) {
      statuses.push((await post(body)).status, (await post([body])).status);
    }

    expect(statuses).toEqual([200, 200, 413, 413]);
  });

  test('past the default limit gets 413, declared or streamed', async () => {
    const { post } = await openDoor();
    const body = Buffer.alloc(20 * MIB, ' ');

    expect(await post(body)).toMatchObject(failure(413, '8388608 bytes'));
    expect(await post([body])).toMatchObject(failure(413, '8388608 bytes'));
  });

  test('past the limit gets 413 even if the client reads only after sending it all', async () => {
    const { socket, closed } = await (await openDoor({ limits: { lingerMs: 60_000 } })).dial();
    socket.pause().write(`POST / HTTP/1.1\r\nContent-Length: ${30 * MIB}\r\n\r\n`);
    const writeError = await new Promise((done) => socket.write(Buffer.alloc(30 * MIB), done));
    socket.resume();

    expect(writeError).toBeFalsy();
    expect(await closed).toMatch(/^HTTP\/1.1 413 .*bytes"}$/s);
  });

  test('is judged before a waiting client is asked for the body', async () => {
    const { dial } = await openDoor({ limits: { lingerMs: 100 } });
    const [small, large] = [await dial(), await dial()];
    const head = (size: number) =>
      `POST / HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: ${size}\r\n\r\n`;
    large.socket.write(head(9 * MIB));
    small.socket.write(head(2));
    await until(() => small.received().includes('100 Continue'));
    small.socket.write('[]');

    expect(await large.closed).toMatch(/^HTTP\/1.1 413 /);
    await until(() => small.received().includes('"json":[]'));
  });
});

describe('a slow client', () => {
  test('is dropped during the handshake', async () => {
    const { door, logged } = await openDoor({ limits: { handshakeTimeoutMs: 100 } });

    await (
      await silentConnection(door.port)
    ).closed;
    expect(logged).toEqual([expect.stringContaining('HANDSHAKE_TIMEOUT')]);
  });

  test.each([
    ['headers', '', ''],
    ['headers', 'POST / HTTP/1.1\r\nX: ', 'x'],
    ['body', 'POST / HTTP/1.1\r\nContent-Length: 99999\r\n\r\n', ' '],
  ])('gets 408 for its %s after %j, even if it trickles', async (part, start, drop) => {
    const { dial } = await openDoor({ limits: { [`${part}TimeoutMs`]: 200, lingerMs: 200 } });
    const { socket, closed } = await dial();
    socket.write(start);
    const trickle = setInterval(() => socket.write(drop), 70);
    onTestFinished(() => clearInterval(trickle));

    expect(await closed).toMatch(
      RegExp(`^HTTP/1.1 408 .*${part} did not arrive within 0.2 s`, 's'),
    );
  });

  test('is dropped when it rests too long', async () => {
    const { socket, closed } = await (await openDoor({ limits: { idleTimeoutMs: 100 } })).dial();
    socket.write('GET / HTTP/1.1\r\n\r\n');

    expect(await closed).toMatch(/^HTTP\/1.1 200 .*keep-alive/s);
  });

  test('is dropped when it does not take its answer', async () => {
    const { door, dial, handle } = await openDoor({
      limits: { bodyTimeoutMs: 200, closeTimeoutMs: 600_000 },
      handle: async () => ({ status: 200, body: 'x'.repeat(40 * MIB) }),
    });
    const { socket, closed } = await dial();
    socket.pause().write('GET / HTTP/1.1\r\n\r\n');
    await until(() => handle.mock.calls.length);
    await door.close();
    socket.resume();

    expect((await closed).length).toBeLessThan(40 * MIB);
  });
});

describe('connections', () => {
  test('past the limit get 503, until one closes', async () => {
    const { post, dial } = await openDoor({ limits: { maxConnections: 1 } });
    const first = await dial();

    expect(await post()).toMatchObject(failure(503, 'too many connections'));
    first.socket.destroy();
    await until(async () => (await post()).status === 200);
  });

  test('of untrusted clients do not count against the limit', async () => {
    const { post, dial } = await openDoor({ limits: { maxConnections: 1 } });
    await dial({ cert: undefined, key: undefined });

    expect((await post()).status).toBe(200);
  });

  test('past the spare ones are dropped before the handshake', async () => {
    const { dial, logged } = await openDoor({ limits: { maxConnections: 1, spareConnections: 1 } });
    await dial();
    await dial();

    await expect(dial()).rejects.toThrow();
    expect(logged).toEqual([expect.stringContaining('too many connections')]);
  });
});

describe('starting and closing', () => {
  test('a busy port or a senseless limit is a clear error', async () => {
    const { door, trust, logger, handle } = await openDoor();
    const options = { name: 'admin', host, port: door.port, trust, logger, handle };

    await expect(startDoor(options)).rejects.toThrow(
      `cannot start the admin listener on 127.0.0.1:${door.port}: the port is already in use`,
    );
    await expect(startDoor({ ...options, limits: { maxDepth: NaN } })).rejects.toThrow('maxDepth');
  });

  test('a request in flight finishes; idle connections and handshakes do not delay it', async () => {
    let finish: ((response: DoorResponse) => void) | undefined;
    const never = 600_000;
    const { door, post, dial } = await openDoor({
      limits: { closeTimeoutMs: never, handshakeTimeoutMs: never, headersTimeoutMs: never },
      handle: () => new Promise((resolve) => (finish = resolve)),
    });
    await silentConnection(door.port);
    const idle = await dial();
    const reply = post();
    await until(() => finish);
    const closing = door.close();
    await idle.closed;
    finish!({ status: 200, body: 'done' });

    expect(await reply).toMatchObject({ body: 'done', headers: { connection: 'close' } });
    await closing;
  });

  test('a request that never finishes is cut off', async () => {
    const { door, dial, handle } = await openDoor({
      limits: { closeTimeoutMs: 100 },
      handle: () => new Promise(() => {}),
    });
    const { socket, closed } = await dial();
    socket.write('GET / HTTP/1.1\r\n\r\n');
    await until(() => handle.mock.calls.length);
    await door.close();

    expect(await closed).toBe('');
  });
});
