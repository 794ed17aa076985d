import {
  cbsdIdJson,
  frequencyRangeToJson,
  idOf,
  isJsonObject,
  listOf,
  members,
  protocolTime,
  userIdJson,
} from '@breakwater/domain';
import {
  boundaryJson,
  countyJson,
  MAX_PALS,
  palIdJson,
  palIdsJson,
  palRangeJson,
  readPalRecord,
  timeJson,
} from '@breakwater/domain/licenses';
import { z } from 'zod';
import { HttpError } from '../door/mod.ts';
import { leaseRoutes, standing } from './lease-routes.ts';
import { route, type AdminRoute } from './route.ts';

// With the limit on a boundary, these keep each event within NATS's default message limit.
const MAX_CLUSTER_RADIOS = 1000;
const MAX_ZONE_RECORD_BYTES = 350_000;
const MAX_PREFERENCES = 25_000;

const ppaIdJson = idOf(512);

const clusterJson = (least: number): z.ZodType<string[]> =>
  listOf(cbsdIdJson, least, MAX_CLUSTER_RADIOS).transform((ids) => [...new Set(ids)]);

const zoneRecordJson = members({
  id: ppaIdJson,
  usage: z.literal('PPA'),
  terminated: z.boolean().default(false),
  zone: boundaryJson,
  ppaInfo: members({
    palId: palIdsJson,
    cbsdReferenceId: clusterJson(0).default([]),
    ppaBeginDate: timeJson,
    ppaExpirationDate: timeJson,
    ppaRegionType: z.enum(['URBAN', 'SUBURBAN', 'RURAL']).optional(),
  }),
});

/** An injected zone is taken on trust, so these routes exist in the certification profile alone. */
export const licenseCertificationRoutes: Record<string, AdminRoute> = {
  'injectdata/zone': (json, call) => {
    // Before it is read, which drops its nulls.
    const recordJson = JSON.stringify((isJsonObject(json) && json.record) ?? null);
    if (Buffer.byteLength(recordJson) > MAX_ZONE_RECORD_BYTES)
      throw new HttpError(400, `record must be at most ${MAX_ZONE_RECORD_BYTES} bytes of JSON`);
    return route(members({ record: zoneRecordJson }), async ({ record }, { licenses, caller }) => {
      const { id, terminated, zone, ppaInfo } = record;
      const ppa = {
        ppaId: id,
        palIds: ppaInfo.palId,
        cbsdIds: ppaInfo.cbsdReferenceId,
        shape: zone,
        beginsAtMs: ppaInfo.ppaBeginDate,
        expiresAtMs: ppaInfo.ppaExpirationDate,
        region: ppaInfo.ppaRegionType,
        terminated,
        recordJson,
      };
      await licenses.injectPpa({ caller, ppa });
      return id;
    })(json, call);
  },

  // The WInnForum harness names this route but gives it no body, so the body is our own.
  'injectdata/cluster_list': route(
    members({ zoneId: ppaIdJson, cbsdIds: clusterJson(1) }),
    ({ zoneId: ppaId, cbsdIds }, { licenses, caller }) =>
      licenses.changePpa({ caller, ppaId, cbsdIds }),
  ),
};

