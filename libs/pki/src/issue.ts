import { createPublicKey } from 'node:crypto';
import { join } from 'node:path';
import { certificateToPem, certify } from './certificates.ts';
import { checkedName, createFiles, type Files } from './files.ts';
import { PkiFolder } from './folder.ts';
import { generateKey, keyToPem, type KeyType } from './keys.ts';
import {
  DEFAULT_VALIDITY_DAYS,
  type Holder,
  issuerNameFor,
  profileFor,
  validFor,
} from './profiles.ts';

export type IssueRequest = Holder & {
  /** The stem of the new files. */
  name: string;
  /** Default `rsa`. */
  keyType?: KeyType;
  /** Default: an hour ago. */
  notBefore?: Date;
  /** Default: in three years. Never later than the CA's own end. */
  notAfter?: Date;
};

export interface IssuedFiles {
  certFile: string;
  keyFile: string;
  /** For an installer: the PEM public key that a SAS checks CPI signatures with. */
  publicKeyFile?: string;
  notAfter: Date;
}

/** Makes a key and has the folder's CA for that kind of holder certify it. */
export async function issueCertificate(dir: string, request: IssueRequest): Promise<IssuedFiles> {
  const name = checkedName(request.name);
  const keyType = request.keyType ?? 'rsa';
  const profile = profileFor(request, name);

  const folder = await PkiFolder.read(dir);
  const authority = folder.entry(issuerNameFor(request, keyType));
  const status = await folder.status(authority);
  if (status !== 'valid') throw new Error(`${authority.name} cannot issue: ${status}`);
  const issuer = await folder.signer(authority);

  const usual = validFor(DEFAULT_VALIDITY_DAYS);
  const notBefore = request.notBefore ?? usual.notBefore;
  const notAfter = new Date(
    Math.min(Number(request.notAfter ?? usual.notAfter), Number(issuer.certificate.notAfter)),
  );
  if (!(notBefore < notAfter)) throw new Error('a certificate must start before it ends');

  const leaf = await certify(profile, await generateKey(keyType), { notBefore, notAfter }, issuer);
  const files: Files = new Map([
    [`${name}.key`, keyToPem(leaf.key)],
    [`${name}.cert`, certificateToPem(leaf)],
  ]);
  const isInstaller = request.kind === 'installer';
  if (isInstaller) files.set(`${name}.pub`, keyToPem(createPublicKey(leaf.key)));
  await createFiles(dir, files);
  return {
    certFile: join(dir, `${name}.cert`),
    keyFile: join(dir, `${name}.key`),
    ...(isInstaller && { publicKeyFile: join(dir, `${name}.pub`) }),
    notAfter: leaf.certificate.notAfter,
  };
}
