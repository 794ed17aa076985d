import type { DpaClearing } from '@breakwater/contracts';
import { frequencyRangeToJson, members, protocolTime } from '@breakwater/domain';
import { dpaIdJson } from './protection-routes.ts';
import { route, type AdminRoute } from './route.ts';

function clearingToJson(dpa: DpaClearing): object {
  const { dpaId, channels, told, runOut, outstanding, latest } = dpa;
  return {
    dpaId,
    activeRanges: channels.map(frequencyRangeToJson),
    cleared: outstanding === 0,
    clearedBy: latest.length > 0 ? protocolTime(latest[0].untilMs) : undefined,
    grants: { affected: told + runOut + outstanding, told, runOut, outstanding },
    outstandingGrants: latest.map(({ cbsdId, grantId, untilMs }) => ({
      cbsdId,
      grantId,
      transmitExpireTime: protocolTime(untilMs),
    })),
  };
}

export const clearingRoutes: Record<string, AdminRoute> = {
  get_clearing_status: route(members({ dpaId: dpaIdJson.optional() }), async (request, call) => {
    const { asOfMs, dpas } = await call.clearing.getClearing({ dpaId: request.dpaId });
    return {
      asOf: protocolTime(asOfMs),
      cleared: dpas.every(({ outstanding }) => outstanding === 0),
      dpas: dpas.map(clearingToJson),
    };
  }),
};
