import {
  PeerAdded,
  PeerDumpImported,
  PeerExchangeState,
  PeerFaultNoted,
  PeerFeaturesRecorded,
  PeerRadioRecorded,
  Table,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';

const LATEST = 'latest';
/** A peer must make a dump every seven days (TS-0096, 6.4), and we fetch it within one more. */
const MAX_DUMP_AGE_MS = 8 * 86_400_000;
const MAX_EXCHANGE_MS = 1_800_000;

const keyOf = (peerId: string, referenceId: string): string => `${referenceId} ${peerId}`;

/** The other SASs, the radios to which they have given grants, and how well we hear from them. */
export class PeersView implements View {
  readonly tables = {
    peers: new Table<PeerAdded>(PeerAdded),
    features: new Table<PeerFeaturesRecorded>(PeerFeaturesRecorded),
    radios: new Table<PeerRadioRecorded>(PeerRadioRecorded),
    dumps: new Table<PeerDumpImported>(PeerDumpImported),
    faults: new Table<PeerFaultNoted>(PeerFaultNoted),
    exchange: new Table<PeerExchangeState>(PeerExchangeState),
  };

  get sasCount(): number {
    return 1 + this.tables.peers.size;
  }

  get exchange(): PeerExchangeState {
    const none = { requestedAtPosition: 0, answeredPosition: 0, owedSinceMs: 0 };
    return this.tables.exchange.get(LATEST) ?? none;
  }

  get isExchangeOwed(): boolean {
    return this.exchange.answeredPosition < this.exchange.requestedAtPosition;
  }

  /** Nothing waits any longer for an exchange that is this late. */
  isExchangeOverdue(nowMs: number): boolean {
    return this.isExchangeOwed && nowMs - this.exchange.owedSinceMs > MAX_EXCHANGE_MS;
  }

  /** Those that we call. */
  reachable(): PeerAdded[] {
    return [...this.tables.peers.values()].filter(({ url }) => url !== undefined);
  }

  radio(peerId: string, referenceId: string): PeerRadioRecorded | undefined {
    return this.tables.radios.get(keyOf(peerId, referenceId));
  }

  fault(peerId: string, activity: string): PeerFaultNoted | undefined {
    return this.tables.faults.get(keyOf(peerId, activity));
  }

  /** Whether a peer uses a Release 2 feature in protection (TS-3003, 4.1.1). */
  usesInProtection(peerId: string, featureId: string): boolean {
    return this.tables.features.get(peerId)?.regulatory.includes(featureId) ?? false;
  }

  /** A peer from which one of our radios also holds a grant, unless it has failed (R2-SGN-28 c). */
  otherManagerOf(cbsdId: string): string | undefined {
    for (const { peerId, failed } of this.tables.peers.values())
      if (!failed && this.radio(peerId, cbsdId)) return peerId;
    return undefined;
  }

  alarms(nowMs: number): string[] {
    const ofDumps = this.reachable().flatMap(({ peerId }) => {
      const dump = this.tables.dumps.get(peerId);
      if (!dump) return [`Peer ${peerId}: no dump is imported yet, so the sums lack its radios.`];
      const isStale = nowMs - dump.generatedAtMs > MAX_DUMP_AGE_MS;
      return isStale ? [`Peer ${peerId}: its latest good dump is over eight days old.`] : [];
    });
    return [
      ...[...this.tables.faults.values()].map(
        ({ peerId, activity, reason }) => `Peer ${peerId}, ${activity}: ${reason}`,
      ),
      ...ofDumps,
      ...(this.isExchangeOverdue(nowMs)
        ? ['The exchange of dumps with peers has not ended after 30 minutes.']
        : []),
    ];
  }

  apply({ event, position, origin }: RecordedEvent): void {
    const body = event?.body;
    const { peers, features, radios, dumps, faults, exchange } = this.tables;
    switch (body?.$case) {
      case 'peerAdded':
        peers.set(body.value.peerId, body.value);
        break;
      case 'peerRemoved':
        for (const table of [peers, features, dumps]) table.delete(body.value.peerId);
        for (const [key, { peerId }] of faults)
          if (peerId === body.value.peerId) faults.delete(key);
        break;
      case 'peerFeaturesRecorded':
        features.set(body.value.peerId, body.value);
        break;
      case 'peerRadioRecorded': {
        const key = keyOf(body.value.peerId, body.value.referenceId);
        if (body.value.grants.length > 0) radios.set(key, body.value);
        else radios.delete(key);
        break;
      }
      case 'peerDumpImported':
        dumps.set(body.value.peerId, body.value);
        break;
      case 'peerFaultNoted': {
        const key = keyOf(body.value.peerId, body.value.activity);
        if (body.value.reason === undefined) faults.delete(key);
        else faults.set(key, body.value);
        break;
      }
      case 'peerExchangeRequested': {
        const owedSinceMs = this.isExchangeOwed ? this.exchange.owedSinceMs : (origin?.timeMs ?? 0);
        exchange.set(LATEST, { ...this.exchange, requestedAtPosition: position, owedSinceMs });
        break;
      }
      case 'peerExchangeEnded':
        exchange.set(LATEST, {
          ...this.exchange,
          answeredPosition: Math.max(this.exchange.answeredPosition, body.value.requestPosition),
          owedSinceMs: origin?.timeMs ?? 0,
        });
        break;
      default:
    }
  }
}
