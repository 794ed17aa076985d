import { createPublicKey, type KeyObject } from 'node:crypto';
import { isIP } from 'node:net';
import { AsnConvert } from '@peculiar/asn1-schema';
import {
  DirectoryString,
  GeneralName,
  id_ce_subjectAltName,
  OtherName,
  SubjectAlternativeName,
} from '@peculiar/asn1-x509';
import { signingParameters } from './keys.ts';
import * as x509 from './x509.ts';

const ORGANIZATION = 'Breakwater development PKI - not for production';

/** A certificate with its private key. */
export interface Signer {
  certificate: x509.X509Certificate;
  key: KeyObject;
}

export interface Validity {
  notBefore: Date;
  notAfter: Date;
}

/** What a certificate says of its holder. */
export interface Profile {
  commonName: string;
  policies: string[];
  usage: 'authority' | 'client' | 'client-and-server';
  hostnames?: string[];
  otherNames?: [oid: string, text: string][];
}

/** Certifies `key`; without an issuer the certificate is a self-signed root. */
export async function certify(
  profile: Profile,
  key: KeyObject,
  validity: Validity,
  issuer?: Signer,
): Promise<Signer> {
  const publicKey = new x509.PublicKey(
    createPublicKey(key).export({ type: 'spki', format: 'der' }),
  );
  // Typed values, because the library reads escapes in plain strings.
  const subject = new x509.Name([
    { O: [{ utf8String: ORGANIZATION }] },
    { CN: [{ utf8String: profile.commonName }] },
  ]);
  const certificate = await x509.X509CertificateGenerator.create({
    subject,
    issuer: issuer?.certificate.subjectName ?? subject,
    publicKey,
    ...validity,
    ...(await signingParameters(issuer?.key ?? key)),
    extensions: [
      ...usageExtensions(profile, key, issuer === undefined),
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(issuer?.certificate.publicKey ?? publicKey),
      ...(profile.policies.length > 0
        ? [new x509.CertificatePolicyExtension(profile.policies)]
        : []),
      ...alternativeNames(profile),
    ],
  });
  return { certificate, key };
}

export function certificateToPem({ certificate }: Signer): string {
  return `${certificate.toString('pem')}\n`;
}

function usageExtensions({ usage }: Profile, key: KeyObject, isRoot: boolean): x509.Extension[] {
  const { digitalSignature, keyEncipherment, keyCertSign, cRLSign } = x509.KeyUsageFlags;
  if (usage === 'authority') {
    return [
      new x509.BasicConstraintsExtension(true, isRoot ? undefined : 0, true),
      new x509.KeyUsagesExtension(keyCertSign | cRLSign, true),
    ];
  }
  const { clientAuth, serverAuth } = x509.ExtendedKeyUsage;
  // Two of the five cipher suites encrypt their secret to the RSA key (RFC 5246, 7.4.2).
  const encipherment = key.asymmetricKeyType === 'rsa' ? keyEncipherment : 0;
  return [
    new x509.BasicConstraintsExtension(false, undefined, true),
    new x509.KeyUsagesExtension(digitalSignature | encipherment, true),
    new x509.ExtendedKeyUsageExtension(
      usage === 'client' ? [clientAuth] : [clientAuth, serverAuth],
    ),
  ];
}

function alternativeNames({ hostnames = [], otherNames = [] }: Profile): x509.Extension[] {
  const names = [
    ...hostnames.map(
      (host) => new GeneralName(isIP(host) ? { iPAddress: host } : { dNSName: host }),
    ),
    ...otherNames.map(([typeId, text]) => {
      const value = AsnConvert.serialize(new DirectoryString({ utf8String: text }));
      return new GeneralName({ otherName: new OtherName({ typeId, value }) });
    }),
  ];
  if (names.length === 0) return [];
  const value = AsnConvert.serialize(new SubjectAlternativeName(names));
  return [new x509.Extension(id_ce_subjectAltName, false, value)];
}
