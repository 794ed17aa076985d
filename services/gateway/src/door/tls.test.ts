import { X509Certificate } from 'node:crypto';
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensureDevelopmentPki, issueCertificate, revokeCertificate } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { describe, expect, test, vi } from 'vitest';
import { copyOfPki, credentials, moveClock, openDoor, openTrust } from './door.fixture.ts';

const HOUR_MS = 3_600_000;
const hoursFromNow = (hours: number) => new Date(Date.now() + hours * HOUR_MS);
const refusal = (text: string) => ({
  status: 403,
  headers: { connection: 'close' },
  body: { error: expect.stringContaining(text) },
});

describe('the handshake', () => {
  test.each([
    'AES128-GCM-SHA256',
    'AES256-GCM-SHA384',
    'ECDHE-RSA-AES128-GCM-SHA256',
    'ECDHE-ECDSA-AES128-GCM-SHA256',
    'ECDHE-ECDSA-AES256-GCM-SHA384',
  ])('takes %s alone', async (ciphers) => {
    const { post } = await openDoor();
    const { status, socket } = await post('', { ciphers });

    expect([status, socket.getCipher().name, socket.getProtocol()]).toEqual([
      200,
      ciphers,
      'TLSv1.2',
    ]);
  });

  // Each message is an alert from the door, so the client did make the offer.
  test.each([
    [{ ciphers: 'ECDHE-RSA-AES256-GCM-SHA384' }, 'alert handshake failure'],
    [{ ciphers: 'ECDHE-RSA-CHACHA20-POLY1305:AES128-SHA' }, 'alert handshake failure'],
    [{ minVersion: 'TLSv1.3' }, 'alert protocol version'],
    ...['TLSv1', 'TLSv1.1'].map((version) => [
      { minVersion: version, maxVersion: version, ciphers: 'ALL:@SECLEVEL=0' },
      'alert protocol version',
    ]),
  ] as [object, string][])('refuses %j', async (options, alert) => {
    const { dial } = await openDoor();

    await expect(dial(options)).rejects.toThrow(alert);
  });

  test('is neither resumed nor renegotiated', async () => {
    const { dial } = await openDoor();
    const first = await dial();
    const { socket } = await dial({ session: first.socket.getSession() });

    expect(socket.isSessionReused()).toBe(false);
    const outcome = await new Promise((resolve) => {
      socket.once('error', resolve).renegotiate({}, resolve);
    });
    expect(String(outcome)).toContain('no renegotiation');
  });
});

