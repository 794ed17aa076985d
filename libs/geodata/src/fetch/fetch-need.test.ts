import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@breakwater/test-support';
import { describe, expect, test } from 'vitest';
import { boxArea } from '../inventory/area.ts';
import { takeInventory } from '../inventory/inventory.ts';
import { folderWith, hgtFile } from '../tiles/tiles.fixture.ts';
import { fetchNeed } from './fetch-need.ts';
import { redirectTarget } from './http.ts';
import { tileNeeds } from './needs.ts';
import { answer, serve, sha256, startServer } from './server.fixture.ts';

const OPTIONS = { retries: 2, firstWaitMs: 1, timeoutMs: 20_000, maxBytes: 2 ** 22 };
const [FILE, NEWER] = [randomBytes(400_000), randomBytes(400_000)];
const DATE = 'Tue, 01 Aug 2017 00:00:00 GMT';

/** Fetches a file that passes whatever it holds, so that a bad splice would show. */
async function fetchAny(url, options = {}, { dir = scratchFolder(), lfs = undefined } = {}) {
  const offers = [{ url, lfs, path: join(dir, 'file'), verify() {} }];
  const need = { title: 'file', offers, existing: () => [] };
  const outcome = await fetchNeed(need, { ...OPTIONS, ...options });
  const got = outcome.status === 'fetched' ? sha256(readFileSync(outcome.path)) : undefined;
  return { got, reason: outcome.reasons?.join(), left: readdirSync(dir), dir };
}

const ranges = ({ requests }) => requests.map(({ headers }) => headers.range ?? 'all');

