import {
  PeerAdded,
  PeerFeaturesRecorded,
  PeerRadioRecorded,
  Table,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';

const keyOf = (peerId: string, referenceId: string): string => `${referenceId} ${peerId}`;

/** The radios to which other SASs have given grants. */
export class PeersView implements View {
  readonly tables = {
    peers: new Table<PeerAdded>(PeerAdded),
    features: new Table<PeerFeaturesRecorded>(PeerFeaturesRecorded),
    radios: new Table<PeerRadioRecorded>(PeerRadioRecorded),
  };

  get sasCount(): number {
    return 1 + this.tables.peers.size;
  }

  radio(peerId: string, referenceId: string): PeerRadioRecorded | undefined {
    return this.tables.radios.get(keyOf(peerId, referenceId));
  }

  /** Whether a peer uses a Release 2 feature in protection (TS-3003, 4.1.1). */
  usesInProtection(peerId: string, featureId: string): boolean {
    return this.tables.features.get(peerId)?.regulatory.includes(featureId) ?? false;
  }

  /** A peer from which one of our radios also holds a grant. */
  otherManagerOf(cbsdId: string): string | undefined {
    for (const peerId of this.tables.peers.keys()) if (this.radio(peerId, cbsdId)) return peerId;
    return undefined;
  }

  apply({ event }: RecordedEvent): void {
    const body = event?.body;
    if (body?.$case === 'peerAdded') this.tables.peers.set(body.value.peerId, body.value);
    if (body?.$case === 'peerFeaturesRecorded')
      this.tables.features.set(body.value.peerId, body.value);
    if (body?.$case !== 'peerRadioRecorded') return;
    const key = keyOf(body.value.peerId, body.value.referenceId);
    if (body.value.grants.length > 0) this.tables.radios.set(key, body.value);
    else this.tables.radios.delete(key);
  }
}
