// The daily report to the Commission (TS-0112 R0-PAL-02 b).
import type { Lease } from '@breakwater/contracts';
import { protocolTime } from '../../outcome.ts';
import { leaseToJson } from './json.ts';
import { REPORT, type LeaseExchangeView, type LeaseViews } from './view.ts';

const HOUR_MS = 3_600_000;
/** Under a day, so that a short outage does not make the report late. */
const REPORT_INTERVAL_MS = 23 * HOUR_MS;
/** An ended lease is reported again for this long, in case a report was lost after its receipt. */
const REPEAT_ENDED_MS = 30 * 24 * HOUR_MS;

export interface LeaseReport {
  adminId: string;
  reportTime: string;
  leases: object[];
}

export function isReportDue(exchange: LeaseExchangeView, nowMs: number): boolean {
  const { url, filed } = exchange.deliveryTo(REPORT) ?? {};
  return url !== undefined && (!filed || nowMs - filed.reportedAtMs >= REPORT_INTERVAL_MS);
}

/** Each report stands by itself, so one that is lost or sent twice does no harm. */
export function leaseReport(
  { licenses, leaseExchange }: LeaseViews,
  adminId: string,
  nowMs: number,
): LeaseReport {
  const filedAtMs = leaseExchange.deliveryTo(REPORT)?.filed?.reportedAtMs ?? -Infinity;
  const leases = [...licenses.tables.leases.values()].flatMap((lease) => {
    const { acceptedAtMs, changedAtMs } = leaseExchange.tables.histories.get(lease.leaseId)!;
    const endsAtMs = lease.terminated ? changedAtMs : Math.max(lease.expiresAtMs, changedAtMs);
    if (endsAtMs < filedAtMs - REPEAT_ENDED_MS) return [];
    return {
      ...leaseToJson(lease),
      status: statusOf(lease, nowMs),
      verifyTime: protocolTime(acceptedAtMs),
      changeTime: protocolTime(changedAtMs),
    };
  });
  return { adminId, reportTime: protocolTime(nowMs), leases };
}

function statusOf({ terminated, beginsAtMs, expiresAtMs }: Lease, nowMs: number): string {
  if (terminated) return 'TERMINATED';
  if (expiresAtMs <= nowMs) return 'EXPIRED';
  return nowMs < beginsAtMs ? 'FUTURE' : 'ACTIVE';
}
