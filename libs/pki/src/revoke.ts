import { existsSync } from 'node:fs';
import { signRevocationList } from './crl.ts';
import { serialKey } from './crl-entries.ts';
import { checkedName, replaceFile, withLock } from './files.ts';
import { checkFolder, type Entry, PkiFolder } from './folder.ts';
import { DEFAULT_VALIDITY_DAYS, validFor } from './profiles.ts';
import { PemConverter } from './x509.ts';

/** Adds `NAME.cert`, a leaf or an intermediate CA, to its issuer's CRL. */
export function revokeCertificate(
  dir: string,
  name: string,
): Promise<{ crlFile: string; alreadyRevoked: boolean }> {
  return changeFolder(dir, async (folder) => {
    const entry = folder.entry(checkedName(name));
    const issuer = folder.issuerOf(entry);
    if (!issuer) throw new Error(`no CA in ${dir} issued ${name}`);
    if (issuer === entry) {
      throw new Error(`${name} is a root, which no CRL can revoke; remove it from ca.cert instead`);
    }
    const last = await folder.revocationList(issuer);
    const alreadyRevoked = last?.revoked.has(serialKey(entry.certificate.serialNumber)) ?? false;
    if (!alreadyRevoked) {
      // Revoking keeps the end that was chosen for the list, unless that has passed.
      const nextUpdate = last && last.nextUpdate > new Date() ? last.nextUpdate : usualEnd();
      const crl = await nextList(folder, issuer, nextUpdate, entry);
      await publish(folder.crlPath(issuer), crl);
    }
    return { crlFile: folder.crlPath(issuer), alreadyRevoked };
  });
}

/** Signs anew the CRL of every CA whose key the folder has, and returns their paths. */
export function renewCrls(dir: string, options: { nextUpdate?: Date } = {}): Promise<string[]> {
  return changeFolder(dir, async (folder) => {
    const authorities = folder.authorities.filter((entry) => existsSync(folder.keyPath(entry)));
    if (authorities.length === 0) throw new Error(`${dir} has no CA key in private/`);
    const nextUpdate = options.nextUpdate ?? usualEnd();
    const crls = await Promise.all(authorities.map((entry) => nextList(folder, entry, nextUpdate)));
    const paths = authorities.map((entry) => folder.crlPath(entry));
    for (const [index, path] of paths.entries()) await publish(path, crls[index]);
    return paths;
  });
}

async function changeFolder<T>(dir: string, change: (folder: PkiFolder) => Promise<T>): Promise<T> {
  checkFolder(dir);
  return withLock(dir, async () => change(await PkiFolder.read(dir)));
}

function usualEnd(): Date {
  return validFor(DEFAULT_VALIDITY_DAYS).notAfter;
}

async function nextList(
  folder: PkiFolder,
  authority: Entry,
  nextUpdate: Date,
  toRevoke?: Entry,
): Promise<Buffer> {
  const last = await folder.revocationList(authority);
  // The CRL is the only record of revocations, so starting an empty one would undo them.
  if (!last) throw new Error(`${folder.crlPath(authority)} is missing; restore it first`);
  const thisUpdate = new Date();
  const revoked = new Map(last.revoked);
  if (toRevoke) revoked.set(serialKey(toRevoke.certificate.serialNumber), thisUpdate);
  const number = (last.number ?? 0n) + 1n;
  const signer = await folder.signer(authority);
  return signRevocationList(signer, { number, thisUpdate, nextUpdate, revoked });
}

async function publish(path: string, crl: Buffer): Promise<void> {
  await replaceFile(path, crl);
  const pemCopy = `${path}.pem`;
  if (existsSync(pemCopy)) await replaceFile(pemCopy, `${PemConverter.encode(crl, 'X509 CRL')}\n`);
}
