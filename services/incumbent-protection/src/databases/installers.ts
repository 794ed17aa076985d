// The list of certified professional installers (CPIs), whose rows give the URLs of their keys.
import { createPublicKey } from 'node:crypto';
import type { InstallerAdded } from '@breakwater/contracts';
import { decodeText, openCsvTable } from '@breakwater/geodata';

export type Download = (url: string, maxBytes: number) => Promise<Buffer>;

const COLUMNS = ['cpiId', 'status', 'publicKeyIdentifier'];
/** Any other word may be a damaged ACTIVE, which must not quietly strike an installer off. */
const STATUSES = ['ACTIVE', 'INACTIVE', 'EXPIRED', 'REVOKED', 'SUSPENDED'];
const MAX_INSTALLERS = 100_000;
const MAX_ID_OCTETS = 256;
const MAX_KEY_BYTES = 16_384;
const KEYS_AT_ONCE = 4;

interface Listing {
  line: number;
  cpiId: string;
  isActive: boolean;
  keyUrl: string;
}

export interface InstallerList {
  /** The active ones, in the file's order. The database has no names, so each is named by its id. */
  installers: InstallerAdded[];
  inactiveIds: string[];
}

export async function readInstallers(bytes: Buffer, download: Download): Promise<InstallerList> {
  const listings = await readListings(bytes);
  const active = listings.filter(({ isActive }) => isActive);
  const installers = new Array<InstallerAdded>(active.length);
  const queue = active.entries();
  const fetchKeys = async (): Promise<void> => {
    for (const [index, { line, cpiId, keyUrl }] of queue) {
      try {
        const publicKeyPem = readKey(await download(keyUrl, MAX_KEY_BYTES));
        installers[index] = { cpiId, name: cpiId, fromDatabase: true, publicKeyPem };
      } catch (cause) {
        const problem = (cause as Error).message;
        throw new Error(`line ${line}: the key of ${JSON.stringify(cpiId)}: ${problem}`, { cause });
      }
    }
  };
  await Promise.all(Array.from({ length: KEYS_AT_ONCE }, fetchKeys));
  const inactiveIds = listings.filter(({ isActive }) => !isActive).map(({ cpiId }) => cpiId);
  return { installers, inactiveIds };
}

async function readListings(bytes: Buffer): Promise<Listing[]> {
  const { columns, rows } = await openCsvTable([bytes], { required: COLUMNS });
  const listings = new Map<string, Listing>();
  for await (const { line, cells } of rows) {
    const [cpiId, status, keyUrl] = COLUMNS.map((name) => cells[columns.indexOf(name)]);
    const isActive = status.toUpperCase() === 'ACTIVE';
    if (!cpiId || Buffer.byteLength(cpiId) > MAX_ID_OCTETS) {
      throw new Error(`line ${line}: cpiId must be 1 to ${MAX_ID_OCTETS} octets long`);
    }
    if (!STATUSES.includes(status.toUpperCase())) {
      throw new Error(`line ${line}: status must be one of ${STATUSES.join(', ')}`);
    }
    const earlier = listings.get(cpiId);
    if (earlier && (earlier.isActive !== isActive || earlier.keyUrl !== keyUrl)) {
      throw new Error(`line ${line}: contradicts line ${earlier.line}, which has the same cpiId`);
    }
    listings.set(cpiId, earlier ?? { line, cpiId, isActive, keyUrl });
    if (listings.size > MAX_INSTALLERS) {
      throw new Error(`there are more than the limit of ${MAX_INSTALLERS} installers`);
    }
  }
  return [...listings.values()];
}

function readKey(bytes: Buffer): string {
  const pem = decodeText(bytes);
  // Node would derive the public half, but a key that was published can prove nothing.
  if (pem.includes('PRIVATE KEY')) throw new Error('it is a private key');
  let key;
  try {
    key = createPublicKey(pem);
  } catch (cause) {
    throw new Error('it is not a public key in PEM form', { cause });
  }
  // What the two signature algorithms, RS256 and ES256, need (RFC 7518, 3.3 and 3.4).
  const { modulusLength = 0, namedCurve } = key.asymmetricKeyDetails ?? {};
  const isUsable =
    key.asymmetricKeyType === 'rsa' ? modulusLength >= 2048 : namedCurve === 'prime256v1';
  if (!isUsable) throw new Error('it must be RSA of 2048 bits or more, or EC on P-256');
  return key.export({ type: 'spki', format: 'pem' }).toString();
}
