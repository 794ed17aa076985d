import { Commit, Event } from '@breakwater/contracts';
import {
  isWithdrawal,
  readPeerRecord,
  recordIdOf,
  type PeerChange,
  type RecordType,
} from '@breakwater/domain/peers';
import type { Desk } from '../desk.ts';

/** Five times the nation's radios. */
export const MAX_PEER_RECORDS = 2_000_000;
const CHANGES_PER_COMMIT = 250;
const BYTES_PER_COMMIT = 100_000;
/** Alone in a commit, it is within NATS's default message limit. */
const MAX_CHANGE_BYTES = 1_000_000;

const bytesOf = (body: PeerChange): Uint8Array => Event.encode({ schemaVersion: 0, body }).finish();

/** The event that put a peer's record in force, if one did. */
export function knownRecord(
  { views }: Desk,
  peerId: string,
  recordId: string,
): PeerChange | undefined {
  if (!recordId.startsWith('cbsd/')) return views.sync.record(peerId, recordId);
  const value = views.peers.radio(peerId, recordId.slice('cbsd/'.length));
  return value && { $case: 'peerRadioRecorded', value };
}

/** Recorded again, the same zone would count as changed, and its neighbors as unassessed. */
export function isNews(desk: Desk, change: PeerChange): boolean {
  const known = knownRecord(desk, change.value.peerId, recordIdOf(change));
  if (!known) return !isWithdrawal(change);
  return Buffer.compare(bytesOf(known), bytesOf(change)) !== 0;
}

/**
 * A peer's records on their way into the log. Nothing is recorded until a whole reply has proved
 * good, so what differs from the log waits here, encoded, in the batches in which it will go.
 */
export class Staging {
  /** Every id that was read, also of a record that was invalid. */
  readonly recordIds = new Set<string>();
  /** Whether an invalid record could have been any of those that we know. */
  hasNameless = false;
  #problemCount = 0;
  #firstProblem: string | undefined;
  readonly #sealed: Uint8Array[] = [];
  #open: PeerChange[] = [];
  #openBytes = 0;

  constructor(
    private readonly desk: Desk,
    readonly peerId: string,
    /** A dump lists each record once. Elsewhere the last version counts (TS-0096, 6.1). */
    private readonly isDump: boolean,
  ) {}

  get problem(): string | undefined {
    if (this.#problemCount === 0) return undefined;
    const which = this.#problemCount === 1 ? 'a record is' : `${this.#problemCount} records are`;
    return `${which} invalid, and the last good data stands in place: ${this.#firstProblem}`;
  }

  /** `place` says where the record stood, should it be invalid. */
  read(json: unknown, type: RecordType | undefined, place: () => string): void {
    const { recordId, change, problem } = readPeerRecord(this.peerId, json, type);
    const isRepeat = recordId !== undefined && this.recordIds.has(recordId);
    if (recordId === undefined) this.hasNameless = true;
    else this.#note(recordId);
    const sizeBytes = change ? bytesOf(change).length : 0;
    let fault = problem;
    if (sizeBytes > MAX_CHANGE_BYTES) fault = `${JSON.stringify(recordId)} is too large to store`;
    if (isRepeat && this.isDump) fault ??= `${JSON.stringify(recordId)} is there twice`;
    if (fault) {
      this.#problemCount++;
      this.#firstProblem ??= `${place()}: ${fault}`;
    } else if (change) {
      // A batch is weighed against the views before any of it is in them.
      if (isRepeat) this.#seal();
      this.add(change, sizeBytes);
    }
  }

  add(change: PeerChange, sizeBytes = bytesOf(change).length): void {
    this.#note(recordIdOf(change));
    // Elsewhere even what we know gets a new date, since an older dump may say otherwise.
    if (this.isDump && !isNews(this.desk, change)) return;
    if (this.#open.length >= CHANGES_PER_COMMIT || this.#openBytes + sizeBytes > BYTES_PER_COMMIT)
      this.#seal();
    this.#open.push(change);
    this.#openBytes += sizeBytes;
  }

  /** Empties it, in order. */
  *batches(): Generator<PeerChange[]> {
    this.#seal();
    for (let bytes = this.#sealed.shift(); bytes; bytes = this.#sealed.shift())
      yield Commit.decode(bytes).events.map(({ body }) => body as PeerChange);
  }

  #note(recordId: string): void {
    if (this.recordIds.add(recordId).size > MAX_PEER_RECORDS)
      throw new Error(`it has more than ${MAX_PEER_RECORDS} records`);
  }

  #seal(): void {
    if (this.#open.length === 0) return;
    const events = this.#open.map((body) => ({ schemaVersion: 0, body }));
    this.#sealed.push(Commit.encode({ history: 0, events }).finish());
    [this.#open, this.#openBytes] = [[], 0];
  }
}
