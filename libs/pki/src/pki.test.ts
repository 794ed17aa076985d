import { createPublicKey } from 'node:crypto';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '@breakwater/test-support';
import { beforeAll, describe, expect, test } from 'vitest';
import {
  ensureDevelopmentPki,
  issueCertificate,
  listCertificates,
  readCertificateFile,
  readPrivateKeyFile,
  readRevocationLists,
  renewCrls,
  revokeCertificate,
} from './mod.ts';
import { PemConverter } from './x509.ts';

const parent = scratchFolder();
const original = join(parent, 'pki');
let outcomes: { created: boolean }[];

beforeAll(async () => {
  const create = () => ensureDevelopmentPki(original, { hostnames: ['SAS.example', '192.0.2.7'] });
  outcomes = await Promise.all([create(), create()]);
});

function copy() {
  const dir = scratchFolder();
  cpSync(original, dir, { recursive: true });
  return dir;
}
const snapshot = (dir: string) =>
  Object.fromEntries(
    (readdirSync(dir, { recursive: true }) as string[])
      .filter((name) => statSync(join(dir, name)).isFile())
      .map((name) => [name, readFileSync(join(dir, name), 'base64')]),
  );
const summaries = async (dir: string) =>
  Object.fromEntries((await listCertificates(dir)).map((summary) => [summary.name, summary]));
const crlOf = (dir: string, name: string) =>
  readRevocationLists(readFileSync(join(dir, 'crl', `${name}.crl`)))[0];

describe('a new development PKI', () => {
  test('is created once when two starts race, and leaves no draft', () => {
    expect(outcomes.map(({ created }) => created).sort()).toEqual([false, true]);
    expect(readdirSync(parent)).toEqual(['pki']);
  });

  test('has valid certificates with their roles, and a CRL for every CA', async () => {
    const all = await summaries(original);

    expect(all).toMatchObject({
      server: { role: 'sas', issuer: 'sas_ca' },
      'server-ecc': { role: 'sas', issuer: 'sas-ecc_ca' },
      sas: { role: 'sas' },
      admin: { role: 'other' },
      domain_proxy: { role: 'domain-proxy' },
      device_a: { device: { fccId: 'test_fcc_id_a', serialNumber: 'test_serial_number_a' } },
    });
    for (const { status, isAuthority, crlNextUpdate } of Object.values(all)) {
      expect(status).toBe('valid');
      expect(Number(crlNextUpdate) > Date.now()).toBe(isAuthority);
    }
  });

  test.each(['server', 'server-ecc'])('labels %s, and certifies its names', async (name) => {
    const [certificate] = await readCertificateFile(join(original, `${name}.cert`));

    expect(certificate.subject).toContain('not for production');
    for (const host of ['localhost', 'sas.example']) expect(certificate.checkHost(host)).toBe(host);
    for (const ip of ['127.0.0.1', '::1', '192.0.2.7']) expect(certificate.checkIP(ip)).toBe(ip);
  });

  test('keeps its keys private', () => {
    const keys = Object.keys(snapshot(original)).filter((name) => name.endsWith('.key'));

    expect(keys).toHaveLength(14);
    for (const key of keys) expect(statSync(join(original, key)).mode & 0o777).toBe(0o600);
  });
});

describe('an existing folder', () => {
  test('is left alone if complete', async () => {
    const before = snapshot(original);

    expect(await ensureDevelopmentPki(original)).toEqual({ created: false });
    expect(snapshot(original)).toEqual(before);
  });

  test('is an error, and unchanged, if half there', async () => {
    const dir = copy();
    rmSync(join(dir, 'admin.key'));
    const before = snapshot(dir);

    await expect(ensureDevelopmentPki(dir)).rejects.toThrow('lacks admin.key');
    expect(snapshot(dir)).toEqual(before);
  });

  test('is an error if it holds something else, or is a file', async () => {
    const dir = scratchFolder();
    writeFileSync(join(dir, 'notes.txt'), '');

    await expect(ensureDevelopmentPki(dir)).rejects.toThrow('holds other files');
    await expect(ensureDevelopmentPki(join(dir, 'notes.txt'))).rejects.toThrow('not a folder');
  });

  test('is filled in place if it is the root of a volume', async () => {
    const dir = scratchFolder();
    writeFileSync(join(dir, 'lost+found'), '');

    expect(await ensureDevelopmentPki(dir)).toEqual({ created: true });
    expect((await summaries(dir)).server.status).toBe('valid');
  });
});

