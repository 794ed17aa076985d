import { constants, type X509Certificate } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createSecureContext, type SecureContextOptions } from 'node:tls';
import { type ClientIdentity, readCertificateFile } from '@breakwater/pki';
import type { Logger } from 'pino';
import {
  type Authority,
  type Credential,
  isUsable,
  readAuthorities,
  readCredential,
} from './authorities.ts';
import { CrlKeeper } from './crl-keeper.ts';
import { type CrlSource, folderSources, urlSource } from './crl-sources.ts';
import { readServerIdentities } from './server-identity.ts';

const MAX_CACHED_CREDENTIALS = 50_000;
const MAX_REFRESH_SECONDS = 86_400;

/** TLS 1.2 and the five suites of WINNF.FT.S.SCS.1-5, those with forward secrecy first. */
const PROTOCOL: SecureContextOptions = {
  minVersion: 'TLSv1.2',
  maxVersion: 'TLSv1.2',
  ciphers: [
    'ECDHE-ECDSA-AES128-GCM-SHA256',
    'ECDHE-ECDSA-AES256-GCM-SHA384',
    'ECDHE-RSA-AES128-GCM-SHA256',
    'AES128-GCM-SHA256',
    'AES256-GCM-SHA384',
  ].join(':'),
  honorCipherOrder: true,
  // Every connection proves its certificate afresh, and cannot change it later.
  secureOptions: constants.SSL_OP_NO_TICKET | constants.SSL_OP_NO_RENEGOTIATION,
};

export interface TrustStoreOptions {
  /** Holds `ca.cert`, `crl/`, and `server` or `server-ecc` (`.cert` and `.key`). */
  pkiDir: string;
  /** The administrators' certificates. Default: the folder's `admin.cert`. */
  adminCertFiles?: string[];
  /** Where to fetch CRLs besides the folder. */
  crlUrls?: string[];
  /** How often CRLs, server certificates and administrators' certificates are read again. */
  refreshSeconds: number;
  logger: Logger;
}

/** Whom the doors trust, and who they say they are. */
export class TrustStore {
  readonly #closed = new AbortController();
  readonly #credentials = new Map<string, Credential>();
  readonly #listeners = new Set<(tlsOptions: SecureContextOptions) => void>();
  readonly #crls: CrlKeeper;
  readonly #urlSources: CrlSource[];
  #tlsOptions: SecureContextOptions = {};
  #adminFingerprints = new Set<string>();
  #problems = new Set<string>();
  #refreshing = Promise.resolve();
  #timer?: NodeJS.Timeout;

