import { LeaseMail } from '@breakwater/contracts';
import { firstFew } from '../alarms.ts';
import { isOver } from '../territory.ts';
import { REPORT, type LeaseViews } from './view.ts';

const DAY_MS = 86_400_000;
/** A day for our report, and a day for the Commission to take it in. */
const MAX_LAG_MS = 2 * DAY_MS;

/** Where R0-PAL-02 b or e is not being met. `isPulled`: the lease database has a URL. */
export function leaseAlarms(views: LeaseViews, isPulled: boolean, nowMs: number): string[] {
  const { leaseExchange } = views;
  const discrepancies = [...leaseExchange.tables.discrepancies.values()]
    .filter(({ discrepancy, sinceMs }) => !discrepancy!.isLag || nowMs - sinceMs >= MAX_LAG_MS)
    .map(
      ({ leaseId, discrepancy }) =>
        `Lease ${leaseId} is not in step with the LEASE database. ${discrepancy!.reason}`,
    );
  const undelivered = [...leaseExchange.owedNotices().keys()].flatMap((userId) => {
    const failure = leaseExchange.deliveryTo({ mail: LeaseMail.NOTICES, userId })?.failure;
    return failure ? [`The lease notices of user ${userId} are waiting: ${failure}`] : [];
  });
  return [
    ...exchangeAlarms(views, isPulled, nowMs),
    ...firstFew(discrepancies, 'leases are not in step'),
    ...firstFew(undelivered, "users' lease notices are waiting"),
  ];
}

function exchangeAlarms(
  { licenses, leaseExchange }: LeaseViews,
  isPulled: boolean,
  nowMs: number,
): string[] {
  const { url, failure, filed } = leaseExchange.deliveryTo(REPORT) ?? {};
  const hasLeases = [...licenses.tables.leases.values()].some((lease) => !isOver(lease, nowMs));
  const alarms = [];
  if (hasLeases && !isPulled) alarms.push('There are leases, but the LEASE database has no URL.');
  if (hasLeases && !url) alarms.push('There are leases, but no endpoint for their daily report.');
  if (url && failure) alarms.push(`The lease report was not filed: ${failure}`);
  if (filed && nowMs - filed.reportedAtMs > DAY_MS)
    alarms.push('No lease report has been filed for more than a day.');
  return alarms;
}
