import { createHash } from 'node:crypto';
import { readRevocationLists } from '@breakwater/pki';
import { type Authority, hasCurrentCrl } from './authorities.ts';
import type { CrlSource } from './crl-sources.ts';

const CLOCK_SKEW_MS = 300_000;

type Crl = NonNullable<Authority['crl']>;

/** A list with the CAs that signed it: one, unless a CA was certified twice. */
interface SignedCrl {
  crl: Crl;
  signers: Authority[];
  /** It claims to be from one of our CAs. */
  namesOurs: boolean;
}

/** Keeps on each CA the newest good CRL seen so far. */
export class CrlKeeper {
  /** By the digest of a source's bytes, because parsing is slow and most refreshes bring no news. */
  #parsed = new Map<string, Promise<SignedCrl[]>>();

  constructor(private readonly authorities: Authority[]) {}

  /** Takes what is newer from the sources, and returns what an operator should know. */
  async update(sources: CrlSource[]): Promise<string[]> {
    const parsed = new Map<string, Promise<SignedCrl[]>>();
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
        for (const list of await lists) {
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

  async #parse(bytes: Buffer): Promise<SignedCrl[]> {
    const signed: SignedCrl[] = [];
    for (const list of readRevocationLists(bytes)) {
      const named = this.authorities.filter(({ certificate }) => list.names(certificate));
      const signers: Authority[] = [];
      for (const authority of named) {
        if (await list.isSignedBy(authority.certificate)) signers.push(authority);
      }
      // Without the methods, the parser's large tree can be collected.
      const { number, thisUpdate, nextUpdate, revoked } = list;
      const crl = { number, thisUpdate, nextUpdate, revoked };
      signed.push({ crl, signers, namesOurs: named.length > 0 });
    }
    return signed;
  }

  #adopt({ crl, signers, namesOurs }: SignedCrl, source: CrlSource): string | undefined {
    if (signers.length === 0) {
      // A folder may well hold the lists of CAs that we do not trust.
      return namesOurs || source.isRemote ? 'no trusted CA signed it' : undefined;
    }
    if (crl.thisUpdate.getTime() > Date.now() + CLOCK_SKEW_MS) return 'it is dated in the future';
    if (signers.some((signer) => signer.crl && isOlder(crl, signer.crl))) return 'it is older';
    for (const signer of signers) signer.crl = crl;
    return undefined;
  }
}

/** By CRL number (RFC 5280, 5.2.3), then by time; within one second, lists only grow. */
function isOlder(crl: Crl, other: Crl): boolean {
  if (crl.number !== undefined && other.number !== undefined && crl.number !== other.number) {
    return crl.number < other.number;
  }
  const laterMs = crl.thisUpdate.getTime() - other.thisUpdate.getTime();
  return laterMs === 0 ? crl.revoked.size < other.revoked.size : laterMs < 0;
}
