// A peer's full activity dump (WINNF-TS-0096, 6.4 and 8.7).
import { createHash } from 'node:crypto';
import type { PeerAdded } from '@breakwater/contracts';
import { describeFaults, protocolTime, readJson } from '@breakwater/domain';
import {
  MAX_CLOCK_OFFSET_MS,
  peerDumpJson,
  recordIdOf,
  withdrawalOf,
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
/** A dump that lacks this many of a peer's radios, and most of them, is more likely wrong than true. */
const DOUBTFUL_LOSS = 10;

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
  source: Source,
  isConfirmed: boolean,
): { withdrawnCount: number; problem?: string } {
  if (staging.hasNameless) return { withdrawnCount: 0 };
  let radioCount = 0;
  const gone = [];
  for (const known of knownRecords(desk, staging.peerId)) {
    if (known.$case === 'peerRadioRecorded') radioCount++;
    if (!staging.recordIds.has(recordIdOf(known)) && !isOvertaken(desk, known, source))
      gone.push(known);
  }
  const lostCount = gone.filter(({ $case }) => $case === 'peerRadioRecorded').length;
  if (!isConfirmed && lostCount >= DOUBTFUL_LOSS && 2 * lostCount > radioCount) {
    const problem = `it lacks ${lostCount} of the peer's ${radioCount} radios, which stay in the sums until trigger/sync_peers is called with acceptWithdrawals`;
    return { withdrawnCount: 0, problem };
  }
  for (const known of gone) staging.add(withdrawalOf(known));
  return { withdrawnCount: gone.length };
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
    return { generatedAtMs: dump.generatedAtMs, sha256 };
  }).finally(limit.release);
  if (!fetched) return {};

  const { generatedAtMs } = fetched;
  const source: Source = { kind: 'dump', asOfMs: generatedAtMs };
  const recordCount = staging.recordIds.size;
  await desk.journal.projection.catchUp();
  const { withdrawnCount, problem: doubt } = stageWithdrawals(
    desk,
    staging,
    source,
    acceptWithdrawals,
  );
  const problem = [staging.problem, doubt].filter(Boolean).join('; ') || undefined;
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
  if (!problem) await noteFault(desk, peerId, 'its records', undefined);
  return { problem };
}
