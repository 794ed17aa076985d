// Pushes (WINNF-TS-0096 6.3, TS-0112 R2-ISC-05). The log is the outbox: each peer has a mark, on
// disk, of the position up to which it has acknowledged our changes.
import { TerminationReason, type PeerAdded, type PublishedRadio } from '@breakwater/contracts';
import { chunks } from '@breakwater/domain';
import {
  cbsdRecordOf,
  PUSHED_TYPES,
  searchPath,
  type RecordType,
  type Release,
  type TimeRange,
} from '@breakwater/domain/peers';
import { messageOf } from '@breakwater/runtime';
import type { Desk } from '../desk.ts';
import { PeerAnswerError, withPeer, type PeerClient } from '../peer-client.ts';
import { noteFault } from '../theirs/intake.ts';
import { liveGrants } from './published-view.ts';
import { aggregation, outlookOf, radioRecord } from './queries.ts';
import { recordsOf } from './records.ts';

const CHANGES_PER_ROUND = 500;
const BYTES_PER_PUSH = 1_000_000;
const REFUSALS = [400, 413, 422];

interface Change {
  table: 'radios' | 'others';
  key: string;
  position: number;
  timeMs: number;
}

export function changesAfter({ views }: Desk, mark: number): Change[] {
  const found: Change[] = [];
  for (const table of ['others', 'radios'] as const) {
    views.published.tables[table].forEach(({ changes }, key) => {
      if (changes && changes.position > mark)
        found.push({ table, key, position: changes.position, timeMs: changes.spansMs.at(-1)! });
    });
  }
  return found.sort((a, b) => a.position - b.position);
}

/** Earlier changes reach the peer in the dump that we make when it is added. */
export async function pushMarkOf({ marks, views }: Desk, peerId: string): Promise<number> {
  const addedAt = views.sync.addedAtPosition(peerId);
  return (await marks.read(`push.${addedAt}`))?.[0] ?? addedAt;
}

/**
 * A grant that we ended because the radio had another SAS is first told as it stood. Otherwise that
 * SAS might never see the conflict, and each must revoke its own (TS-0112 R2-SGN-28 a).
 */
function beforeRevocation(
  { radio, ended }: PublishedRadio,
  mark: number,
  release: Release,
): object[] {
  const revoked = ended
    .filter(({ endedAtPosition }) => endedAtPosition > mark)
    .map(({ grant }) => grant!)
    .filter(({ termination }) => termination?.reason === TerminationReason.TWO_MANAGERS);
  const live = [...liveGrants(radio), ...revoked];
  return revoked.length > 0 ? [cbsdRecordOf(radio!, { live, ended: [] }, release)] : [];
}

/** Each as it is now, which may be later than its change. */
function pushesFor(
  desk: Desk,
  round: Change[],
  mark: number,
  release: Release,
): [RecordType, object[]][] {
  const { radios, others } = desk.views.published.tables;
  const keysOf = (table: Change['table']): string[] =>
    round.filter((change) => change.table === table).map(({ key }) => key);
  const rows = keysOf('radios').flatMap((key) => radios.get(key) ?? []);
  const outlook = outlookOf(desk);
  const records = keysOf('others')
    .flatMap((key) => others.get(key) ?? [])
    .flatMap((row) => recordsOf(row, outlook));
  return [
    ['cbsd', rows.flatMap((row) => beforeRevocation(row, mark, release))],
    ['cbsd', rows.map((row) => radioRecord(row, (end) => end.endedAtPosition > mark, release))],
    ...PUSHED_TYPES.map((type): [RecordType, object[]] => [
      type,
      records.filter((record) => record.type === type).map((record) => record.json(release)!),
    ]),
  ];
}

/** Whether the peer will never take these records, though it takes others (TS-0096, 6.3). */
async function isRefusal(error: unknown, postNothing: () => Promise<void>): Promise<boolean> {
  if (!(error instanceof PeerAnswerError)) return false;
  if (error.status !== 500) return REFUSALS.includes(error.status);
  // Servers also answer 500 in an outage, and then to an empty push too.
  await postNothing();
  return true;
}

/**
 * Resolves to a refusal, if there was one. Halving finds the records at fault, so that they do not
 * hold up all later ones for ever.
 */
async function send(
  client: PeerClient,
  type: RecordType,
  records: object[],
  range: TimeRange,
): Promise<string | undefined> {
  if (records.length === 0) return undefined;
  const bodyOf = (share: object[]): string => [...aggregation(range, share)].join('');
  const post = (body: string): Promise<void> => client.post(searchPath(type, range), body);
  const body = bodyOf(records);
  if (records.length === 1 || body.length <= BYTES_PER_PUSH) {
    try {
      return void (await post(body));
    } catch (error) {
      if (type !== 'cbsd' && error instanceof PeerAnswerError && error.isUnsupported)
        return `it takes no pushes of ${type} records`;
      if (!(await isRefusal(error, () => post(bodyOf([]))))) throw error;
      const { id } = records[0] as { id: string };
      if (records.length === 1) return `it refused ${JSON.stringify(id)}: ${messageOf(error)}`;
    }
  }
  let refusal: string | undefined;
  for (const half of chunks(records, Math.ceil(records.length / 2)))
    refusal = (await send(client, type, half, range)) ?? refusal;
  return refusal;
}

/** Sends a peer what it lacks. Undefined if that is nothing. */
export async function pushChanges(
  desk: Desk,
  peer: PeerAdded,
  signal: AbortSignal,
): Promise<{ problem?: string } | undefined> {
  const { views, marks, now } = desk;
  const markName = `push.${views.sync.addedAtPosition(peer.peerId)}`;
  const mark = await pushMarkOf(desk, peer.peerId);
  const changes = changesAfter(desk, mark);
  if (changes.length === 0) return undefined;
  const release = views.peers.tables.features.get(peer.peerId)?.release2 ? 2 : 1;
  let sentCount = 0;
  return withPeer(desk, peer, signal, async (client) => {
    for (const round of chunks(changes, CHANGES_PER_ROUND)) {
      const endMs = now();
      const range = {
        startMs: Math.min(endMs - 1000, ...round.map(({ timeMs }) => timeMs)),
        endMs,
      };
      for (const [type, records] of pushesFor(desk, round, mark, release)) {
        const refusal = await send(client, type, records, range);
        if (refusal) await noteFault(desk, peer.peerId, 'our records', refusal);
      }
      // One commit may have changed records on both sides of the cut.
      const next = changes.at((sentCount += round.length));
      await marks.write(markName, [next ? next.position - 1 : round.at(-1)!.position]);
    }
    return { problem: client.clockProblem };
  });
}