describe('an untrusted client', () => {
  test('with no certificate gets 403', async () => {
    const { post, handle } = await openDoor();

    expect(await post('', { cert: undefined, key: undefined })).toMatchObject(refusal('required'));
    expect(handle).not.toHaveBeenCalled();
  });

  test("with another PKI's certificate, its chain or a self-signed one gets 403", async () => {
    const { post, handle } = await openDoor();
    const other = scratchFolder();
    await ensureDevelopmentPki(other);
    const read = (name: string) => readFileSync(join(other, name), 'ascii');
    const stranger = credentials(other, 'device_a');
    const chain = ['device_a', 'cbsd_ca', 'root_ca'].map((name) => read(`${name}.cert`)).join('');
    const selfSigned = { cert: read('root_ca.cert'), key: read('private/root_ca.key') };

    for (const client of [stranger, { ...stranger, cert: chain }]) {
      expect(await post('', client)).toMatchObject(refusal('not from a trusted CA'));
    }
    // OpenSSL reports a certificate's last fault, and this one is a CA's as well.
    expect(await post('', selfSigned)).toMatchObject(refusal('not meant for TLS clients'));
    expect(handle).not.toHaveBeenCalled();
  });

  test('whose CA is not in the bundle gets 403, even with a chain to our root', async () => {
    const pkiDir = await copyOfPki();
    const read = (name: string) => readFileSync(join(pkiDir, `${name}.cert`), 'ascii');
    writeFileSync(join(pkiDir, 'ca.cert'), read('ca').replace(read('proxy_ca'), ''));
    const { post, handle } = await openDoor({ pkiDir });
    const cert = read('domain_proxy') + read('proxy_ca');

    expect(await post('', { cert })).toMatchObject(refusal('not in the trust bundle'));
    expect(handle).not.toHaveBeenCalled();
  });

  test.each([
    ['name', (der: Buffer) => der.indexOf('test_fcc_id_a')],
    ['signature', (der: Buffer) => der.length - 1],
  ])('with a corrupted %s gets 403', async (_, offsetIn) => {
    const { post, handle, as } = await openDoor();
    const der = Buffer.from(new X509Certificate(as('device_a').cert).raw);
    der[offsetIn(der)] ^= 1;
    const cert = new X509Certificate(der).toString();

    expect(await post('', { ...as('device_a'), cert })).toMatchObject(refusal('SIGNATURE_FAILURE'));
    expect(handle).not.toHaveBeenCalled();
    expect((await post()).status).toBe(200);
  });

  test.each([
    [-2, -1, 'has expired'],
    [1, 2, 'is not yet valid'],
  ])('valid from %i h to %i h gets 403', async (from, to, message) => {
    const { dir, post, handle, as } = await openDoor();
    const validity = { notBefore: hoursFromNow(from), notAfter: hoursFromNow(to) };
    await issueCertificate(dir, { kind: 'domain-proxy', name: 'p', keyType: 'ec', ...validity });

    expect(await post('', as('p'))).toMatchObject(refusal(message));
    expect(handle).not.toHaveBeenCalled();
  });
});

describe('an open connection', () => {
  test.each([
    ['domain_proxy', 'certificate is revoked'],
    ['proxy_ca', 'CA is revoked'],
  ])('ends when %s is revoked', async (name, message) => {
    const { dir, trust, post, handle, as } = await openDoor();
    const before = await post();
    await revokeCertificate(dir, name);
    await trust.refresh();
    const after = await post();

    expect(before.status).toBe(200);
    expect(after.socket).toBe(before.socket);
    expect(after).toMatchObject(refusal(message));
    expect(await post()).toMatchObject(refusal(message));
    expect(handle).toHaveBeenCalledTimes(1);
    expect((await post('', as('device_a'))).status).toBe(200);
  });

  test('cannot finish a request that it began before its revocation', async () => {
    const { dir, trust, dial, handle } = await openDoor();
    const { socket, closed } = await dial();
    socket.write('POST / HTTP/1.1\r\nContent-Length: 2\r\n\r\n[');
    await vi.waitUntil(() => handle.mock.calls.length, 30_000);
    await revokeCertificate(dir, 'domain_proxy');
    await trust.refresh();
    socket.write(']');

    expect(await closed).toMatch(/^HTTP\/1.1 403 .*is revoked/s);
  });

  test('ends when its certificate expires', async () => {
    const { dir, post, as } = await openDoor();
    const notAfter = hoursFromNow(1);
    await issueCertificate(dir, { kind: 'domain-proxy', name: 'p', keyType: 'ec', notAfter });
    const before = await post('', as('p'));
    moveClock(2 * HOUR_MS);
    const after = await post('', as('p'));

    expect(before.status).toBe(200);
    expect(after.socket).toBe(before.socket);
    expect(after).toMatchObject(refusal('has expired'));
  });
});