const palRoutes: Record<string, AdminRoute> = {
  'injectdata/pal_database_record': (json, { licenses, caller }) => {
    const pal = readPalRecord(json ?? {}, false);
    if ('problem' in pal) throw new HttpError(400, pal.problem);
    return licenses.injectPal({ caller, pal });
  },

  get_pals: route(
    members({ county: countyJson.optional(), userId: userIdJson.optional() }),
    async ({ county, userId }, { licenses }) => ({
      pals: (await licenses.listPals({ county, userId })).pals.map(
        ({ recordJson, lapse, steady, reassignment }) => ({
          record: JSON.parse(recordJson) as unknown,
          ...standing(lapse),
          steadyRange: steady && frequencyRangeToJson(steady),
          temporaryRange: reassignment && frequencyRangeToJson(reassignment.range!),
          temporaryUntil: reassignment && protocolTime(reassignment.expiresAtMs),
        }),
      ),
    }),
  ),

  assign_pal_channels: route(
    members({
      dryRun: z.boolean().default(false),
      preferences: listOf(
        members({
          userId: userIdJson,
          county: countyJson.optional(),
          frequencyRange: palRangeJson,
        }),
        0,
        MAX_PREFERENCES,
      ).default([]),
    }),
    async ({ dryRun, preferences }, { licenses, caller }) => {
      const { assigned, unassigned } = await licenses.assignChannels({
        caller,
        dryRun,
        preferences: preferences.map((wish) => ({ ...wish, range: wish.frequencyRange })),
      });
      return {
        dryRun,
        assigned: assigned.map(({ palId, range }) => ({
          palId,
          frequencyRange: frequencyRangeToJson(range!),
        })),
        unassigned,
      };
    },
  ),

  reassign_pal_channels: route(
    members({
      assignments: listOf(
        members({ palId: palIdJson, frequencyRange: palRangeJson }),
        1,
        MAX_PALS,
      ).refine((moves) => new Set(moves.map(({ palId }) => palId)).size === moves.length, {
        error: 'must name each PAL once',
      }),
      expireTime: timeJson,
    }),
    ({ assignments, expireTime }, { licenses, caller }) =>
      licenses.reassignChannels({
        caller,
        reassignments: assignments.map(({ palId, frequencyRange }) => ({
          palId,
          range: frequencyRange,
          expiresAtMs: expireTime,
        })),
      }),
  ),

  restore_pal_channels: route(members({ palIds: palIdsJson }), ({ palIds }, { licenses, caller }) =>
    licenses.restoreChannels({ caller, palIds }),
  ),
};

const ppaRoutes: Record<string, AdminRoute> = {
  'trigger/create_ppa': route(
    members({
      cbsdIds: clusterJson(1),
      palIds: palIdsJson,
      providedContour: boundaryJson.optional(),
    }),
    async ({ cbsdIds, palIds, providedContour: claimed }, { licenses, caller }) =>
      (await licenses.createPpa({ caller, cbsdIds, palIds, claimed })).ppaId,
  ),

  change_ppa: route(
    members({
      ppaId: ppaIdJson,
      cbsdIds: clusterJson(1),
      providedContour: boundaryJson.optional(),
    }),
    ({ ppaId, cbsdIds, providedContour: claimed }, { licenses, caller }) =>
      licenses.changePpa({ caller, ppaId, cbsdIds, claimed }),
  ),

  get_ppa_status: route(members({ ppaId: ppaIdJson.optional() }), async (body, { licenses }) => {
    const { completed, ppaId, refusal } = await licenses.getPpaStatus({ ppaId: body.ppaId });
    return { completed, withError: refusal !== undefined, ppaId, reason: refusal?.text };
  }),

  end_ppa: route(members({ ppaId: ppaIdJson }), ({ ppaId }, { licenses, caller }) =>
    licenses.endPpa({ caller, ppaId }),
  ),

  get_ppas: route(
    members({ ppaId: ppaIdJson.optional(), palId: palIdJson.optional() }),
    async ({ ppaId, palId }, { licenses }) => ({
      ppas: (await licenses.listPpas({ ppaId, palId })).ppas.map((ppa) => ({
        record: JSON.parse(ppa.recordJson) as unknown,
        ...standing(ppa.lapse),
        frequencyRanges: ppa.ranges.map(frequencyRangeToJson),
        idleCbsdIds: ppa.idleCbsdIds,
        peerId: ppa.peerId,
      })),
    }),
  ),
};

export const licenseRoutes: Record<string, AdminRoute> = {
  ...palRoutes,
  ...ppaRoutes,
  ...leaseRoutes,
};
