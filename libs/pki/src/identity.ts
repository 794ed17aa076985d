import { createHash } from 'node:crypto';
import { AsnConvert } from '@peculiar/asn1-schema';
import {
  Certificate,
  CertificatePolicies,
  DirectoryString,
  id_ce_certificatePolicies,
  id_ce_subjectAltName,
  SubjectAlternativeName,
  type TBSCertificate,
} from '@peculiar/asn1-x509';
import {
  AUTHORITY_ROLE_OID,
  CBRS_ARC,
  DEVICE_SERIAL_OID,
  FCC_ID_OID,
  ROLE_ARC,
  ROLE_OIDS,
  type Role,
} from './oids.ts';

const COMMON_NAME_OID = '2.5.4.3';
const ROLES = Object.keys(ROLE_OIDS) as Role[];

export interface Device {
  fccId: string;
  serialNumber: string;
}

export interface ClientIdentity {
  /** SHA-1, upper-case hex with colons: the form of a peer SAS's `certificateHash`. */
  fingerprint: string;
  /** SHA-256, in the same form. */
  fingerprint256: string;
  commonName: string;
  /** `other` unless the certificate states exactly one role, and a known one. */
  role: Role | 'other';
  /** A CBRS attribute, such as a zone, stands among the policies (WINNF.FT.S.SCS.15). */
  inapplicablePolicy: boolean;
  /** The one device that a CBSD certificate names, if it names one. */
  device?: Device;
}

/** Reads what a certificate claims. Whether to believe it is the caller's question. */
export function readClientIdentity(der: Uint8Array): ClientIdentity {
  const certificate = parse(der);
  const policies = policiesOf(certificate);
  const roleOids = policies.filter((oid) => oid.startsWith(ROLE_ARC));
  const role = (roleOids.length === 1 && rolesAmong(roleOids)[0]) || 'other';
  const commonNames = [...certificate.subject]
    .flatMap((attributes) => [...attributes])
    .filter(({ type }) => type === COMMON_NAME_OID)
    .map(({ value }) => value.toString());
  const device = role === 'cbsd' ? deviceOf(certificate, commonNames) : undefined;
  return {
    fingerprint: fingerprintOf('sha1', der),
    fingerprint256: fingerprintOf('sha256', der),
    commonName: commonNames[0] ?? '',
    role,
    inapplicablePolicy: policies.some(
      (oid) => oid.startsWith(CBRS_ARC) && !oid.startsWith(ROLE_ARC),
    ),
    ...(device && { device }),
  };
}

/** The roles that a CA's policies let it confer; `undefined` if they name none, as a root's do. */
export function readConferrableRoles(der: Uint8Array): Role[] | undefined {
  const roleOids = policiesOf(parse(der)).filter(
    (oid) => oid.startsWith(ROLE_ARC) && oid !== AUTHORITY_ROLE_OID,
  );
  return roleOids.length > 0 ? rolesAmong(roleOids) : undefined;
}

function parse(der: Uint8Array): TBSCertificate {
  try {
    return AsnConvert.parse(der, Certificate).tbsCertificate;
  } catch (cause) {
    throw new Error('not an X.509 certificate in DER form', { cause });
  }
}

function rolesAmong(oids: string[]): Role[] {
  return ROLES.filter((role) => oids.includes(ROLE_OIDS[role]));
}

function extensionsOf<T>(certificate: TBSCertificate, oid: string, type: new () => T): T[] {
  return [...(certificate.extensions ?? [])]
    .filter(({ extnID }) => extnID === oid)
    .map(({ extnValue }) => AsnConvert.parse(extnValue, type));
}

function policiesOf(certificate: TBSCertificate): string[] {
  return extensionsOf(certificate, id_ce_certificatePolicies, CertificatePolicies)
    .flatMap((policies) => [...policies])
    .map(({ policyIdentifier }) => policyIdentifier);
}

/**
 * Alternative names come first, because a common name holds only 64 characters (RFC 5280,
 * appendix A.1). Without them the common name is `FCC ID:serial`, and only the serial has colons.
 */
function deviceOf(certificate: TBSCertificate, commonNames: string[]): Device | undefined {
  const otherNames = extensionsOf(certificate, id_ce_subjectAltName, SubjectAlternativeName)
    .flatMap((names) => [...names])
    .flatMap(({ otherName }) => otherName ?? []);
  const [fccIds, serials] = [FCC_ID_OID, DEVICE_SERIAL_OID].map((oid) =>
    otherNames.filter(({ typeId }) => typeId === oid).map(({ value }) => textOf(value)),
  );
  if (fccIds.length > 0 || serials.length > 0) {
    const namesOneDevice = fccIds.length === 1 && serials.length === 1 && fccIds[0] && serials[0];
    return namesOneDevice ? { fccId: fccIds[0], serialNumber: serials[0] } : undefined;
  }
  const parts = commonNames.length === 1 ? /^([^:]+):(.+)$/s.exec(commonNames[0]) : null;
  return parts ? { fccId: parts[1], serialNumber: parts[2] } : undefined;
}

function textOf(value: ArrayBuffer): string {
  try {
    return AsnConvert.parse(value, DirectoryString).toString();
  } catch {
    return '';
  }
}

function fingerprintOf(algorithm: string, der: Uint8Array): string {
  return createHash(algorithm).update(der).digest('hex').toUpperCase().replace(/..\B/g, '$&:');
}
