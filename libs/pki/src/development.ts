import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, realpath, rename, rm } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { certificateToPem, certify, type Signer } from './certificates.ts';
import { signRevocationList } from './crl.ts';
import { createFiles, errorCode, type Files } from './files.ts';
import { generateKey, keyToPem, type KeyType } from './keys.ts';
import { AUTHORITY_ROLE_OID, ROLE_OIDS, type Role } from './oids.ts';
import {
  DEFAULT_VALIDITY_DAYS,
  type Holder,
  issuerNameFor,
  profileFor,
  validFor,
} from './profiles.ts';

const AUTHORITY_VALIDITY_DAYS = 7300;

/** Issuers come before the CAs that they certify. */
const AUTHORITIES: { name: string; keyType: KeyType; issuer?: string; role?: Role }[] = [
  { name: 'root_ca', keyType: 'rsa' },
  { name: 'root-ecc_ca', keyType: 'ec' },
  { name: 'sas_ca', keyType: 'rsa', issuer: 'root_ca', role: 'sas' },
  { name: 'cbsd_ca', keyType: 'rsa', issuer: 'root_ca', role: 'cbsd' },
  { name: 'proxy_ca', keyType: 'rsa', issuer: 'root_ca', role: 'domain-proxy' },
  { name: 'sas-ecc_ca', keyType: 'ec', issuer: 'root-ecc_ca', role: 'sas' },
  { name: 'installer_ca', keyType: 'ec', issuer: 'root-ecc_ca', role: 'installer' },
];

interface Leaf {
  name: string;
  keyType: KeyType;
  holder: Holder;
}

const leavesFor = (hostnames?: string[]): Leaf[] => [
  { name: 'server', keyType: 'rsa', holder: { kind: 'server', hostnames } },
  { name: 'server-ecc', keyType: 'ec', holder: { kind: 'server', hostnames } },
  { name: 'admin', keyType: 'rsa', holder: { kind: 'admin' } },
  { name: 'domain_proxy', keyType: 'rsa', holder: { kind: 'domain-proxy' } },
  { name: 'sas', keyType: 'rsa', holder: { kind: 'sas' } },
  {
    name: 'device_a',
    keyType: 'rsa',
    holder: { kind: 'cbsd', fccId: 'test_fcc_id_a', serialNumber: 'test_serial_number_a' },
  },
];

/** A folder is whole without it: a SAS may have no ESC. */
const ESC_LEAF: Leaf = { name: 'esc', keyType: 'ec', holder: { kind: 'esc' } };

/** What serving and calling a SAS needs. The CAs' keys may be kept elsewhere. */
const REQUIRED = [
  'ca.cert',
  'crl',
  ...leavesFor().flatMap(({ name }) => [`${name}.cert`, `${name}.key`]),
];

const README = `This is a development PKI, made by Breakwater. It is not for production: its roots are
self-signed, and private/ holds the unencrypted key of every CA.

"breakwater pki list --pki FOLDER" describes the certificates.
`;

/**
 * Creates a development PKI in `dir`, unless a complete one is there. `hostnames` join the
 * loopback names in new server certificates.
 */
export async function ensureDevelopmentPki(
  dir: string,
  options: { hostnames?: string[] } = {},
): Promise<{ created: boolean }> {
  if (await holdsPki(dir)) return { created: false };
  const files = await generateFiles([...leavesFor(options.hostnames), ESC_LEAF]);
  try {
    await install(existsSync(dir) ? await realpath(dir) : resolve(dir), files);
    return { created: true };
  } catch (error) {
    // Another process may have finished first.
    if (await holdsPki(dir)) return { created: false };
    throw error;
  }
}

async function holdsPki(dir: string): Promise<boolean> {
  const present = await readdir(dir).catch((cause: unknown): string[] => {
    if (errorCode(cause) === 'ENOENT') return [];
    throw errorCode(cause) === 'ENOTDIR' ? new Error(`${dir} is not a folder`, { cause }) : cause;
  });
  if (present.every((name) => name === 'lost+found')) return false;
  const missing = REQUIRED.filter((name) => !present.includes(name));
  if (missing.length === 0) return true;
  throw new Error(
    missing.length === REQUIRED.length
      ? `${dir} holds other files and no PKI; choose a new or empty folder`
      : `the PKI in ${dir} lacks ${missing.join(', ')}; ` +
          'restore what is missing, or move the folder away to get a new PKI',
  );
}

async function generateFiles(leaves: Leaf[]): Promise<Files> {
  const profiles = leaves.map(({ holder, name }) => profileFor(holder, name));
  const [authorityKeys, leafKeys] = await Promise.all(
    [AUTHORITIES, leaves].map((all) => Promise.all(all.map(({ keyType }) => generateKey(keyType)))),
  );
  const files: Files = new Map([['README.txt', README]]);
  const validity = validFor(DEFAULT_VALIDITY_DAYS);
  // Clients pick a CA by its name, so two development PKIs must not share names.
  const label = randomBytes(4).toString('hex');

  const signers: Record<string, Signer> = {};
  for (const [index, { name, issuer, role }] of AUTHORITIES.entries()) {
    const signer = await certify(
      {
        commonName: `Breakwater development ${name} ${label}`,
        policies: role ? [AUTHORITY_ROLE_OID, ROLE_OIDS[role]] : [AUTHORITY_ROLE_OID],
        usage: 'authority',
      },
      authorityKeys[index],
      validFor(AUTHORITY_VALIDITY_DAYS),
      issuer === undefined ? undefined : signers[issuer],
    );
    signers[name] = signer;
    const crl = await signRevocationList(signer, {
      number: 1n,
      thisUpdate: validity.notBefore,
      nextUpdate: validity.notAfter,
      revoked: new Map(),
    });
    files.set(`${name}.cert`, certificateToPem(signer));
    files.set(`private/${name}.key`, keyToPem(signer.key));
    files.set(`crl/${name}.crl`, crl);
  }
  for (const [index, { name, holder, keyType }] of leaves.entries()) {
    const issuer = signers[issuerNameFor(holder, keyType)];
    const leaf = await certify(profiles[index], leafKeys[index], validity, issuer);
    files.set(`${name}.cert`, certificateToPem(leaf));
    files.set(`${name}.key`, keyToPem(leaf.key));
  }
  // Last, so that a folder written in place is not complete before its end.
  return files.set('ca.cert', Object.values(signers).map(certificateToPem).join(''));
}

/** Renames a finished folder into place. One that cannot be replaced is filled where it is. */
async function install(dir: string, files: Files): Promise<void> {
  if (dir === process.cwd() || existsSync(join(dir, 'lost+found'))) return createFiles(dir, files);
  let draft: string | undefined;
  try {
    await mkdir(dirname(dir), { recursive: true });
    draft = await mkdtemp(`${dir}.draft-`);
    await createFiles(draft, files);
    await rename(draft, dir);
  } catch (error) {
    const isMountOrInLockedParent = /^(EBUSY|EXDEV|EACCES|EROFS)$/.test(errorCode(error) ?? '');
    if (!isMountOrInLockedParent || !existsSync(dir)) throw error;
    await createFiles(dir, files);
  } finally {
    if (draft) await rm(draft, { recursive: true, force: true });
  }
}
