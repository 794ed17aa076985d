import { frequencyRange, isJsonObject, listOf, members, protocolTime } from '@breakwater/domain';
import { dpaIdJson } from './protection-routes.ts';
import { route, type AdminRoute } from './route.ts';

const MAX_DPAS = 1000;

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

export const escRoutes: Record<string, AdminRoute> = {
  // The one refusal that changes something: a mistake elsewhere in a report must not hide a radar.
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
};