describe('a download', () => {
  test.each([{ etag: '"1"' }, { 'last-modified': DATE }])(
    'resumes for as long as it gets ahead, given %j',
    async (headers) => {
      const server = await startServer(serve(FILE, { headers, cutAfter: 100_000 }));
      const result = await fetchAny(server.url, { retries: 1 });
      expect(result).toMatchObject({ got: sha256(FILE), left: ['file'] });
      expect(ranges(server)).toEqual(['all', 'bytes=100000-', 'bytes=200000-', 'bytes=300000-']);
      expect(server.requests[1].headers['if-range']).toBe(Object.values(headers)[0]);
    },
  );

  test('resumes in a later run, but not from another address', async () => {
    const cut = serve(FILE, { cutAfter: 1000 });
    const server = await startServer(cut, cut, serve(FILE));
    const { dir, left, reason } = await fetchAny(`${server.url}/a`, { retries: 0 });
    expect([left, reason]).toEqual([['file.part', 'file.part.json'], expect.stringMatching(/cut/)]);
    await fetchAny(`${server.url}/b`, { retries: 0 }, { dir });
    expect((await fetchAny(`${server.url}/b`, {}, { dir })).got).toBe(sha256(FILE));
    expect(ranges(server)).toEqual(['all', 'all', 'bytes=1000-']);
  });

  const partial = (range, body) => answer(206, { 'content-range': `bytes ${range}` }, body);
  test.each([
    ['ignores ranges', serve(NEWER, { ignores: 'range' })],
    ['has a changed file', serve(NEWER)],
    ['has a changed file, and ignores If-Range', serve(NEWER, { ignores: 'if-range' })],
    ['sends another range', partial('500-399999/400000', FILE.subarray(500))],
    ['gives another size', partial('1000-1999/2000', FILE.subarray(1000, 2000))],
    ['sends more than it announces', partial('1000-399999/400000', FILE)],
    ['refuses the range', answer(416)],
  ])('starts again if the server %s', async (_, second) => {
    const server = await startServer(serve(FILE, { cutAfter: 1000 }), second, serve(NEWER));
    expect((await fetchAny(server.url)).got).toBe(sha256(NEWER));
  });

  test('asks again if the server sends only part of the rest', async () => {
    const some = partial('1000-1999/400000', FILE.subarray(1000, 2000));
    const server = await startServer(serve(FILE, { cutAfter: 1000 }), some, serve(FILE));
    expect((await fetchAny(server.url)).got).toBe(sha256(FILE));
    expect(ranges(server)).toEqual(['all', 'bytes=1000-', 'bytes=2000-']);
  });

  test.each([{}, { etag: 'W/"1"' }])('is not resumed given only %j', async (headers) => {
    const server = await startServer(
      serve(FILE, { headers, cutAfter: 1000 }),
      serve(NEWER, { headers }),
    );
    expect((await fetchAny(server.url)).got).toBe(sha256(NEWER));
    expect(ranges(server)).toEqual(['all', 'all']);
  });

  test('gives up on a server that always cuts it at the same place', async () => {
    const server = await startServer(serve(FILE, { cutAfter: 100_000, ignores: 'range' }));
    expect((await fetchAny(server.url)).reason).toMatch(/connection was cut/);
    expect(server.requests).toHaveLength(3);
  });

  test.each([
    ['before its answer', () => {}],
    ['in the body', serve(FILE, { stallAfter: 10_000 })],
    [
      'by trickling',
      (_, response) => {
        const timer = setInterval(() => response.write('x'), 20);
        response.on('close', () => clearInterval(timer));
      },
    ],
  ])('gives up on a server that stalls %s', async (_, stall) => {
    const server = await startServer(stall);
    const { reason } = await fetchAny(server.url, { timeoutMs: 200, retries: 0 });
    expect(reason).toMatch(/stalled for 0.2 s/);
  });

  test('waits as long as a busy server asks, and does not repeat a refused request', async () => {
    const server = await startServer(answer(500), answer(429, { 'retry-after': '1' }), answer(403));
    const waitsMs = [];
    const onRetry = (_, waitMs) => waitsMs.push(waitMs);
    const url = `${server.url.replace('//', '//user:secret@')}/a?key=secret`;
    const { reason, left } = await fetchAny(url, { retries: 9, onRetry });
    expect([waitsMs, reason, left]).toEqual([[1, 1000], `${server.url}/a?...: HTTP 403`, []]);
  });

  test.each([
    ['announced', serve(FILE)],
    ['not announced', answer(200, {}, FILE)],
  ])('over the size limit is dropped, if %s', async (_, big) => {
    const result = await fetchAny((await startServer(big)).url, { maxBytes: 2 ** 18 });
    expect(result).toMatchObject({ reason: expect.stringMatching(/limit of 0.25 MiB/), left: [] });
  });

  test('follows redirects, but not in a circle or to a lesser scheme', async () => {
    const target = await startServer(serve(FILE));
    const server = await startServer(
      answer(301, { location: '/b' }),
      answer(307, { location: target.url }),
    );
    expect((await fetchAny(server.url.replace('//', '//user:secret@'))).got).toBe(sha256(FILE));
    expect(server.requests[1].headers.authorization).toMatch(/^Basic/);
    expect(target.requests[0].headers.authorization).toBeUndefined();
    const circle = await startServer(answer(302, { location: '/' }));
    expect((await fetchAny(circle.url)).reason).toMatch(/more than 10 times/);
    for (const location of ['http://127.0.0.1/', 'ftp://127.0.0.1/', 'https://[']) {
      expect(() => redirectTarget(new URL('https://127.0.0.1/'), location)).toThrow(/less secure/);
    }
  });
});

