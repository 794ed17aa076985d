// The test control routes that exist in the certification profile alone.
import {
  featureCollection,
  frequencyRange,
  MEASUREMENT_WITH_GRANT,
  MEASUREMENT_WITHOUT_GRANT,
  members,
} from '@breakwater/domain';
import { z } from 'zod';
import { triggerIdJson, triggerIdOf } from '../esc/trigger-id.ts';
import { updateDirectory } from './directory-routes.ts';
import { dpaIdJson } from './protection-routes.ts';
import { noBody, route, type AdminRoute } from './route.ts';

const changeDpa = (active: boolean): AdminRoute =>
  route(members({ dpaId: dpaIdJson, frequencyRange: frequencyRange.optional() }), (body, { esc }) =>
    esc.simulate({ change: { dpaId: body.dpaId, range: body.frequencyRange, active } }),
  );

const requestMeasurements = (type: string): AdminRoute =>
  route(noBody, (_, call) =>
    updateDirectory(call, [{ $case: 'measurementsRequested', value: { type } }]),
  );

export const certificationRoutes: Record<string, AdminRoute> = {
  reset: route(noBody, (_, { registration, caller }) => registration.startHistory({ caller })),
  'trigger/load_dpas': route(noBody, async (_, { protection, esc, caller }) => {
    await protection.loadDpas({ caller });
    return esc.simulate({ change: { active: true } });
  }),
  'injectdata/esc_zone': route(
    members({ record: members({ id: dpaIdJson, zone: featureCollection }) }),
    async ({ record: { id: dpaId, zone: shape } }, { protection, esc, caller }) => {
      await protection.defineDpa({ caller, dpaId, shape });
      // One that it replaces may have been clear.
      await esc.simulate({ change: { dpaId, active: true } });
      return { zoneId: dpaId };
    },
  ),
  'trigger/bulk_dpa_activation': route(
    members({ activate: z.boolean() }),
    ({ activate }, { esc }) => esc.simulate({ change: { active: activate } }),
  ),
  'trigger/dpa_activation': changeDpa(true),
  'trigger/dpa_deactivation': changeDpa(false),
  'trigger/esc_detection': route(
    members({ zoneId: dpaIdJson, frequencyRange }),
    async ({ zoneId: dpaId, frequencyRange: range }, { esc }) => {
      await esc.simulate({ change: { dpaId, range, active: true } });
      return { triggerId: triggerIdOf(dpaId, range) };
    },
  ),
  'trigger/esc_reset': route(members({ triggerId: triggerIdJson }), ({ triggerId }, { esc }) =>
    esc.simulate({ change: { ...triggerId, active: false } }),
  ),
  'trigger/disconnect_esc': route(noBody, (_, { esc }) => esc.simulate({})),
  'trigger/enable_scheduled_daily_activities': route(noBody, (_, { protection, caller }) =>
    protection.enableDailySchedule({ caller }),
  ),
  'trigger/meas_report_in_registration_response': requestMeasurements(MEASUREMENT_WITHOUT_GRANT),
  'trigger/meas_report_in_heartbeat_response': requestMeasurements(MEASUREMENT_WITH_GRANT),
};
