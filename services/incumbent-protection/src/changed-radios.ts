import type { EventBody, PeerRadioRecorded, RecordedEvent, View } from '@breakwater/contracts';
import { cbsdIdOfEvent, type PeersView } from '@breakwater/domain';

/** Past this, going through all radios again costs about the same. */
const MAX_REMEMBERED = 200_000;

/** Which radios have changed since a mark, so that nobody need go through all of them. */
export class ChangedRadios implements View {
  readonly tables = {};
  #keys: string[] = [];
  #firstMark = 0;

  private constructor(
    private readonly keyOf: (body: EventBody | undefined) => string | undefined,
  ) {}

  /** By CBSD id. */
  static ours(): ChangedRadios {
    return new ChangedRadios(cbsdIdOfEvent);
  }

  /** By `peerRadioKey`. */
  static peers(): ChangedRadios {
    return new ChangedRadios((body) =>
      body?.$case === 'peerRadioRecorded' ? peerRadioKey(body.value) : undefined,
    );
  }

  get mark(): number {
    return this.#firstMark + this.#keys.length;
  }

  /** Undefined if that is too long ago to tell. */
  since(mark: number): Set<string> | undefined {
    return mark < this.#firstMark ? undefined : new Set(this.#keys.slice(mark - this.#firstMark));
  }

  add(key: string): void {
    if (this.#keys.length >= MAX_REMEMBERED) [this.#firstMark, this.#keys] = [this.mark, []];
    this.#keys.push(key);
  }

  apply({ event }: RecordedEvent): void {
    const key = this.keyOf(event?.body);
    if (key !== undefined) this.add(key);
  }
}

export function peerRadioKey({ peerId, referenceId }: PeerRadioRecorded): string {
  return JSON.stringify([peerId, referenceId]);
}

export function peerRadioAt(peers: PeersView, key: string): PeerRadioRecorded | undefined {
  return peers.radio(...(JSON.parse(key) as [string, string]));
}
