import {
  BAND,
  frequencyRange,
  frequencyRangeToJson,
  idOf,
  listOf,
  members,
  overlaps,
} from '@breakwater/domain';
import { featureCollection } from './geojson.ts';
import { noBody, route, type AdminRoute } from './route.ts';

export const dpaIdJson = idOf(256);

const rangeInBand = frequencyRange.refine((range) => overlaps(range, BAND), {
  error: 'must overlap the band, 3550000000 to 3700000000 Hz',
});

export const protectionRoutes: Record<string, AdminRoute> = {
  'injectdata/exclusion_zone': route(
    members({ zone: featureCollection, frequencyRanges: listOf(rangeInBand, 1, 150) }),
    ({ zone, frequencyRanges }, { protection, caller }) =>
      protection.addExclusionZone({ caller, shape: zone, ranges: frequencyRanges }),
  ),

  'trigger/daily_activities_immediately': route(noBody, (_, { protection, caller }) =>
    protection.requestDailyRun({ caller }),
  ),

  get_daily_activities_status: route(noBody, async (_, { protection }) => {
    const { completed, failure, plan, synthetic } = await protection.getDailyRunStatus({});
    return { completed, failure, plan, syntheticTerrain: synthetic };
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
