import { frequencyRange, isJsonObject, listOf, members, protocolTime } from '@breakwater/domain';
import { z } from 'zod';
import { operatorIdJson, timeJson } from '../esc/fields.ts';
import { statusToJson } from '../esc/status-json.ts';
import { dpaIdJson } from './protection-routes.ts';
import { noBody, route, type AdminRoute } from './route.ts';

const MAX_DPAS = 1000;
const MAX_CERTIFICATES = 500;
const MAX_ACTIVATIONS = 200;

const report = route(
  members({
    dpas: listOf(
      members({ dpaId: dpaIdJson, activeRanges: listOf(frequencyRange, 0, 150) }),
      0,
      MAX_DPAS,
    ),
  }),
  async ({ dpas }, { esc, receivedAtMs }) => {
    const { validUntilMs } = await esc.report({
      dpas,
      reportedAtMs: receivedAtMs,
      doubtfulDpaIds: [],
    });
    return { validUntil: protocolTime(validUntilMs) };
  },
);

/** The DPAs that a body names, unless it plainly calls them clear. */
function doubtfulDpaIds(json: unknown): string[] {
  const entries: unknown[] = isJsonObject(json) && Array.isArray(json.dpas) ? json.dpas : [];
  return entries
    .slice(0, MAX_DPAS)
    .filter(isJsonObject)
    .flatMap(({ dpaId, activeRanges }) => {
      const isClear = Array.isArray(activeRanges) && activeRanges.length === 0;
      return typeof dpaId === 'string' && !isClear ? [dpaId] : [];
    });
}

const certificateHash = z
  .string()
  .transform((hash) => hash.replaceAll(':', '').trim().toLowerCase())
  .pipe(z.string().regex(/^[\da-f]{64}$/, { error: 'must be a SHA-256 fingerprint in hex' }));

const activation = members({
  startTime: timeJson,
  endTime: timeJson,
  frequencyRange: frequencyRange.optional(),
})
  .refine(({ startTime, endTime }) => startTime < endTime, {
    path: ['endTime'],
    error: 'must be after startTime',
  })
  .transform((json) => ({
    startMs: json.startTime,
    endMs: json.endTime,
    range: json.frequencyRange,
  }));

const setSchedule = route(
  members({
    dpaId: dpaIdJson,
    knownUntil: timeJson,
    activations: listOf(activation, 0, MAX_ACTIVATIONS),
  }),
  ({ dpaId, knownUntil, activations }, { esc, receivedAtMs }) =>
    esc.setSchedule({ schedule: { dpaId, knownUntilMs: knownUntil, activations, receivedAtMs } }),
);

export const escRoutes: Record<string, AdminRoute> = {
  // This refusal changes something: a mistake elsewhere in a report must not hide a radar.
  esc_report: async (json, call) => {
    try {
      return await report(json, call);
    } catch (error) {
      await call.esc.report({
        dpas: [],
        reportedAtMs: call.receivedAtMs,
        doubtfulDpaIds: doubtfulDpaIds(json),
      });
      throw error;
    }
  },

  // So does this: the refused schedule may have held an activation that the old one lacks.
  set_dpa_schedule: async (json, call) => {
    try {
      return await setSchedule(json, call);
    } catch (error) {
      const { esc, receivedAtMs } = call;
      const dpaId = dpaIdJson.safeParse(isJsonObject(json) && json.dpaId).data;
      if (dpaId !== undefined)
        await esc.setSchedule({
          schedule: { dpaId, knownUntilMs: 0, activations: [], receivedAtMs },
        });
      throw error;
    }
  },

  add_esc_operator: route(
    members({
      operatorId: operatorIdJson,
      certificateHashes: listOf(certificateHash, 1, MAX_CERTIFICATES),
    }),
    ({ operatorId, certificateHashes }, { esc, caller }) => {
      const value = { operatorId, certificateSha256s: certificateHashes };
      return esc.changeNetwork({ caller, operatorId, change: { $case: 'addOperator', value } });
    },
  ),
  remove_esc_operator: route(
    members({ operatorId: operatorIdJson }),
    ({ operatorId }, { esc, caller }) =>
      esc.changeNetwork({
        caller,
        operatorId,
        change: { $case: 'removeOperator', value: { operatorId } },
      }),
  ),
  get_esc_status: route(noBody, async (_, { esc }) => {
    const { status, operators } = await esc.describeEsc({});
    return {
      operators: operators.map(({ operatorId, certificateSha256s }) => ({
        operatorId,
        certificateHashes: certificateSha256s,
      })),
      ...statusToJson(status!),
    };
  }),
};
