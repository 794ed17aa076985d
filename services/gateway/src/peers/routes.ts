// The SAS-SAS protocol (WINNF-TS-0096 Table 2, WINNF-TS-3003 Table 1).
import type { Caller } from '@breakwater/contracts';
import { describeFaults, isJsonObject, members, readJson } from '@breakwater/domain';
import { timeJson } from '@breakwater/domain/licenses';
import {
  dumpRecordOf,
  INSTANCE_HEADER,
  peerDumpJson,
  PUSHED_TYPES,
  REASON_HEADER,
  RECORD_TYPES,
  VERSIONS,
  type RecordType,
  type Release,
  type TimeRange,
} from '@breakwater/domain/peers';
import type { ServiceContext } from '@breakwater/runtime';
import type { Backends } from '../backends.ts';
import { HttpError, type DoorRequest, type DoorResponse } from '../door/mod.ts';
import { callerOf, traced } from '../handling.ts';
import { serveDumpFile } from './dump-file.ts';

const PEER_PATH = new RegExp(`^/(v[\\d.]+)/(dump|${RECORD_TYPES.join('|')})((?:[/:]|%3[Aa]).*)?$`);

export const isPeerPath = (path: string): boolean => PEER_PATH.test(path);

interface PeerCall {
  request: DoorRequest;
  sync: Backends['sync'];
  caller: Caller;
  peerIds: string[];
  release: Release;
}

export function peerRoutes(
  { settings, logger, now }: ServiceContext,
  { sync }: Backends,
): (request: DoorRequest) => Promise<DoorResponse> {
  async function answer(
    request: DoorRequest,
    [, version, type, rest = '']: string[],
  ): Promise<DoorResponse> {
    const { peerIds, release2 } = await admit(request, sync);
    if (!Object.values(VERSIONS).includes(version))
      throw new HttpError(404, `the versions here are ${Object.values(VERSIONS).join(' and ')}`);
    // A peer known to be of Release 2 gets that edition at either URL, and so learns that we are too.
    const release = version === VERSIONS[2] || release2 ? 2 : 1;
    const call: PeerCall = {
      request,
      sync,
      peerIds,
      release,
      caller: callerOf(request.client, 'sas', now()),
    };
    if (type === 'dump') return answerForDump(call, decoded(rest), settings.publicUrl);
    return answerForRecords(call, type as RecordType, decoded(rest));
  }

  return (request) => {
    const parts = PEER_PATH.exec(request.path)!;
    return traced(`${request.method} /${VERSIONS[1]}/${parts[2]}`, request, logger, () =>
      answer(request, parts),
    ).catch((error: unknown) => {
      if (!(error instanceof HttpError)) throw error;
      // An error has an empty body (TS-0096, 7.3).
      const reason = error.message.slice(0, 500).replace(/[^ -~]/g, '?');
      return { status: error.status, headers: { ...error.headers, [REASON_HEADER]: reason } };
    });
  };
}

async function admit(
  { client, headers }: DoorRequest,
  sync: Backends['sync'],
): Promise<{ peerIds: string[]; release2: boolean }> {
  if (client.role !== 'sas' || client.inapplicablePolicy)
    throw new HttpError(403, 'the client certificate is not that of a SAS');
  const admitted = await sync.admitPeer({
    fingerprints: [client.fingerprint, client.fingerprint256],
    instance: headers[INSTANCE_HEADER]?.toString(),
  });
  if (admitted.peerIds.length === 0)
    throw new HttpError(403, `the certificate ${client.fingerprint} is that of no peer`);
  // It would find every one of its radios held by two SASs.
  if (admitted.own) throw new HttpError(403, 'a SAS cannot be its own peer');
  return admitted;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new HttpError(404, 'the path is not validly escaped');
  }
}

function requireMethod({ method }: DoorRequest, ...allowed: string[]): void {
  if (!allowed.includes(method))
    throw new HttpError(405, `this route takes ${allowed.join(' or ')}`, {
      allow: allowed.join(', '),
    });
}

function pusherOf({ peerIds }: PeerCall): string {
  if (peerIds.length > 1) throw new HttpError(403, 'the certificate is that of several peers');
  return peerIds[0];
}

