// What the operator asks.
import type { PeerAdded, PeerStatus, SyncServiceDefinition } from '@breakwater/contracts';
import { ppaLapse } from '@breakwater/domain/licenses';
import { recordIdOf, recordTypeOf, withdrawalOf } from '@breakwater/domain/peers';
import { causeOf, type Cause } from '@breakwater/event-store';
import { InvalidRequestError, messageOf, type GrpcMethods } from '@breakwater/runtime';
import { checkDestination } from '@breakwater/tls';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Desk } from './desk.ts';
import { changesAfter, pushMarkOf } from './own/outbox.ts';
import { outlookOf } from './own/queries.ts';
import { recordsOf } from './own/records.ts';
import { withPeer } from './peer-client.ts';
import type { PeerMethods } from './peer-methods.ts';
import { decideForPeer, knownRecords, recordStaged, unknownPeer } from './theirs/intake.ts';
import { pullMarkOf, pullRecord } from './theirs/pull-changes.ts';
import { Staging } from './theirs/staging.ts';

const MAX_PEERS = 32;
/** Within the gateway's deadline. */
const MAX_WAIT_MS = 20_000;

/** The operator's word replaces whatever was pushed before it. */
const BY_OPERATOR = { kind: 'dump', asOfMs: Infinity } as const;

function requirePeer({ views }: Desk, peerId: string): PeerAdded {
  const peer = views.peers.tables.peers.get(peerId);
  if (!peer) throw unknownPeer(peerId);
  return peer;
}

async function configure(desk: Desk, peer: PeerAdded, cause: Cause): Promise<void> {
  const { journal, views, settings } = desk;
  // The certification cases name made-up hosts. Those are refused when they would be called.
  const loopback = settings.profile === 'certification' ? 'allow' : 'refuse';
  for (const url of [...(peer.url === undefined ? [] : [peer.url]), ...peer.fileOrigins]) {
    try {
      checkDestination(url, loopback);
    } catch (error) {
      throw new InvalidRequestError(`${url} cannot be used: ${messageOf(error)}`, { cause: error });
    }
  }
  if (!views.peers.tables.peers.has(peer.peerId) && views.peers.tables.peers.size >= MAX_PEERS)
    throw new InvalidRequestError(`there can be at most ${MAX_PEERS} peers`);
  await journal.record({ kind: 'peer', id: peer.peerId }, cause, [
    { $case: 'peerAdded', value: peer },
  ]);
}

/** Withdraws those of a peer's records that `isCovered` picks and `staging` lacks. */
async function replace(
  desk: Desk,
  staging: Staging,
  isCovered: (id: string) => boolean,
  cause: Cause,
): Promise<void> {
  for (const known of [...knownRecords(desk, staging.peerId)]) {
    const id = recordIdOf(known);
    if (isCovered(id) && !staging.recordIds.has(id)) staging.add(withdrawalOf(known));
  }
  await recordStaged(desk, staging, BY_OPERATOR, cause);
}

async function statusOf(desk: Desk, peer: PeerAdded): Promise<PeerStatus> {
  const { features, dumps, radios } = desk.views.peers.tables;
  const { peerId, url } = peer;
  let radioCount = 0;
  radios.forEach((radio) => (radioCount += Number(radio.peerId === peerId)));
  return {
    peer,
    features: features.get(peerId),
    dump: dumps.get(peerId),
    radioCount,
    pulledUntilMs: (await pullMarkOf(desk, peerId))?.untilMs,
    unpushedCount: url ? changesAfter(desk, await pushMarkOf(desk, peerId)).length : 0,
  };
}

/** A peer's PPA has its frequencies from our copy of the PAL database. */
function unprotectedPpas({ views: { licenses }, now }: Desk): string[] {
  const nowMs = now();
  return [...licenses.tables.ppas.values()].flatMap(({ ppa }) => {
    const { peerId, ppaId, beginsAtMs, expiresAtMs = Infinity } = ppa!;
    const isDue = peerId !== undefined && beginsAtMs <= nowMs && nowMs < expiresAtMs;
    const lapse = isDue && ppaLapse(licenses, ppa!, nowMs);
    return lapse ? [`Peer ${peerId}: PPA ${ppaId} is not protected, since ${lapse}.`] : [];
  });
}

/** No rule can act on such an order, so the operator must (TS-0112 R2-ISC-01). */
function enforcementActions({ views: { sync }, now }: Desk): string[] {
  return [...sync.tables.records.values()].flatMap(({ body }) => {
    if (body?.$case !== 'peerNoticeRecorded') return [];
    const { peerId, recordId, recordJson } = body.value;
    const notice = JSON.parse(recordJson!) as {
      coordinationType?: string;
      expirationDate?: string;
    };
    const isOver = Date.parse(notice.expirationDate ?? '') <= now();
    return notice.coordinationType === 'ENFORCEMENT_ACTION' && !isOver
      ? [`Peer ${peerId} tells of the enforcement action ${JSON.stringify(recordId)}.`]
      : [];
  });
}

