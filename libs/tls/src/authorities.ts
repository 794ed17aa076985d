import type { X509Certificate } from 'node:crypto';
import {
  type ClientIdentity,
  isIssuedBy,
  readCertificateFile,
  readClientIdentity,
  readConferrableRoles,
  type RevocationList,
  serialKey,
} from '@breakwater/pki';
import { HttpError } from './http-error.ts';

/** What the checks on every request need to know of one certificate in a chain. */
interface Link {
  serial: string;
  notBeforeMs: number;
  notAfterMs: number;
  /** A root has none. */
  issuer?: Authority;
}

/** A CA from the trust bundle. */
export interface Authority extends Link {
  name: string;
  certificate: X509Certificate;
  conferrableRoles?: ClientIdentity['role'][];
  /** The newest good CRL that this CA signed. */
  crl?: RevocationList;
}

/** A client certificate that a CA in the bundle signed. */
export interface Credential extends Link {
  identity: ClientIdentity;
  issuer: Authority;
}

export const untrusted = (reason: string): HttpError =>
  new HttpError(403, reason, { connection: 'close' });

/** Reads the bundle, and links each CA to its issuer. Issuers come first in the result. */
export async function readAuthorities(path: string): Promise<Authority[]> {
  const certificates = (await readCertificateFile(path)).filter(({ ca }) => ca);
  let waiting = [...new Map(certificates.map((each) => [each.fingerprint256, each])).values()];
  if (waiting.length === 0) throw new Error(`${path}: holds no CA certificate`);
  const authorities: Authority[] = [];
  while (waiting.length > 0) {
    const orphans = waiting.filter((certificate) => {
      const isRoot = isIssuedBy(certificate, certificate);
      const issuer = isRoot ? undefined : findIssuer(certificate, authorities);
      if (!isRoot && !issuer) return true;
      const inherited = issuer?.conferrableRoles;
      const own = readConferrableRoles(certificate.raw);
      const conferrableRoles =
        own?.filter((role) => inherited?.includes(role) ?? true) ?? inherited;
      const name = nameOf(certificate);
      authorities.push({ ...linkOf(certificate), issuer, name, certificate, conferrableRoles });
      return false;
    });
    if (orphans.length === waiting.length) {
      throw new Error(`${path}: lacks the issuer of "${nameOf(orphans[0])}"`);
    }
    waiting = orphans;
  }
  return authorities;
}

/**
 * Finds the issuer by signature among our own CAs. The chain that the client sent plays no part,
 * since only a CA in the bundle can have a CRL here.
 */
export function readCredential(certificate: X509Certificate, authorities: Authority[]): Credential {
  const issuer = findIssuer(certificate, authorities);
  if (!issuer) throw untrusted("the client certificate's issuer is not in the trust bundle");
  let identity: ClientIdentity;
  try {
    identity = readClientIdentity(certificate.raw);
  } catch {
    throw untrusted('the client certificate is malformed');
  }
  // Otherwise a radio maker's CA could appoint domain proxies (RFC 5280, 4.2.1.4).
  if (issuer.conferrableRoles?.includes(identity.role) === false) {
    const { device, ...rest } = identity;
    identity = { ...rest, role: 'other' };
  }
  return { ...linkOf(certificate), issuer, identity };
}

/** Why a client certificate is not to be trusted at this time, if there is a reason. */
export function findRefusal(credential: Link, nowMs: number): HttpError | undefined {
  for (let link: Link | undefined = credential; link; link = link.issuer) {
    const fault = faultOf(link, nowMs);
    if (!fault) continue;
    const whose = link === credential ? 'the client certificate' : "the client certificate's CA";
    return untrusted(`${whose} ${fault}`);
  }
  for (let authority = credential.issuer; authority; authority = authority.issuer) {
    if (hasCurrentCrl(authority, nowMs)) continue;
    // The fault is ours and will pass, so the client is told to come back.
    return new HttpError(503, `the SAS has no current CRL of "${authority.name}"`, {
      connection: 'close',
      'retry-after': '60',
    });
  }
  return undefined;
}

/** Whether a good certificate from this CA would be accepted. */
export function isUsable(authority: Authority, nowMs: number): boolean {
  return hasCurrentCrl(authority, nowMs) && !findRefusal(authority, nowMs);
}

export function hasCurrentCrl({ crl }: Authority, nowMs: number): boolean {
  return crl !== undefined && nowMs <= crl.nextUpdate.getTime();
}

function faultOf(link: Link, nowMs: number): string | undefined {
  if (link.issuer?.crl?.revoked.has(link.serial)) return 'is revoked';
  if (!(nowMs >= link.notBeforeMs)) return 'is not yet valid';
  return nowMs <= link.notAfterMs ? undefined : 'has expired';
}

function findIssuer(certificate: X509Certificate, among: Authority[]): Authority | undefined {
  return among.find((authority) => isIssuedBy(certificate, authority.certificate));
}

function linkOf({ serialNumber, validFrom, validTo }: X509Certificate): Link {
  return {
    serial: serialKey(serialNumber),
    notBeforeMs: Date.parse(validFrom),
    notAfterMs: Date.parse(validTo),
  };
}

function nameOf({ subject }: X509Certificate): string {
  return /^CN=(.*)$/m.exec(subject)?.[1] ?? subject.replaceAll('\n', ', ');
}