function asJson(bytes: Uint8Array): DoorResponse {
  return { status: 200, content: { sizeBytes: bytes.length, chunks: [bytes] } };
}

/** The Host header may lack the port. */
function originOf({ headers, localPort }: DoorRequest, publicUrl: string | undefined): string {
  if (publicUrl) return new URL(publicUrl).origin;
  const host = headers.host ?? 'localhost';
  const given = `https://${host}${/:\d+$/.test(host) ? '' : `:${localPort}`}`;
  if (!URL.canParse(given)) throw new HttpError(400, 'the Host header is not valid');
  return new URL(given).origin;
}

async function answerForDump(
  call: PeerCall,
  rest: string,
  publicUrl: string | undefined,
): Promise<DoorResponse> {
  const { request, sync, caller, release } = call;
  if (rest !== '') {
    const [, dumpId, name] = /^\/([^/]+)\/([^/]+)$/.exec(rest) ?? [];
    if (!name) throw new HttpError(404, 'no such file');
    requireMethod(request, 'GET', 'HEAD');
    return serveDumpFile(request, sync, { dumpId, name });
  }
  requireMethod(request, 'GET', 'POST');
  if (request.method === 'GET') {
    const { dump } = await sync.getDump({});
    return { status: 200, body: dumpRecordOf(dump!, release, originOf(request, publicUrl)) };
  }
  const { faults } = readJson(peerDumpJson, (await request.readJson()) ?? {}, 'the body');
  if (faults) throw new HttpError(422, describeFaults(faults));
  const wanted = { publish: false, peerIds: [pusherOf(call)], acceptWithdrawals: false };
  await sync.requestExchange({ caller, wanted, allPeers: false, wait: false });
  return { status: 200 };
}

const rangeJson = members({ start_time: timeJson, end_time: timeJson });

function rangeOf({ query }: DoorRequest): TimeRange {
  const { value, faults } = readJson(rangeJson, Object.fromEntries(query), 'the query');
  if (faults) throw new HttpError(400, describeFaults(faults));
  if (value.start_time >= value.end_time)
    throw new HttpError(400, 'start_time must be before end_time');
  return { startMs: value.start_time, endMs: value.end_time };
}

async function answerForRecords(
  call: PeerCall,
  recordType: RecordType,
  rest: string,
): Promise<DoorResponse> {
  const { request, sync, release } = call;
  const recordId = rest.startsWith(`/${recordType}/`) ? rest.slice(1) : undefined;
  // TS-0096 7.2 also shows an id without its first token.
  const shortId = /^\/./.test(rest) ? recordType + rest : undefined;
  const id = recordId ?? shortId;
  if (id === undefined && rest !== ':searchByTime') throw new HttpError(404, 'no such route');
  requireMethod(request, 'GET', ...(PUSHED_TYPES.includes(recordType) ? ['POST'] : []));
  const range = id === undefined ? rangeOf(request) : undefined;
  if (request.method === 'POST') return takePush(call, recordType, id);

  if (!range)
    return asJson(Buffer.from((await sync.getRecord({ recordId: id!, release })).json ?? '{}'));
  const { json } = await sync.searchRecords({ recordType, release, ...range });
  if (!json) throw new HttpError(416, 'the records of this range are over 50 MB; ask for less');
  return asJson(json);
}

async function takePush(
  call: PeerCall,
  recordType: RecordType,
  id: string | undefined,
): Promise<DoorResponse> {
  const { request, sync, caller } = call;
  const peerId = pusherOf(call);
  const body = await request.readJson();
  if (!isJsonObject(body)) throw new HttpError(422, 'the body must be a JSON object');
  if (id !== undefined && (body.id ??= id) !== id)
    throw new HttpError(422, 'id is not that in the URL');
  const records = id === undefined ? body.recordData : [body];
  if (!Array.isArray(records)) throw new HttpError(422, 'recordData must be an array');
  const dateMs = Date.parse(request.headers.date ?? '');
  const sentAtMs = Number.isNaN(dateMs) ? undefined : dateMs;
  const { problem } = await sync.pushRecords({
    caller,
    peerId,
    recordType,
    sentAtMs,
    json: JSON.stringify(records),
  });
  if (problem) throw new HttpError(422, problem);
  return { status: 200 };
}
