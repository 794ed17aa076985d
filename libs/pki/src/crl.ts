import type { X509Certificate } from 'node:crypto';
import { AsnConvert } from '@peculiar/asn1-schema';
import { CRLNumber, id_ce_cRLNumber } from '@peculiar/asn1-x509';
import type { Signer } from './certificates.ts';
import { signingParameters } from './keys.ts';
import { readPemBlocks } from './pem.ts';
import * as x509 from './x509.ts';

/** About 50,000 revocations in DER form. */
export const MAX_CRL_BYTES = 2 * 1024 * 1024;
// The parser's own limit on nodes stops at about 2,000 revocations; the size bounds it instead.
const PARSE_OPTIONS = { berOptions: { maxNodes: MAX_CRL_BYTES / 4 } };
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
  isSignedBy(authority: X509Certificate): Promise<boolean>;
}

/** One spelling of a certificate's hexadecimal serial number. */
export function serialKey(hex: string): string {
  return hex.toLowerCase().replace(/^(00)+(?=.)/, '');
}

/** Reads one list in DER form, or any number in PEM form. */
export function readRevocationLists(file: Uint8Array): RevocationList[] {
  if (file.length > MAX_CRL_BYTES) throw new Error(`larger than ${MAX_CRL_BYTES} bytes`);
  const blocks = readPemBlocks(file, 'X509 CRL');
  if (blocks.length > 0) return blocks.map(readList);
  if (file[0] !== DER_SEQUENCE) throw new Error('not a CRL in DER or PEM form');
  return [readList(file)];
}

function readList(der: Uint8Array): RevocationList {
  let crl: x509.X509Crl;
  try {
    crl = new x509.X509Crl(der, PARSE_OPTIONS);
  } catch (cause) {
    throw new Error('the CRL is damaged', { cause });
  }
  // Delta and partial lists are marked so. Taking one for the whole would forget revocations.
  const critical = crl.extensions.find((extension) => extension.critical);
  if (critical) throw new Error(`the CRL has the unsupported critical extension ${critical.type}`);
  if (!crl.nextUpdate) throw new Error('the CRL has no next update time');
  const number = crl.extensions.find(({ type }) => type === id_ce_cRLNumber);
  return {
    number: number && BigInt(AsnConvert.parse(number.value, CRLNumber).value),
    thisUpdate: crl.thisUpdate,
    nextUpdate: crl.nextUpdate,
    revoked: new Map(
      crl.entries.map((entry) => [serialKey(entry.serialNumber), entry.revocationDate]),
    ),
    names: (authority) => parsedAuthority(authority).subject === crl.issuer,
    async isSignedBy(authority) {
      const { subject, publicKey } = parsedAuthority(authority);
      return subject === crl.issuer && (await crl.verify({ publicKey }).catch(() => false));
    },
  };
}

const parsedAuthorities = new WeakMap<X509Certificate, x509.X509Certificate>();

/** Every list is tried against every CA, and parsing a certificate takes milliseconds. */
function parsedAuthority(authority: X509Certificate): x509.X509Certificate {
  const parsed = parsedAuthorities.get(authority) ?? new x509.X509Certificate(authority.raw);
  parsedAuthorities.set(authority, parsed);
  return parsed;
}

export async function signRevocationList(
  issuer: Signer,
  list: Pick<RevocationList, 'thisUpdate' | 'nextUpdate' | 'revoked'> & { number: bigint },
): Promise<Buffer> {
  const number = AsnConvert.serialize(new CRLNumber(Number(list.number)));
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
