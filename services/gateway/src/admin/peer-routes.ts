import type { PeerStatus } from '@breakwater/contracts';
import { idOf, isJsonObject, listOf, members, protocolTime } from '@breakwater/domain';
import {
  administratorJson,
  implementationJson,
  MAX_TEXT_RECORD_BYTES,
  ownCoordinationJson,
  peerRadioJson,
  recordTypeOf,
} from '@breakwater/domain/peers';
import { z } from 'zod';
import { HttpError } from '../door/mod.ts';
import { noBody, route, type AdminRoute } from './route.ts';

const MAX_PEER_RADIOS = 50_000;

const peerIdJson = idOf(300).regex(/^\P{Cc}+$/u, { error: 'must have no control character' });

/** In any case, and with or without colons, as tools print it. */
const fingerprint = z
  .string()
  .transform((text) => text.replace(/[:\s]/g, '').toUpperCase())
  .pipe(
    z.string().regex(/^([\dA-F]{40}|[\dA-F]{64})$/, {
      error: 'must be a SHA-1 or a SHA-256 in hexadecimal',
    }),
  )
  .transform((digits) => digits.replace(/..\B/g, '$&:'));

const httpsUrl = idOf(2048)
  .pipe(z.url({ protocol: /^https$/, error: 'must be an absolute https URL' }))
  .transform((text) => new URL(text))
  .refine((url) => !(url.username || url.password || url.search || url.hash), {
    error: 'must have no user, password, query or fragment',
  });

const peerJson = members({
  peerId: peerIdJson.optional(),
  certificateHash: fingerprint,
  otherCertificateHashes: listOf(fingerprint, 0, 16).default([]),
  url: httpsUrl.optional(),
  fileOrigins: listOf(httpsUrl, 0, 16).default([]),
  failed: z.boolean().default(false),
}).refine(({ peerId, url }) => (peerId ?? url) !== undefined, { path: ['url'] });

const timeOf = (timeMs: number | undefined): string | undefined =>
  timeMs === undefined ? undefined : protocolTime(timeMs);

function peerToJson({
  peer,
  features,
  dump,
  radioCount,
  pulledUntilMs,
  unpushedCount,
}: PeerStatus): object {
  const { fingerprints, ...rest } = peer!;
  return {
    ...rest,
    certificateHashes: fingerprints,
    release: features?.release2 ? 2 : 1,
    regFeatureCapabilityList: features?.regulatory ?? [],
    nonRegFeatureCapabilityList: features?.nonRegulatory ?? [],
    radioCount,
    dump: dump && {
      generationDateTime: protocolTime(dump.generatedAtMs),
      recordCount: dump.recordCount,
      withdrawnCount: dump.withdrawnCount,
    },
    pulledUntil: timeOf(pulledUntilMs),
    unpushedCount,
  };
}

/** The record is published as it was given, with any members that we do not know. */
const publish =
  (type: string, schema: z.ZodType<{ id: string }>): AdminRoute =>
  (json, call) =>
    route(members({ record: schema }), async ({ record: { id } }, { sync, caller }) => {
      if (recordTypeOf(id) !== type) throw new HttpError(400, `record.id must begin with ${type}/`);
      const recordJson = JSON.stringify(isJsonObject(json) && json.record);
      if (Buffer.byteLength(recordJson) > MAX_TEXT_RECORD_BYTES)
        throw new HttpError(400, `record must be at most ${MAX_TEXT_RECORD_BYTES} bytes of JSON`);
      return sync.publishRecord({ caller, record: { recordId: id, recordJson } });
    })(json, call);

export const peerAdminRoutes: Record<string, AdminRoute> = {
  'injectdata/peer_sas': route(peerJson, async (body, { sync, caller }) => {
    const peer = {
      peerId: body.peerId ?? body.url!.host,
      fingerprints: [...new Set([body.certificateHash, ...body.otherCertificateHashes])],
      url: body.url?.href.replace(/\/+$/, ''),
      fileOrigins: body.fileOrigins.map(({ origin }) => origin),
      failed: body.failed,
    };
    await sync.configurePeer({ caller, peer });
    return { peerId: peer.peerId };
  }),

  remove_peer: route(members({ peerId: peerIdJson }), ({ peerId }, { sync, caller }) =>
    sync.removePeer({ caller, peerId }),
  ),

  get_peers: route(noBody, async (_, { sync }) => {
    const { peers, alarms, dump, exchanging } = await sync.listPeers({});
    return {
      peers: peers.map(peerToJson),
      alarms,
      exchanging,
      ownDump: dump && {
        generationDateTime: protocolTime(dump.generatedAtMs),
        recordCount: dump.recordCount,
      },
    };
  }),

  'trigger/create_full_activity_dump': route(noBody, (_, { sync, caller }) => {
    const wanted = { publish: true, peerIds: [], acceptWithdrawals: false };
    return sync.requestExchange({ caller, wanted, allPeers: false, wait: true });
  }),

  'trigger/sync_peers': route(
    members({
      peerId: peerIdJson.optional(),
      acceptWithdrawals: z.boolean().default(false),
    }).refine(({ peerId, acceptWithdrawals }) => peerId !== undefined || !acceptWithdrawals, {
      path: ['peerId'],
    }),
    ({ peerId, acceptWithdrawals }, { sync, caller }) => {
      const wanted = {
        publish: false,
        peerIds: peerId === undefined ? [] : [peerId],
        acceptWithdrawals,
      };
      return sync.requestExchange({ caller, wanted, allPeers: peerId === undefined, wait: true });
    },
  ),

  import_peer_radios: route(
    members({ peerId: peerIdJson, recordData: listOf(peerRadioJson, 0, MAX_PEER_RADIOS) }),
    ({ peerId, recordData }, { sync, caller }) =>
      sync.importRadios({
        caller,
        peerId,
        radios: recordData.filter(({ grants }) => grants.length > 0),
      }),
  ),

  get_peer_record: route(
    members({
      peerId: peerIdJson,
      id: idOf(512).refine((id) => recordTypeOf(id), { error: 'must begin with a record type' }),
    }),
    async ({ peerId, id }, { sync }) => {
      const { json, problem } = await sync.pullRecord({ peerId, recordId: id });
      if (problem !== undefined) throw new HttpError(502, `peer ${peerId} failed: ${problem}`);
      return JSON.parse(json) as unknown;
    },
  ),

  'injectdata/sas_admin': publish('sas_admin', administratorJson),
  'injectdata/sas_impl': publish('sas_impl', implementationJson),
  'injectdata/coordination': publish('coordination', ownCoordinationJson),

  get_coordination_events: route(noBody, async (_, { sync }) => ({
    events: (await sync.listNotices({})).notices.map(({ peerId, recordJson }) => ({
      peerId: peerId || undefined,
      record: JSON.parse(recordJson!) as unknown,
    })),
  })),
};
