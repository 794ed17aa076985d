import { LeaseMail, type LeasesFiled } from '@breakwater/contracts';
import { idOf, members, protocolTime, textOf, userIdJson } from '@breakwater/domain';
import {
  boundaryJson,
  leaseIdJson,
  leaseToJson,
  noticeToJson,
  palIdsJson,
  timeJson,
} from '@breakwater/domain/licenses';
import { z } from 'zod';
import { HttpError } from '../door/mod.ts';
import { noBody, route, type AdminRoute } from './route.ts';

export const standing = (lapse: string | undefined): object => ({ inForce: !lapse, reason: lapse });

const filingToJson = ({ reportedAtMs, ...filed }: LeasesFiled): object => ({
  ...filed,
  reportTime: protocolTime(reportedAtMs),
});

const endpointJson = members({
  mail: z.enum(['REPORT', 'NOTICES']),
  userId: userIdJson.optional(),
  url: idOf(2048).optional(),
}).refine(({ mail, userId }) => mail === 'NOTICES' || userId === undefined, {
  path: ['userId'],
  error: 'is only for NOTICES',
});

export const leaseRoutes: Record<string, AdminRoute> = {
  certify_lessee: route(
    members({ userId: userIdJson, name: textOf(256).default('') }),
    ({ userId, name }, { licenses, caller }) =>
      licenses.certifyLessee({ caller, lessee: { userId, name, fromDatabase: false } }),
  ),

  decertify_lessee: route(members({ userId: userIdJson }), ({ userId }, { licenses, caller }) =>
    licenses.decertifyLessee({ caller, userId }),
  ),

  notify_lease: route(
    members({
      lesseeUserId: userIdJson,
      palIds: palIdsJson,
      area: boundaryJson.optional(),
      beginTime: timeJson.optional(),
      expireTime: timeJson,
    }),
    async ({ lesseeUserId, palIds, area, beginTime, expireTime }, { licenses, caller }) => {
      const terms = { lesseeUserId, palIds, area, beginsAtMs: beginTime, expiresAtMs: expireTime };
      return leaseToJson((await licenses.notifyLease({ caller, ...terms })).lease!);
    },
  ),

  extend_lease: route(
    members({ leaseId: leaseIdJson, expireTime: timeJson }),
    ({ leaseId, expireTime }, { licenses, caller }) =>
      licenses.extendLease({ caller, leaseId, expiresAtMs: expireTime }),
  ),

  terminate_lease: route(members({ leaseId: leaseIdJson }), ({ leaseId }, { licenses, caller }) =>
    licenses.terminateLease({ caller, leaseId }),
  ),

  get_leases: route(noBody, async (_, { licenses }) => {
    const { leases, lessees, discrepancies, endpoints } = await licenses.listLeases({});
    return {
      leases: leases.map(({ lease, lapse }) => ({ ...leaseToJson(lease!), ...standing(lapse) })),
      certifiedLessees: lessees,
      discrepancies: discrepancies.map(({ leaseId, discrepancy, sinceMs }) => ({
        leaseId,
        reason: discrepancy!.reason,
        since: protocolTime(sinceMs),
      })),
      endpoints: endpoints.map(({ destination, url, failure, filed }) => ({
        mail: destination!.mail.replace('LEASE_MAIL_', ''),
        userId: destination!.userId,
        url,
        failure,
        filed: filed && filingToJson(filed),
      })),
    };
  }),

  get_lease_notices: route(
    members({ userId: userIdJson, afterNoticeId: z.int().min(0).default(0) }),
    async ({ userId, afterNoticeId }, { licenses }) => {
      const { notices, hasMore } = await licenses.listLeaseNotices({ userId, afterNoticeId });
      return {
        notices: notices.map((state) => ({
          ...noticeToJson(state),
          deliverTime: state.deliveredAtMs && protocolTime(state.deliveredAtMs),
        })),
        hasMore,
      };
    },
  ),

  set_lease_endpoint: route(endpointJson, ({ mail, userId, url }, { licenses, caller }) =>
    licenses.setLeaseEndpoint({
      caller,
      endpoint: { destination: { mail: LeaseMail[mail], userId }, url },
    }),
  ),

  get_lease_report: route(
    noBody,
    async (_, { licenses }) =>
      JSON.parse((await licenses.getLeaseReport({})).reportJson) as unknown,
  ),

  file_lease_report: route(noBody, async (_, { licenses, caller }) => {
    const { filed, failure } = await licenses.fileLeaseReport({ caller });
    if (!filed) throw new HttpError(502, `the report was not filed: ${failure}`);
    return filingToJson(filed);
  }),
};