  private constructor(
    private readonly options: TrustStoreOptions,
    private readonly authorities: Authority[],
  ) {
    setMaxListeners(0, this.#closed.signal);
    this.#crls = new CrlKeeper(authorities);
    this.#urlSources = (options.crlUrls ?? []).map((url) => urlSource(url, this.#closed.signal));
  }

  /** Rejects, naming the cause, if the folder is unusable or no client could be accepted. */
  static async open(options: TrustStoreOptions): Promise<TrustStore> {
    if (!(options.refreshSeconds > 0 && options.refreshSeconds <= MAX_REFRESH_SECONDS)) {
      throw new Error(
        `the CRL refresh interval must be above 0 and at most ${MAX_REFRESH_SECONDS} s`,
      );
    }
    const store = new TrustStore(options, await readAuthorities(join(options.pkiDir, 'ca.cert')));
    await store.#loadServerIdentities();
    const [adminProblem] = await store.#loadAdmins();
    if (adminProblem) throw new Error(adminProblem);
    const problems = await store.#loadCrls();
    store.#checkUsable(problems);
    store.#report(problems);
    store.#schedule();
    return store;
  }

  isAdmin(identity: ClientIdentity): boolean {
    return this.#adminFingerprints.has(identity.fingerprint256);
  }

  /** Reads everything again now. Problems are logged, never thrown. */
  refresh(): Promise<void> {
    this.#refreshing = this.#refreshing.then(async () => {
      const problems = await Promise.all([
        this.#loadServerIdentities().then(
          () => [],
          (error: Error) => [`the last good server certificates stay in use: ${error.message}`],
        ),
        this.#loadAdmins(),
        this.#loadCrls(),
      ]);
      if (!this.#closed.signal.aborted) this.#report(problems.flat());
    });
    return this.#refreshing;
  }

  close(): void {
    this.#closed.abort();
    clearTimeout(this.#timer);
  }

  /** For a door: its TLS settings as of now. */
  get tlsOptions(): SecureContextOptions {
    return this.#tlsOptions;
  }

  /** For a door: reports new server certificates, until the returned function is called. */
  onTlsChange(listener: (tlsOptions: SecureContextOptions) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** For a door: reads a certificate that passed the handshake. Throws an `HttpError`. */
  credentialOf(certificate: X509Certificate): Credential {
    const key = certificate.fingerprint256;
    const credential = this.#credentials.get(key) ?? readCredential(certificate, this.authorities);
    // A map keeps the order of insertion, so its first key is the least recently used.
    this.#credentials.delete(key);
    this.#credentials.set(key, credential);
    if (this.#credentials.size > MAX_CACHED_CREDENTIALS) {
      const [oldest] = this.#credentials.keys();
      this.#credentials.delete(oldest);
    }
    return credential;
  }

  #schedule(): void {
    if (this.#closed.signal.aborted) return;
    this.#timer = setTimeout(
      () => void this.refresh().then(() => this.#schedule()),
      this.options.refreshSeconds * 1000,
    ).unref();
  }

  async #loadServerIdentities(): Promise<void> {
    const identities = await readServerIdentities(this.options.pkiDir);
    if (String(identities.cert) === String(this.#tlsOptions.cert)) return;
    const ca = this.authorities.map(({ certificate }) => certificate.toString());
    const tlsOptions = { ...PROTOCOL, ...identities, ca };
    try {
      createSecureContext(tlsOptions);
    } catch (cause) {
      const problem = `TLS cannot use the server certificates: ${(cause as Error).message}`;
      throw new Error(`${this.options.pkiDir}: ${problem}`, { cause });
    }
    this.#tlsOptions = tlsOptions;
    for (const listener of this.#listeners) listener(tlsOptions);
  }

  /** A pin whose file is gone or damaged is dropped: that is how access is taken away. */
  async #loadAdmins(): Promise<string[]> {
    const { pkiDir, adminCertFiles } = this.options;
    const files = adminCertFiles ?? [join(pkiDir, 'admin.cert')].filter((path) => existsSync(path));
    const fingerprints = new Set<string>();
    const problems: string[] = [];
    for (const file of files) {
      try {
        // Any further certificates in the file are the first one's chain.
        const [certificate] = await readCertificateFile(file);
        fingerprints.add(certificate.fingerprint256);
      } catch (error) {
        problems.push(`cannot pin the administrator in ${(error as Error).message}`);
      }
    }
    this.#adminFingerprints = fingerprints;
    return problems;
  }

  async #loadCrls(): Promise<string[]> {
    const problems: string[] = [];
    const files = await folderSources(this.options.pkiDir).catch((error: Error) => {
      problems.push(`cannot list the CRLs: ${error.message}`);
      return [];
    });
    problems.push(...(await this.#crls.update([...files, ...this.#urlSources])));
    const gaps = this.#crls.gaps(Date.now());
    return [...problems, ...gaps.map((gap) => `${gap}, so certificates under it are refused`)];
  }

  #checkUsable(problems: string[]): void {
    // A root that has intermediates leaves the issuing to them.
    const issuing = this.authorities.filter((authority) =>
      this.authorities.every(({ issuer }) => issuer !== authority),
    );
    if (issuing.some((authority) => isUsable(authority, Date.now()))) return;
    throw new Error(
      [
        `no client could connect: every CA in ${join(this.options.pkiDir, 'ca.cert')} is expired, ` +
          'revoked or without current CRLs. Put CRLs in crl/ or give their URLs; ' +
          '"breakwater pki renew-crls" renews those of a development PKI.',
        ...problems,
      ].join('\n  '),
    );
  }

  /** Logs each problem when it starts and when it ends, not at every refresh. */
  #report(found: string[]): void {
    const { logger } = this.options;
    const problems = new Set(found);
    if (this.#adminFingerprints.size === 0) problems.add('no administrator certificate is pinned');
    for (const problem of problems) if (!this.#problems.has(problem)) logger.warn(problem);
    for (const old of this.#problems) if (!problems.has(old)) logger.info(`no longer so: ${old}`);
    this.#problems = problems;
  }
}
