import { createHash } from 'node:crypto';
import { readRevocationLists, type RevocationList } from '@breakwater/pki';
import { type Authority, hasCurrentCrl } from './authorities.ts';
import type { CrlSource } from './crl-sources.ts';

const CLOCK_SKEW_MS = 300_000;

/** A list with the CAs that signed it: one, unless a CA was certified twice. */
interface SignedCrl {
  crl: RevocationList;
  signers: Authority[];
}

/** Keeps on each CA the newest good CRL seen so far. */
export class CrlKeeper {
  /** By the digest of a source's bytes, because parsing is slow and most refreshes bring no news. */
  #parsed = new Map<string, SignedCrl[]>();

  constructor(private readonly authorities: Authority[]) {}

  /** Takes what is newer from the sources, and returns what an operator should know. */
  async update(sources: CrlSource[]): Promise<string[]> {
    const parsed = new Map<string, SignedCrl[]>();
    const problems: string[] = [];
    const update = async (source: CrlSource): Promise<void> => {
      const complain = (problem: string): void => {
        problems.push(`${source.name} is ignored, and the last good CRL stays in use: ${problem}`);
      };
      try {
        const bytes = await source.read();
        const digest = createHash('sha256').update(bytes).digest('hex');
        const lists = this.#parsed.get(digest) ?? parsed.get(digest) ?? this.#parse(bytes);
        parsed.set(digest, lists);
        for (const list of lists) {
          const problem = this.#adopt(list, source);
          if (problem) complain(problem);
        }
      } catch (error) {
        complain((error as Error).message || String((error as NodeJS.ErrnoException).code));
      }
    };
    await Promise.all(sources.map(update));
    this.#parsed = parsed;
    return problems;
  }

  /** One line for each CA whose clients are refused for want of a CRL. */
  gaps(nowMs: number): string[] {
    return this.authorities
      .filter((authority) => !hasCurrentCrl(authority, nowMs))
      .map(({ name, crl }) =>
        crl
          ? `the CRL of "${name}" expired at ${crl.nextUpdate.toISOString()}`
          : `"${name}" has no CRL`,
      );
  }

  #parse(bytes: Buffer): SignedCrl[] {
    return readRevocationLists(bytes).map((crl) => ({
      crl,
      signers: this.authorities.filter(({ certificate }) => crl.isSignedBy(certificate)),
    }));
  }

  #adopt({ crl, signers }: SignedCrl, source: CrlSource): string | undefined {
    if (signers.length === 0) {
      // A folder may well hold the lists of CAs that we do not trust.
      const namesOurs = this.authorities.some(({ certificate }) => crl.names(certificate));
      return namesOurs || source.isRemote ? 'no trusted CA signed it' : undefined;
    }
    if (crl.thisUpdate.getTime() > Date.now() + CLOCK_SKEW_MS) return 'it is dated in the future';
    if (signers.some((signer) => signer.crl && isOlder(crl, signer.crl))) return 'it is older';
    for (const signer of signers) signer.crl = crl;
    return undefined;
  }
}

/** By CRL number (RFC 5280, 5.2.3), then by time; within one second, lists only grow. */
function isOlder(crl: RevocationList, other: RevocationList): boolean {
  if (crl.number !== undefined && other.number !== undefined && crl.number !== other.number) {
    return crl.number < other.number;
  }
  const laterMs = crl.thisUpdate.getTime() - other.thisUpdate.getTime();
  return laterMs === 0 ? crl.revoked.size < other.revoked.size : laterMs < 0;
}