type OperatorMethods = Omit<GrpcMethods<typeof SyncServiceDefinition>, keyof PeerMethods>;

export function operatorMethods(desk: Desk): OperatorMethods {
  const { views, journal, settings, now } = desk;
  const catchUp = (): Promise<void> => journal.projection.catchUp();
  return {
    async configurePeer({ caller, peer }) {
      await catchUp();
      await configure(desk, peer!, causeOf(caller));
      return {};
    },

    async removePeer({ caller, peerId }) {
      await catchUp();
      const cause = causeOf(caller);
      // First it is shut out, so that nothing more arrives.
      await configure(
        desk,
        { ...requirePeer(desk, peerId), fingerprints: [], fileOrigins: [], url: undefined },
        cause,
      );
      await replace(desk, new Staging(desk, peerId, true), () => true, cause);
      await decideForPeer(desk, peerId, cause, () => [
        ...[...knownRecords(desk, peerId)].map(withdrawalOf),
        { $case: 'peerRemoved', value: { peerId } },
      ]);
      return {};
    },

    async listPeers() {
      await catchUp();
      const peers = [...views.peers.tables.peers.values()];
      return {
        peers: await Promise.all(peers.map((peer) => statusOf(desk, peer))),
        alarms: [
          ...views.peers.alarms(now()),
          ...unprotectedPpas(desk),
          ...enforcementActions(desk),
        ],
        dump: views.sync.latestDump,
        exchanging: views.peers.isExchangeOwed,
      };
    },

    async requestExchange({ caller, wanted, allPeers, wait }) {
      await catchUp();
      const uncalled = wanted!.peerIds.find(
        (peerId) => requirePeer(desk, peerId).url === undefined,
      );
      if (uncalled !== undefined) throw new InvalidRequestError(`peer ${uncalled} has no url`);
      const peerIds = allPeers
        ? views.peers.reachable().map(({ peerId }) => peerId)
        : wanted!.peerIds;
      await journal.record({ kind: 'peer-exchange' }, causeOf(caller), [
        { $case: 'peerExchangeRequested', value: { ...wanted!, peerIds } },
      ]);
      const { requestedAtPosition } = views.peers.exchange;
      const isDone = (): boolean => views.peers.exchange.answeredPosition >= requestedAtPosition;
      const untilMs = performance.now() + (wait ? MAX_WAIT_MS : 0);
      while (!isDone() && performance.now() < untilMs) await sleep(25);
      return { completed: isDone() };
    },

    async importRadios({ caller, peerId, radios }) {
      await catchUp();
      if (new Set(radios.map(({ referenceId }) => referenceId)).size < radios.length)
        throw new InvalidRequestError('recordData holds the same id twice');
      const cause = causeOf(caller);
      if (!views.peers.tables.peers.has(peerId))
        await configure(desk, { peerId, fingerprints: [], fileOrigins: [], failed: false }, cause);
      const staging = new Staging(desk, peerId, true);
      for (const radio of radios)
        staging.add({ $case: 'peerRadioRecorded', value: { ...radio, peerId } });
      await replace(desk, staging, (id) => recordTypeOf(id) === 'cbsd', cause);
      return {};
    },

    async pullRecord({ peerId, recordId }) {
      await catchUp();
      const peer = requirePeer(desk, peerId);
      if (peer.url === undefined) throw new InvalidRequestError(`peer ${peerId} has no url`);
      try {
        const signal = AbortSignal.timeout(MAX_WAIT_MS);
        return {
          json: JSON.stringify(
            await withPeer(desk, peer, signal, (client) => pullRecord(client, recordId)),
          ),
        };
      } catch (error) {
        return { json: '', problem: messageOf(error) };
      }
    },

    async publishRecord({ caller, record }) {
      const { recordId } = record!;
      const type = recordTypeOf(recordId);
      const own = `${type}/${settings.adminId}`;
      if (type === 'sas_admin' ? recordId !== own : !recordId.startsWith(`${own}/`))
        throw new InvalidRequestError(`id must be ${own}${type === 'sas_admin' ? '' : '/NAME'}`);
      if (recordTypeOf(recordId.slice(own.length + 1)))
        throw new InvalidRequestError(
          'such an id is kept for the events that announce zones and sensors',
        );
      await journal.record({ kind: 'own-record', id: recordId }, causeOf(caller), [
        { $case: 'ownRecordPublished', value: record! },
      ]);
      return {};
    },

    async listNotices() {
      await catchUp();
      const outlook = outlookOf(desk);
      const ours = [...views.published.tables.others.values()]
        .flatMap((row) => recordsOf(row, outlook))
        .filter(({ type }) => type === 'coordination')
        .map((record) => ({
          peerId: '',
          recordId: record.id,
          recordJson: JSON.stringify(record.json(1)),
        }));
      const theirs = [...views.sync.tables.records.values()].flatMap(({ body }) =>
        body?.$case === 'peerNoticeRecorded' ? [body.value] : [],
      );
      return { notices: [...ours, ...theirs] };
    },
  };
}
