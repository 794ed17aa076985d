// A peer's full activity dump (WINNF-TS-0096, 6.4 and 8.7).
import { createHash } from 'node:crypto';
import type { PeerAdded } from '@breakwater/contracts';
import { describeFaults, protocolTime, readJson } from '@breakwater/domain';
import {
  MAX_CLOCK_OFFSET_MS,
  peerDumpJson,
  RECORD_TYPES,
  recordIdOf,
  recordTypeOf,
  withdrawalOf,
  type PeerChange,
  type PeerDump,
} from '@breakwater/domain/peers';
import { serviceCause } from '@breakwater/event-store';
import { messageOf } from '@breakwater/runtime';
import { SERVICE_NAME, type Desk } from '../desk.ts';
import { withDeadline, withPeer, type PeerClient } from '../peer-client.ts';
import {
  decideForPeer,
  isOvertaken,
  knownRecords,
  noteFault,
  recordStaged,
  type Source,
} from './intake.ts';
import { readAggregation, readObject } from './json-stream.ts';
import { Staging } from './staging.ts';

const MAX_LIST_BYTES = 4_000_000;
/** Within the 30 minutes for which the daily run waits. */
const MAX_FETCH_SECONDS = 1200;
/** A dump that lacks this many of a peer's records of one type, and most of them, is more likely wrong than true. */
const DOUBTFUL_LOSS = 10;
const PROTECTING_TYPES = ['cbsd', 'zone', 'esc_sensor'];

async function fetchList(desk: Desk, client: PeerClient, peerId: string): Promise<PeerDump> {
  const json = await readObject(client.get('dump', MAX_LIST_BYTES));
  const { value: dump, faults } = readJson(peerDumpJson, json, 'the dump');
  if (faults) throw new Error(`its list of files is invalid: ${describeFaults(faults)}`);
  const generated = `it was generated at ${protocolTime(dump.generatedAtMs)}`;
  if (dump.generatedAtMs > desk.now() + 2 * MAX_CLOCK_OFFSET_MS)
    throw new Error(`${generated}, which is in the future`);
  if (dump.generatedAtMs < (desk.views.peers.tables.dumps.get(peerId)?.generatedAtMs ?? 0))
    throw new Error(`${generated}, before the one that we have`);
  return dump;
}

async function fetchFile(
  client: PeerClient,
  file: PeerDump['files'][number],
  staging: Staging,
  name: string,
): Promise<void> {
  async function* verified(): AsyncGenerator<Buffer> {
    const hash = createHash('sha1');
    let sizeBytes = 0;
    for await (const chunk of client.download(file.url, file.sizeBytes)) {
      hash.update(chunk);
      sizeBytes += chunk.length;
      yield chunk;
    }
    if (sizeBytes !== file.sizeBytes)
      throw new Error(`it has ${sizeBytes} bytes, and the list says ${file.sizeBytes}`);
    if (hash.digest('hex') !== file.sha1) throw new Error('its checksum is not that in the list');
  }
  let count = 0;
  const place = (): string => `${name}, record ${count}`;
  const read = await readAggregation(verified(), (json) => {
    count++;
    staging.read(json, file.recordType, place);
  });
  if (!read && file.recordType) throw new Error('it has no recordData array');
}

async function fetchFiles(
  client: PeerClient,
  { files }: PeerDump,
  staging: Staging,
): Promise<void> {
  for (const [index, file] of files.entries()) {
    const name = `file ${index + 1} of ${files.length}`;
    await fetchFile(client, file, staging, name).catch((cause: unknown) => {
      throw new Error(`${name}: ${messageOf(cause)}`, { cause });
    });
  }
}

/** Adds to `staging` the withdrawal of what the dump no longer lists, unless that is doubtful. */
function stageWithdrawals(
  desk: Desk,
  staging: Staging,
  dump: PeerDump,
  isConfirmed: boolean,
): { withdrawnCount: number; doubts: string[] } {
  const outcome = { withdrawnCount: 0, doubts: [] as string[] };
  if (staging.hasNameless) return outcome;
  const source: Source = { kind: 'dump', asOfMs: dump.generatedAtMs };
  const byType = new Map(
    RECORD_TYPES.map((type) => [type, { knownCount: 0, gone: [] as PeerChange[] }]),
  );
  for (const known of knownRecords(desk, staging.peerId)) {
    const recordId = recordIdOf(known);
    const tally = byType.get(recordTypeOf(recordId)!)!;
    tally.knownCount++;
    if (!staging.recordIds.has(recordId) && !isOvertaken(desk, known, source))
      tally.gone.push(known);
  }
  for (const [type, { knownCount, gone }] of byType) {
    const hasFile = dump.files.some(({ recordType }) => recordType === type);
    // A Release 1 dump need not carry these (TS-0096, 6.4).
    if (gone.length === 0 || (type === 'coordination' && !hasFile)) continue;
    const isDoubtful = !hasFile || (gone.length >= DOUBTFUL_LOSS && 2 * gone.length > knownCount);
    if (isDoubtful && !isConfirmed && PROTECTING_TYPES.includes(type)) {
      outcome.doubts.push(
        `it lacks ${gone.length} of the peer's ${knownCount} ${type} records, which stay in force until trigger/sync_peers is called with acceptWithdrawals`,
      );
      continue;
    }
    for (const known of gone) staging.add(withdrawalOf(known));
    outcome.withdrawnCount += gone.length;
  }
  return outcome;
}

/**
 * Throws, having changed nothing, unless every file is whole. Resolves to a problem if part of a
 * whole dump was passed over. What is new is recorded before anything is withdrawn.
 */
export async function importDump(
  desk: Desk,
  peer: PeerAdded,
  acceptWithdrawals: boolean,
  signal: AbortSignal,
): Promise<{ problem?: string }> {
  const { peerId } = peer;
  const staging = new Staging(desk, peerId, true);
  const limit = withDeadline(signal, MAX_FETCH_SECONDS);
  const fetched = await withPeer(desk, peer, limit.signal, async (client) => {
    const dump = await fetchList(desk, client, peerId);
    const sha256 = createHash('sha256').update(JSON.stringify(dump)).digest('hex');
    if (sha256 === desk.views.peers.tables.dumps.get(peerId)?.sha256) return undefined;
    await fetchFiles(client, dump, staging);
    return { dump, sha256 };
  }).finally(limit.release);
  if (!fetched) return {};

  const { generatedAtMs } = fetched.dump;
  const source: Source = { kind: 'dump', asOfMs: generatedAtMs };
  const recordCount = staging.recordIds.size;
  await desk.journal.projection.catchUp();
  const { withdrawnCount, doubts } = stageWithdrawals(
    desk,
    staging,
    fetched.dump,
    acceptWithdrawals,
  );
  const problem = [staging.problem, ...doubts].filter(Boolean).join('; ') || undefined;
  const cause = serviceCause(SERVICE_NAME);
  await recordStaged(desk, staging, source, cause, signal);
  const value = {
    peerId,
    generatedAtMs,
    sha256: problem ? '' : fetched.sha256,
    recordCount,
    withdrawnCount,
  };
  await decideForPeer(desk, peerId, cause, () => [{ $case: 'peerDumpImported', value }]);
  const badRecord = desk.views.peers.fault(peerId, 'its records');
  if (!problem && badRecord && badRecord.atMs < generatedAtMs)
    await noteFault(desk, peerId, 'its records', undefined);
  return { problem };
}
