import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { ensureDevelopmentPki, MAX_CRL_BYTES, renewCrls, revokeCertificate } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { copyOfPki, host, moveClock, openDoor, openTrust } from './door.fixture.ts';

const HOUR_MS = 3_600_000;
const crlPath = (dir: string) => join(dir, 'crl', 'proxy_ca.crl');

/** The domain proxy CA's list before and after it revokes the proxy. */
async function twoLists() {
  const dir = await copyOfPki();
  const older = readFileSync(crlPath(dir));
  await revokeCertificate(dir, 'domain_proxy');
  return { older, newer: readFileSync(crlPath(dir)) };
}

const withLastBitFlipped = (crl: Buffer) => Buffer.from([...crl.subarray(0, -1), crl.at(-1)! ^ 1]);

describe('CRL files', () => {
  test('are read again on their own, in PEM form too', async () => {
    const { dir, post } = await openDoor({ refreshSeconds: 0.05 });
    const base64 = (await twoLists()).newer.toString('base64');

    expect((await post()).status).toBe(200);
    writeFileSync(
      join(dir, 'crl', 'any name.crl.pem'),
      `-----BEGIN X509 CRL-----\r\n${base64}\r\n-----END X509 CRL-----\r\n`,
    );
    await expect.poll(async () => (await post()).status, { timeout: 30_000 }).toBe(403);
  });

  test.each([
    ['older', (older: Buffer) => older, 'it is older'],
    ['cut short', (older: Buffer) => older.subarray(0, 200), 'damaged'],
    ['empty', () => '', 'not a CRL'],
    ['wrongly signed', withLastBitFlipped, 'no trusted CA signed it'],
    ['huge', () => Buffer.alloc(MAX_CRL_BYTES + 1), 'larger than'],
  ])('that are %s leave the last good list in use, with one warning', async (_, spoil, warning) => {
    const { older, newer } = await twoLists();
    const { dir, trust, post, logged } = await openDoor();
    for (const contents of [newer, spoil(older), spoil(older)]) {
      writeFileSync(crlPath(dir), contents);
      await trust.refresh();
    }

    expect(logged).toEqual([expect.stringMatching(`proxy_ca.crl is ignored.*${warning}`)]);
    expect((await post()).body.error).toBe('the client certificate is revoked');
  });

  test('dated in the future are not taken', async () => {
    const { dir, trust, post, logged } = await openDoor();
    moveClock(HOUR_MS);
    await revokeCertificate(dir, 'domain_proxy');
    vi.useRealTimers();
    await trust.refresh();

    expect(logged).toEqual([expect.stringContaining('dated in the future')]);
    expect((await post()).status).toBe(200);
  });

  test("of another PKI's CAs are passed over", async () => {
    const [pkiDir, other] = [await copyOfPki(), scratchFolder()];
    await ensureDevelopmentPki(other);
    cpSync(crlPath(other), join(pkiDir, 'crl', 'other.crl'));
    const { post, logged } = await openDoor({ pkiDir });

    expect((await post()).status).toBe(200);
    expect(logged).toEqual([]);
  });
});

describe('without a current CRL', () => {
  test("only that CA's clients are refused, with a warning at start", async () => {
    const pkiDir = await copyOfPki();
    rmSync(crlPath(pkiDir));
    const { post, as, logged, handle } = await openDoor({ pkiDir });

    expect(logged).toEqual([expect.stringMatching(/proxy_ca.* has no CRL/)]);
    expect(await post()).toMatchObject({ status: 503, headers: { 'retry-after': '60' } });
    expect(handle).not.toHaveBeenCalled();
    expect((await post('', as('device_a'))).status).toBe(200);
  });

  test("a root's intermediates are not trusted either", async () => {
    const pkiDir = await copyOfPki();
    rmSync(join(pkiDir, 'crl', 'root_ca.crl'));
    const { post } = await openDoor({ pkiDir });

    expect((await post()).body.error).toMatch(/no current CRL of ".*root_ca/);
  });

  test('service stops when the lists expire, and resumes with new ones', async () => {
    const pkiDir = await copyOfPki();
    await renewCrls(pkiDir, { nextUpdate: new Date(Date.now() + HOUR_MS) });
    const { trust, post } = await openDoor({ pkiDir });

    expect((await post()).status).toBe(200);
    moveClock(2 * HOUR_MS);
    expect((await post()).status).toBe(503);
    await expect(openTrust(pkiDir)).rejects.toThrow(/no client could connect.*expired at/s);
    await renewCrls(pkiDir);
    await trust.refresh();
    expect((await post()).status).toBe(200);
  });

  test('for any CA, the start fails', async () => {
    const pkiDir = await copyOfPki();
    rmSync(join(pkiDir, 'crl'), { recursive: true });

    await expect(openTrust(pkiDir)).rejects.toThrow(/no client could connect.*has no CRL/s);
  });
});

describe('a CRL URL', () => {
  async function publisher(listener: RequestListener) {
    const answer = vi.fn(listener);
    const server = createServer(answer).listen(0, host);
    await once(server, 'listening');
    const stop = () => server.close().closeAllConnections();
    onTestFinished(stop);
    return { url: `http://${host}:${(server.address() as AddressInfo).port}/a.crl`, answer, stop };
  }

  test('is fetched at start and at each refresh; its failures keep the last list', async () => {
    const { older, newer } = await twoLists();
    const { url, answer, stop } = await publisher((_, response) => response.end(older));
    const pkiDir = await copyOfPki();
    rmSync(crlPath(pkiDir));
    const { trust, post, logged } = await openDoor({ pkiDir, crlUrls: [`${url}?token=secret`] });
    const statusAfter = async (listener: RequestListener) => {
      answer.mockImplementation(listener);
      await trust.refresh();
      return (await post()).status;
    };

    expect((await post()).status).toBe(200);
    expect(await statusAfter((_, reply) => reply.writeHead(500).end(newer))).toBe(200);
    expect(await statusAfter((_, reply) => reply.writeHead(302, { location: url }).end())).toBe(
      200,
    );
    expect(answer).toHaveBeenCalledTimes(3);
    expect(await statusAfter((_, reply) => reply.end(newer))).toBe(403);
    expect(await statusAfter((_, reply) => reply.end(older))).toBe(403);
    stop();
    await trust.refresh();
    expect((await post()).status).toBe(403);
    const warnings = logged.filter((line) => line.includes(`${url} is ignored`));
    expect(warnings).toHaveLength(4);
    expect(warnings.join()).toMatch(/HTTP 500.*HTTP 302.*it is older/s);
    expect(logged.join()).not.toContain('secret');
  });

  test('that hangs holds up neither the files nor closing', async () => {
    const { older } = await twoLists();
    const { url, answer } = await publisher((_, response) => response.end(older));
    const { dir, trust, post } = await openDoor({ crlUrls: [url] });
    answer.mockImplementation(() => {});
    await revokeCertificate(dir, 'domain_proxy');
    let isDone = false;
    const refreshing = trust.refresh().then(() => (isDone = true));

    await expect.poll(async () => (await post()).status, { timeout: 9000 }).toBe(403);
    expect(isDone).toBe(false);
    trust.close();
    await refreshing;
  });

  test.each(['file:///a.crl', 'a.crl', `http://user:word@${host}/a.crl`])(
    'such as %s is refused at start',
    async (url) => {
      await expect(openTrust(await copyOfPki(), { crlUrls: [url] })).rejects.toThrow('CRL URL');
    },
  );
});