describe('a file in Git LFS', () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${sha256(FILE)}\nsize 400000\n`;

  async function fetchThroughLfs(...storeAnswers) {
    const store = await startServer(...storeAnswers);
    const asked = [];
    const hub = await startServer(async (request, response) => {
      if (request.url !== '/lfs/objects/batch') return response.end(pointer);
      asked.push(JSON.parse(Buffer.concat(await request.toArray()).toString()));
      const download = { href: `${store.url}/?token=${asked.length}`, header: { key: 'k' } };
      return response.end(JSON.stringify({ objects: [{ actions: { download } }] }));
    });
    return { ...(await fetchAny(hub.url, {}, { lfs: `${hub.url}/lfs` })), store, asked };
  }

  test('is resumed at a fresh address', async () => {
    const { got, store, asked } = await fetchThroughLfs(
      serve(FILE, { headers: {}, cutAfter: 300_000 }),
    );
    expect(got).toBe(sha256(FILE));
    expect(asked[0]).toMatchObject({
      operation: 'download',
      objects: [{ oid: got, size: 400_000 }],
    });
    expect(store.requests[1]).toMatchObject({
      url: '/?token=2',
      headers: { key: 'k', range: 'bytes=300000-' },
    });
  });

  test("must have its pointer's checksum", async () => {
    const result = await fetchThroughLfs(serve(NEWER));
    expect(result).toMatchObject({ reason: expect.stringMatching(/SHA-256/), left: [] });
  });

  test.each([
    ['{"objects":[{"error":{"code":410}}]}', /LFS server: it has no such file \(code 410\)/],
    ['<html>', /LFS server: its answer is malformed/],
  ])('is not fetched when its server answers %s', async (body, reason) => {
    const { url } = await startServer(answer(200, {}, pointer), answer(200, {}, body));
    expect((await fetchAny(url, {}, { lfs: url })).reason).toMatch(reason);
  });
});

describe('a tile', () => {
  const [good, other] = [hgtFile(() => 500), hgtFile(() => 600)];
  const area = boxArea({ southDeg: 38, northDeg: 39, westDeg: -101, eastDeg: -100 });
  const contents = (dir) =>
    Object.fromEntries(
      readdirSync(join(dir, 'ned')).map((name) => [
        name,
        sha256(readFileSync(join(dir, 'ned', name))),
      ]),
    );

  function needOf(dir, ...urls) {
    const elevation = urls.map((url) => ({ url: `${url}/{srtmLat}/{srtm}.hgt` }));
    return tileNeeds(dir, takeInventory(dir, { area }), { elevation, landCover: [], files: [] })[0];
  }

  test('comes from the first source that has a sound one', async () => {
    const page = answer(200, {}, '<html>Sign in</html>');
    const server = await startServer(answer(404), page, serve(good));
    const dir = folderWith({});
    await fetchNeed(needOf(dir, server.url, server.url, server.url), OPTIONS);
    expect(server.requests.map(({ url }) => url)).toEqual(Array(3).fill('/N38/N38W101.hgt'));
    expect(contents(dir)).toEqual({ 'N38W101.hgt': sha256(good) });
  });

  test('that is bad changes nothing in the folder', async () => {
    const server = await startServer(serve(hgtFile(() => 30_000)));
    const dir = folderWith({ 'ned/N38W101.hgt': FILE });
    const { reasons } = await fetchNeed(needOf(dir, server.url), OPTIONS);
    expect(reasons).toEqual([
      expect.stringMatching(/cannot be used: it holds a height of 30000 m/),
    ]);
    expect(contents(dir)).toEqual({ 'N38W101.hgt': sha256(FILE) });
  });

  test('that is bad after resuming is fetched again whole', async () => {
    const headers = { etag: '"unchanging"' };
    const first = serve(Buffer.alloc(good.length, 0x70), { headers, cutAfter: 1000 });
    const server = await startServer(first, serve(good, { headers }));
    const dir = folderWith({});
    await fetchNeed(needOf(dir, server.url), OPTIONS);
    expect(ranges(server)).toEqual(['all', 'bytes=1000-', 'all']);
    expect(contents(dir)).toEqual({ 'N38W101.hgt': sha256(good) });
  });

  test('takes the place of damaged files, which are kept', async () => {
    const dir = folderWith({
      'ned/N38W101.hgt': FILE,
      'ned/N38W101.hgt.damaged': good,
      'ned/n39w101.zip': NEWER,
    });
    await fetchNeed(needOf(dir, (await startServer(serve(other))).url), OPTIONS);
    expect(contents(dir)).toEqual({
      'N38W101.hgt': sha256(other),
      'N38W101.hgt.damaged': sha256(good),
      'N38W101.hgt.damaged-2': sha256(FILE),
      'n39w101.zip.damaged': sha256(NEWER),
    });
  });

  test('never replaces a good file, even one that arrived meanwhile', async () => {
    const dir = folderWith({});
    const need = needOf(dir, (await startServer(serve(other))).url);
    writeFileSync(join(dir, 'ned/N38W101.hgt'), good);
    await fetchNeed(need, OPTIONS);
    expect(contents(dir)).toEqual({ 'N38W101.hgt': sha256(good) });
  });
});
