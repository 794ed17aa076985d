import { randomUUID } from 'node:crypto';
import type { Incumbent, IncumbentChange } from '@breakwater/contracts';
import {
  cbsdIdJson,
  featureCollection,
  idOf,
  listOf,
  members,
  numberIn,
  rangeInBand,
  textOf,
} from '@breakwater/domain';
import { z } from 'zod';
import { HttpError } from '../door/mod.ts';
import { escSensorJson, fssJson, wispJson } from './incumbent-records.ts';
import { noBody, route, type AdminCall, type AdminRoute } from './route.ts';

const MAX_GROUP_MEMBERS = 5000;

type Change = IncumbentChange['change'];

const id = idOf(256);
const level = numberIn(-200, 0, 'dBm').optional();
const time = z.iso
  .datetime({ offset: true, error: 'must be a time such as 2026-01-31T12:00:00Z' })
  .transform(Date.parse);

function update({ protection, caller }: AdminCall, ...changes: Change[]): Promise<unknown> {
  return protection.updateIncumbents({ caller, changes: changes.map((change) => ({ change })) });
}

const define = (incumbent: Incumbent): Change => ({
  $case: 'incumbentDefined',
  value: { incumbent },
});

const defineAll = async (
  incumbents: Incumbent[],
  call: AdminCall,
  ...more: Change[]
): Promise<object> => {
  await update(call, ...incumbents.map(define), ...more);
  return { ids: incumbents.map((incumbent) => incumbent.id) };
};

export const incumbentRoutes: Record<string, AdminRoute> = {
  'injectdata/exclusion_zone': route(
    members({
      id: id.optional(),
      zone: featureCollection,
      frequencyRanges: listOf(rangeInBand, 1, 150),
      expiresAt: time.optional(),
    }),
    (body, call) => {
      if (body.expiresAt !== undefined && body.expiresAt <= call.receivedAtMs)
        throw new HttpError(400, 'expiresAt must be in the future');
      const value = { shape: body.zone, ranges: body.frequencyRanges };
      return defineAll(
        [
          {
            id: body.id ?? `zone/${randomUUID()}`,
            expiresAtMs: body.expiresAt,
            kind: { $case: 'excludedArea', value },
          },
        ],
        call,
      );
    },
  ),
  'injectdata/fss': route(fssJson, (stations, call) => defineAll(stations, call)),
  'injectdata/wisp': route(wispJson, (records, call) => defineAll(records, call)),
  'injectdata/esc_sensor': route(
    escSensorJson,
    ({ incumbent, protectionLevelDbmPerMhz: levelDbm }, call) =>
      defineAll([incumbent], call, {
        $case: 'protectionLevelAgreed',
        value: { id: incumbent.id, levelDbm, terms: "The sensor's own record" },
      }),
  ),
  withdraw_incumbent: route(members({ id }), (body, call) =>
    update(call, { $case: 'incumbentWithdrawn', value: { id: body.id } }),
  ),
  get_incumbents: route(noBody, (_, { protection }) => protection.listIncumbents({})),

  agree_protection_level: route(
    members({ id, levelDbm: level, blockingDbm: level, terms: textOf(4096).default('') }),
    (value, call) => update(call, { $case: 'protectionLevelAgreed', value }),
  ),
  set_margin_group: route(
    members({ groupId: id, cbsdIds: listOf(cbsdIdJson, 0, MAX_GROUP_MEMBERS) }),
    (value, call) => update(call, { $case: 'marginGroupDefined', value }),
  ),
  'trigger/enable_ntia_15_517': route(
    members({ enforced: z.boolean().default(true) }),
    (value, call) => update(call, { $case: 'coastalZonesSet', value }),
  ),

  'injectdata/database_url': route(members({ type: idOf(32), url: idOf(2048) }), (value, call) =>
    update(call, { $case: 'databaseConfigured', value }),
  ),
  stop_database: route(members({ type: idOf(32) }), ({ type }, call) =>
    update(call, { $case: 'databaseConfigured', value: { type } }),
  ),
};
