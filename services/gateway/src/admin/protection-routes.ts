import {
  cbsdIdJson,
  frequencyRangeToJson,
  idOf,
  members,
  operationToJson,
} from '@breakwater/domain';
import { noBody, route, type AdminRoute } from './route.ts';

export const dpaIdJson = idOf(256);

export const protectionRoutes: Record<string, AdminRoute> = {
  'trigger/daily_activities_immediately': route(noBody, (_, { protection, caller }) =>
    protection.requestDailyRun({ caller }),
  ),

  get_daily_activities_status: route(noBody, async (_, { protection }) => {
    const { completed, failure, activity, alarms, plan, databases, synthetic } =
      await protection.getDailyRunStatus({});
    return { completed, failure, activity, alarms, plan, databases, syntheticTerrain: synthetic };
  }),

  explain_cbsd: route(members({ cbsdId: cbsdIdJson }), async (request, { protection }) => {
    const { grants, prohibitions } = await protection.explainRadio(request);
    return {
      grants: grants.map(({ suggestion, ...grant }) => ({
        ...grant,
        operationParam: suggestion && operationToJson(suggestion),
      })),
      prohibitions,
    };
  }),

  get_dpas: route(noBody, async (_, { protection }) => {
    const { dpas } = await protection.listDpas({});
    return {
      dpas: dpas.map((dpa) => ({
        ...dpa,
        protectedRanges: dpa.protectedRanges.map(frequencyRangeToJson),
      })),
    };
  }),

  get_move_lists: route(members({ dpaId: dpaIdJson }), async ({ dpaId }, { protection }) => {
    const { moveLists } = await protection.getMoveLists({ dpaId });
    return {
      moveLists: moveLists.map(({ channel, ...list }) => ({
        frequencyRange: frequencyRangeToJson(channel!),
        ...list,
      })),
    };
  }),
};