describe('issuing', () => {
  test('gives an installer a public key for signatures', async () => {
    const dir = copy();
    const files = await issueCertificate(dir, { kind: 'installer', name: 'cpi', keyType: 'ec' });
    const publicKey = createPublicKey(readFileSync(files.publicKeyFile!));

    expect(publicKey.equals(createPublicKey(await readPrivateKeyFile(files.keyFile)))).toBe(true);
    expect(publicKey.asymmetricKeyDetails?.namedCurve).toBe('prime256v1');
    expect((await summaries(dir)).cpi).toMatchObject({ role: 'installer', status: 'valid' });
  });

  test("keeps the chosen validity, within the CA's own", async () => {
    const dir = copy();
    const issue = (name: string, notBefore: string, notAfter: string) =>
      issueCertificate(dir, {
        ...{ kind: 'domain-proxy', name, keyType: 'ec' },
        ...{ notBefore: new Date(notBefore), notAfter: new Date(notAfter) },
      });
    await issue('old', '2020-01-01', '2020-02-01');
    await issue('long', '2020-01-01', '2999-01-01');
    const all = await summaries(dir);

    expect(all.old).toMatchObject({ status: 'expired', notAfter: new Date('2020-02-01') });
    expect(all.long.notAfter).toEqual(all.proxy_ca.notAfter);
    await expect(issue('back', '2020-02-01', '2020-01-01')).rejects.toThrow('start before it ends');
  });

  test.each([
    ...['../out', '/out', 'crl/x', '..', '', 'a\\b', 'a\n'].map((name) => [
      { name },
      'not a certificate name',
    ]),
    ...['admin', 'ca', 'root_ca'].map((name) => [{ name }, 'already exists']),
    [{ kind: 'cbsd', fccId: 'A:B', serialNumber: '1' }, 'colon'],
    [{ kind: 'cbsd', fccId: 'A', serialNumber: 'x'.repeat(65) }, 'a serial number takes'],
    [{ kind: 'server', hostnames: ['https://sas.example'] }, 'not a host name'],
    [{ kind: 'server', hostnames: ['sas.example:443'] }, 'not a host name'],
  ] as [object, string][])('refuses %j and changes nothing', async (change, message) => {
    const dir = copy();
    const request = { kind: 'admin', name: 'new', keyType: 'ec', ...change } as const;

    await expect(issueCertificate(dir, request)).rejects.toThrow(message);
    expect(snapshot(dir)).toEqual(snapshot(original));
  });
});

describe('revoking', () => {
  test('loses nothing when commands run at once, or when the CRLs are renewed', async () => {
    const dir = copy();
    const nextUpdate = new Date(Math.floor(Date.now() / 1000 + 86_400) * 1000);
    await Promise.all([
      revokeCertificate(dir, 'admin'),
      renewCrls(dir, { nextUpdate }),
      revokeCertificate(dir, 'sas'),
    ]);

    expect(await summaries(dir)).toMatchObject({
      admin: { status: 'revoked' },
      sas: { status: 'revoked' },
      server: { status: 'valid' },
    });
    expect(crlOf(dir, 'sas_ca')).toMatchObject({ number: 4n, nextUpdate });
    expect(await revokeCertificate(dir, 'sas')).toMatchObject({ alreadyRevoked: true });
  });

  test('an intermediate ends its certificates and its issuing', async () => {
    const dir = copy();
    await revokeCertificate(dir, 'proxy_ca');

    expect((await summaries(dir)).domain_proxy.status).toBe('issuer revoked');
    await expect(issueCertificate(dir, { kind: 'domain-proxy', name: 'new' })).rejects.toThrow(
      'proxy_ca cannot issue: revoked',
    );
  });

  test('refuses a root, an unknown name, and a CRL whose history is lost', async () => {
    const dir = copy();
    rmSync(join(dir, 'crl/cbsd_ca.crl'));
    cpSync(join(dir, 'crl/sas_ca.crl'), join(dir, 'crl/proxy_ca.crl'));

    await expect(revokeCertificate(dir, 'root_ca')).rejects.toThrow('is a root');
    await expect(revokeCertificate(dir, 'nobody')).rejects.toThrow('no certificate named nobody');
    await expect(revokeCertificate(dir, '../admin')).rejects.toThrow('not a certificate name');
    await expect(revokeCertificate(dir, 'device_a')).rejects.toThrow('cbsd_ca.crl is missing');
    await expect(revokeCertificate(dir, 'domain_proxy')).rejects.toThrow('not signed by proxy_ca');
  });
});

describe('reading files', () => {
  test.each([
    ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
    ['a byte-order mark', (text: string) => `\ufeff${text}`],
    ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['a title', (text: string) => `Für das Labor\n\n${text}`],
  ])('PEM with %s reads the same', async (_, save) => {
    const file = join(scratchFolder(), 'saved');
    const crl = readFileSync(join(original, 'crl/sas_ca.crl'));
    const [certificate] = await readCertificateFile(join(original, 'admin.cert'));
    const parts = ['admin.cert', 'admin.key'].map((name) => readFileSync(join(original, name)));
    writeFileSync(file, save(parts.join('') + PemConverter.encode(crl, 'X509 CRL')));

    expect((await readCertificateFile(file)).map(({ raw }) => raw)).toEqual([certificate.raw]);
    expect(certificate.checkPrivateKey(await readPrivateKeyFile(file))).toBe(true);
    expect(readRevocationLists(readFileSync(file))).toMatchObject([{ number: 1n }]);
  });

  test('a bundle that is cut short is an error, not a shorter bundle', async () => {
    const file = join(scratchFolder(), 'ca.cert');
    writeFileSync(file, readFileSync(join(original, 'ca.cert')).subarray(0, -100));

    await expect(readCertificateFile(file)).rejects.toThrow(`${file}: a CERTIFICATE block is cut`);
  });
});
