// What peers ask of us, through the gateway.
import type { SyncServiceDefinition } from '@breakwater/contracts';
import {
  MAX_CLOCK_OFFSET_MS,
  problemWithRange,
  type RecordType,
  type Release,
} from '@breakwater/domain/peers';
import { causeOf } from '@breakwater/event-store';
import {
  InvalidRequestError,
  NotFoundError,
  UnavailableError,
  type GrpcMethods,
} from '@breakwater/runtime';
import type { Desk } from './desk.ts';
import { findRecord, searchRecords } from './own/queries.ts';
import { noteFault, recordStaged } from './theirs/intake.ts';
import { MAX_PEER_RECORDS, Staging } from './theirs/staging.ts';

/** Each may hold 50 MB twice over. */
const MAX_SEARCHES_AT_ONCE = 3;

export type PeerMethods = Pick<
  GrpcMethods<typeof SyncServiceDefinition>,
  'admitPeer' | 'getRecord' | 'searchRecords' | 'pushRecords' | 'getDump' | 'readDumpFile'
>;

/** Every request begins with `admitPeer`, but another replica may answer the rest. */
export function peerMethods(desk: Desk): PeerMethods {
  const { views, journal, dumpStore, now } = desk;
  const catchUp = (): Promise<void> => journal.projection.catchUp();
  let searchCount = 0;
  return {
    async admitPeer({ fingerprints, instance }) {
      await catchUp();
      const peerIds = [...views.peers.tables.peers.values()]
        .filter((peer) => peer.fingerprints.some((pin) => fingerprints.includes(pin)))
        .map(({ peerId }) => peerId);
      const isRelease2 = (peerId: string): boolean =>
        !!views.peers.tables.features.get(peerId)?.release2;
      return { peerIds, release2: peerIds.every(isRelease2), own: instance === desk.instance };
    },

    async getRecord({ recordId, release }) {
      await catchUp();
      const record = findRecord(desk, recordId, release as Release);
      return { json: record && JSON.stringify(record) };
    },

    async searchRecords({ recordType, release, ...range }) {
      const problem = problemWithRange(range, now());
      if (problem) throw new InvalidRequestError(problem);
      if (searchCount >= MAX_SEARCHES_AT_ONCE)
        throw new UnavailableError('too many searches at once');
      searchCount++;
      try {
        await catchUp();
        return {
          json: await searchRecords(desk, recordType as RecordType, range, release as Release),
        };
      } finally {
        searchCount--;
      }
    },

    async pushRecords({ caller, peerId, recordType, json, sentAtMs = now() }) {
      await catchUp();
      if (views.peers.tables.radios.size > MAX_PEER_RECORDS * views.peers.tables.peers.size)
        throw new UnavailableError(`the peers have over ${MAX_PEER_RECORDS} radios each`);
      const staging = new Staging(desk, peerId, false);
      (JSON.parse(json) as unknown[]).forEach((record, index) =>
        staging.read(record, recordType as RecordType, () => `record ${index + 1}`),
      );
      // Its radios transmit whatever its clock says, so they are taken.
      const isOnTime = Math.abs(sentAtMs - now()) <= MAX_CLOCK_OFFSET_MS;
      const source = { kind: 'changes', asOfMs: isOnTime ? sentAtMs : now() } as const;
      await recordStaged(desk, staging, source, causeOf(caller));
      const clockProblem = isOnTime ? undefined : 'a push was dated more than 60 s from our clock';
      const problem = staging.problem ?? clockProblem;
      if (problem) await noteFault(desk, peerId, 'its records', problem);
      return { problem: staging.problem };
    },

    async getDump() {
      await catchUp();
      const dump = views.sync.latestDump;
      if (!dump) throw new UnavailableError('the first dump is still being made');
      return { dump };
    },

    async readDumpFile({ dumpId, name, offset }) {
      if (!views.sync.tables.dumps.has(dumpId)) await catchUp();
      const file = views.sync.tables.dumps.get(dumpId)?.files.find((each) => each.name === name);
      if (!file) throw new NotFoundError('no dump of the last 14 days has this file');
      const content =
        offset === undefined ? new Uint8Array() : await dumpStore.read(dumpId, name, offset);
      return { file, content };
    },
  };
}