describe('a trusted client', () => {
  test('reaches the handler with its role, and only the pinned one is an administrator', async () => {
    const { dir, trust, post, as } = await openDoor();
    await issueCertificate(dir, { kind: 'installer', name: 'cpi', keyType: 'ec' });
    await issueCertificate(dir, { kind: 'admin', name: 'twin', commonName: 'admin' });
    const seen: Record<string, unknown> = {};
    for (const name of ['device_a', 'domain_proxy', 'sas', 'cpi', 'admin', 'twin']) {
      const { client } = (await post('', as(name))).body;
      seen[name] = [client.role, trust.isAdmin(client), client.device?.fccId];
    }

    expect(seen).toEqual({
      device_a: ['cbsd', false, 'test_fcc_id_a'],
      domain_proxy: ['domain-proxy', false, undefined],
      sas: ['sas', false, undefined],
      cpi: ['installer', false, undefined],
      admin: ['other', true, undefined],
      twin: ['other', false, undefined],
    });
  });

  test('has no role that its CA may not confer', async () => {
    const { dir, post, as } = await openDoor();
    for (const file of ['%.cert', 'private/%.key', 'crl/%.crl']) {
      cpSync(join(dir, file.replace('%', 'cbsd_ca')), join(dir, file.replace('%', 'proxy_ca')));
    }
    await issueCertificate(dir, { kind: 'domain-proxy', name: 'p', keyType: 'ec' });

    expect((await post('', as('p'))).body.client.role).toBe('other');
  });

  test('is an administrator for as long as a listed file holds its certificate', async () => {
    const pkiDir = await copyOfPki();
    const pin = join(pkiDir, 'pin.der');
    writeFileSync(pin, new X509Certificate(credentials(pkiDir, 'sas').cert).raw);
    const { trust, post, as } = await openDoor({ pkiDir, adminCertFiles: [pin] });
    const isAdmin = async (name: string) => trust.isAdmin((await post('', as(name))).body.client);

    expect([await isAdmin('sas'), await isAdmin('admin')]).toEqual([true, false]);
    rmSync(pin);
    await trust.refresh();
    expect(await isAdmin('sas')).toBe(false);
    await expect(openTrust(pkiDir, { adminCertFiles: [pin] })).rejects.toThrow('pin.der: no such');
  });
});

describe("the server's certificates", () => {
  test('change without a restart, once certificate and key match', async () => {
    const { dir, trust, dial, logged } = await openDoor();
    await issueCertificate(dir, { kind: 'server', name: 'next', hostnames: ['next.example'] });
    const servedAfterMoving = async (suffix: string) => {
      renameSync(join(dir, `next.${suffix}`), join(dir, `server.${suffix}`));
      await trust.refresh();
      const { socket } = await dial({ ciphers: 'AES128-GCM-SHA256' });
      return socket.getPeerCertificate().subject.CN;
    };

    expect(await servedAfterMoving('cert')).toBe('localhost');
    expect(logged.join()).toContain('is not the key of');
    expect(await servedAfterMoving('key')).toBe('next.example');
    await expect(dial({ ciphers: 'ECDHE-RSA-AES256-GCM-SHA384' })).rejects.toThrow('alert');
  });

  test.each([
    ['server', 'server-ecc', 'ECDHE-ECDSA-AES128-GCM-SHA256'],
    ['server-ecc', 'server', 'ECDHE-RSA-AES128-GCM-SHA256'],
  ])('may lack %s, but not %s too', async (absent, other, cipher) => {
    const pkiDir = await copyOfPki();
    const remove = (name: string) =>
      ['cert', 'key'].forEach((suffix) => rmSync(join(pkiDir, `${name}.${suffix}`)));
    remove(absent);
    const { post } = await openDoor({ pkiDir });

    expect((await post()).socket.getCipher().name).toBe(cipher);
    remove(other);
    await expect(openTrust(pkiDir)).rejects.toThrow('neither server.cert nor server-ecc.cert');
  });

  test('must be current at start', async () => {
    const pkiDir = await copyOfPki();
    moveClock(1100 * 24 * HOUR_MS);

    await expect(openTrust(pkiDir)).rejects.toThrow('server.cert expired at');
  });
});

test('a bundle must hold the root of each of its CAs', async () => {
  const pkiDir = await copyOfPki();
  cpSync(join(pkiDir, 'cbsd_ca.cert'), join(pkiDir, 'ca.cert'));

  await expect(openTrust(pkiDir)).rejects.toThrow(/lacks the issuer of ".*cbsd_ca/);
});
