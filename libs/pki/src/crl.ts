import { constants, verify, type X509Certificate } from 'node:crypto';
import { AsnConvert, AsnIntegerBigIntConverter } from '@peculiar/asn1-schema';
import { CRLNumber, id_ce_cRLNumber } from '@peculiar/asn1-x509';
import type { Signer } from './certificates.ts';
import { splitCrl } from './crl-entries.ts';
import { signingParameters } from './keys.ts';
import { readPemBlocks } from './pem.ts';
import * as x509 from './x509.ts';

/** About 100,000 revocations in DER form. */
export const MAX_CRL_BYTES = 4 * 1024 * 1024;
const DER_SEQUENCE = 0x30;

/** A complete certificate revocation list (RFC 5280, section 5). */
export interface RevocationList {
  /** Grows with each issue. Old-style lists have none. */
  number?: bigint;
  thisUpdate: Date;
  nextUpdate: Date;
  /** Revocation times, by `serialKey`. */
  revoked: Map<string, Date>;
  /** Whether the list claims to be from this CA. */
  names(authority: X509Certificate): boolean;
  /** Whether the claim is true. */
  isSignedBy(authority: X509Certificate): boolean;
}

/** Reads one list in DER form, or any number in PEM form. */
export function readRevocationLists(file: Buffer): RevocationList[] {
  if (file.length > MAX_CRL_BYTES) throw new Error(`larger than ${MAX_CRL_BYTES} bytes`);
  const blocks = readPemBlocks(file, 'X509 CRL');
  if (blocks.length > 0) return blocks.map(readList);
  if (file[0] !== DER_SEQUENCE) throw new Error('not a CRL in DER or PEM form');
  return [readList(file)];
}

function readList(der: Buffer): RevocationList {
  const { nextUpdate, criticalExtension, ...list } = parseList(der);
  // Delta and partial lists are marked so. Taking one for the whole would forget revocations.
  if (criticalExtension) {
    throw new Error(`the CRL has the unsupported critical extension ${criticalExtension}`);
  }
  if (!nextUpdate) throw new Error('the CRL has no next update time');
  return { ...list, nextUpdate };
}

function parseList(
  der: Buffer,
): Omit<RevocationList, 'nextUpdate'> & { nextUpdate?: Date; criticalExtension?: string } {
  try {
    const { signedBytes, withoutEntries, revoked } = splitCrl(der);
    const crl = new x509.X509Crl(withoutEntries);
    const { issuer, thisUpdate, nextUpdate, extensions } = crl;
    const number = extensions.find(({ type }) => type === id_ce_cRLNumber);
    const names = (authority: X509Certificate): boolean => subjectOf(authority) === issuer;
    return {
      number: number && BigInt(AsnConvert.parse(number.value, CRLNumber).value),
      thisUpdate,
      nextUpdate,
      criticalExtension: extensions.find(({ critical }) => critical)?.type,
      revoked,
      names,
      isSignedBy: (authority) => names(authority) && verifies(crl, signedBytes, authority),
    };
  } catch (cause) {
    throw new Error('the CRL is damaged', { cause });
  }
}

function verifies(crl: x509.X509Crl, signedBytes: Buffer, { publicKey }: X509Certificate): boolean {
  try {
    const { name, hash } = crl.signatureAlgorithm as { name: string; hash?: { name: string } };
    const padding = name === 'RSA-PSS' ? constants.RSA_PKCS1_PSS_PADDING : undefined;
    const digest = hash?.name.replace('-', '');
    return verify(digest, signedBytes, { key: publicKey, padding }, Buffer.from(crl.signature));
  } catch {
    return false;
  }
}

const subjects = new WeakMap<X509Certificate, string>();

/** Every list is tried against every CA, and parsing a certificate takes milliseconds. */
function subjectOf(authority: X509Certificate): string {
  const subject = subjects.get(authority) ?? new x509.X509Certificate(authority.raw).subject;
  subjects.set(authority, subject);
  return subject;
}

export async function signRevocationList(
  issuer: Signer,
  list: Pick<RevocationList, 'thisUpdate' | 'nextUpdate' | 'revoked'> & { number: bigint },
): Promise<Buffer> {
  const number = AsnIntegerBigIntConverter.toASN(list.number).toBER();
  const crl = await x509.X509CrlGenerator.create({
    issuer: issuer.certificate.subjectName,
    thisUpdate: list.thisUpdate,
    nextUpdate: list.nextUpdate,
    entries: [...list.revoked].map(([serialNumber, revocationDate]) => ({
      serialNumber,
      revocationDate,
      // Without a reason the library writes an empty list of extensions, which RFC 5280 forbids.
      reason: x509.X509CrlReason.privilegeWithdrawn,
    })),
    extensions: [
      await x509.AuthorityKeyIdentifierExtension.create(issuer.certificate.publicKey),
      new x509.Extension(id_ce_cRLNumber, false, number),
    ],
    ...(await signingParameters(issuer.key)),
  });
  return Buffer.from(crl.rawData);
}
