import type { X509Certificate } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Signer } from './certificates.ts';
import { readRevocationLists, type RevocationList } from './crl.ts';
import { serialKey } from './crl-entries.ts';
import { readCertificateFile, readParsed, readPrivateKeyFile } from './files.ts';
import { type ClientIdentity, readClientIdentity } from './identity.ts';
import * as x509 from './x509.ts';

/** The certificate in `NAME.cert`. */
export interface Entry {
  name: string;
  certificate: X509Certificate;
}

export interface CertificateSummary extends ClientIdentity {
  name: string;
  isAuthority: boolean;
  /** The name of the issuing CA, if the folder has it. */
  issuer?: string;
  notAfter: Date;
  status: 'valid' | 'expired' | 'not yet valid' | 'revoked' | 'issuer revoked' | 'untrusted';
  /** When a CA's own CRL runs out. */
  crlNextUpdate?: Date;
}

/** Whether `issuer` is named by the certificate and really signed it. */
export function isIssuedBy(certificate: X509Certificate, issuer: X509Certificate): boolean {
  return issuer.ca && certificate.checkIssued(issuer) && certificate.verify(issuer.publicKey);
}

export function checkFolder(dir: string): void {
  if (!existsSync(join(dir, 'ca.cert'))) {
    throw new Error(`${dir} holds no PKI (no ca.cert); "breakwater pki init" creates one`);
  }
}

/** The certificates of a PKI folder with their CRLs, as they stood when it was read. */
export class PkiFolder {
  readonly #lists = new Map<string, Promise<RevocationList | undefined>>();

  private constructor(
    readonly dir: string,
    readonly entries: Entry[],
    readonly authorities: Entry[],
    /** The SHA-256 fingerprints of the certificates in `ca.cert`. */
    private readonly bundle: Set<string>,
  ) {}

  static async read(dir: string): Promise<PkiFolder> {
    checkFolder(dir);
    const entries: Entry[] = [];
    for (const file of (await readdir(dir)).sort()) {
      if (!file.endsWith('.cert') || file === 'ca.cert' || file.startsWith('.')) continue;
      const [certificate] = await readCertificateFile(join(dir, file));
      entries.push({ name: file.slice(0, -'.cert'.length), certificate });
    }
    const authorities = entries.filter(({ certificate }) => certificate.ca);
    const bundle = await readCertificateFile(join(dir, 'ca.cert'));
    const fingerprints = new Set(bundle.map(({ fingerprint256 }) => fingerprint256));
    return new PkiFolder(dir, entries, authorities, fingerprints);
  }

  entry(name: string): Entry {
    const entry = this.entries.find((candidate) => candidate.name === name);
    if (!entry) throw new Error(`${this.dir} has no certificate named ${name}`);
    return entry;
  }

  /** A root is its own issuer. */
  issuerOf({ certificate }: Entry): Entry | undefined {
    return this.authorities.find((authority) => isIssuedBy(certificate, authority.certificate));
  }

  keyPath({ name }: Entry): string {
    return join(this.dir, 'private', `${name}.key`);
  }

  crlPath({ name }: Entry): string {
    return join(this.dir, 'crl', `${name}.crl`);
  }

  async signer(authority: Entry): Promise<Signer> {
    const key = await readPrivateKeyFile(this.keyPath(authority));
    if (!authority.certificate.checkPrivateKey(key)) {
      throw new Error(`${this.keyPath(authority)} is not the key of ${authority.name}.cert`);
    }
    return { key, certificate: new x509.X509Certificate(authority.certificate.raw) };
  }

  revocationList(authority: Entry): Promise<RevocationList | undefined> {
    const list = this.#lists.get(authority.name) ?? this.#readList(authority);
    this.#lists.set(authority.name, list);
    return list;
  }

  async status(entry: Entry): Promise<CertificateSummary['status']> {
    const seen = new Set<Entry>();
    for (let link = entry; !seen.has(link);) {
      seen.add(link);
      const issuer = this.issuerOf(link);
      if (!issuer || !this.bundle.has(issuer.certificate.fingerprint256)) return 'untrusted';
      const list = await this.revocationList(issuer);
      if (list?.revoked.has(serialKey(link.certificate.serialNumber))) {
        return link === entry ? 'revoked' : 'issuer revoked';
      }
      link = issuer;
    }
    if (Date.now() < Date.parse(entry.certificate.validFrom)) return 'not yet valid';
    return Date.now() > Date.parse(entry.certificate.validTo) ? 'expired' : 'valid';
  }

  async #readList(authority: Entry): Promise<RevocationList | undefined> {
    const path = this.crlPath(authority);
    if (!existsSync(path)) return undefined;
    const [list] = await readParsed(path, readRevocationLists);
    if (list.isSignedBy(authority.certificate)) return list;
    throw new Error(`${path} is not signed by ${authority.name}`);
  }
}

/** Describes every `NAME.cert` in a PKI folder. */
export async function listCertificates(dir: string): Promise<CertificateSummary[]> {
  const folder = await PkiFolder.read(dir);
  return Promise.all(
    folder.entries.map(async (entry) => ({
      name: entry.name,
      ...readClientIdentity(entry.certificate.raw),
      isAuthority: entry.certificate.ca,
      issuer: folder.issuerOf(entry)?.name,
      notAfter: new Date(entry.certificate.validTo),
      status: await folder.status(entry),
      crlNextUpdate: (await folder.revocationList(entry))?.nextUpdate,
    })),
  );
}
