import {
  LeaseDeliveryState,
  LeaseDiscrepancyState,
  LeaseHistory,
  LeaseMail,
  LeaseNoticeState,
  Table,
  type EventBody,
  type LeaseDestination,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import type { LicensesView } from '../view.ts';

export const REPORT: LeaseDestination = { mail: LeaseMail.REPORT };

export const destinationKey = ({ mail, userId }: LeaseDestination): string =>
  userId === undefined ? mail : `${mail} ${userId}`;

const noticeKey = (noticeId: number, userId: string): string => `${noticeId} ${userId}`;

export interface LeaseViews {
  licenses: LicensesView;
  leaseExchange: LeaseExchangeView;
}

/** What the parties and the Commission have been told of leases, and what they are still owed. */
export class LeaseExchangeView implements View {
  readonly tables = {
    /** Oldest first. */
    notices: new Table<LeaseNoticeState>(LeaseNoticeState),
    /** By lease id, like `discrepancies`. */
    histories: new Table<LeaseHistory>(LeaseHistory),
    discrepancies: new Table<LeaseDiscrepancyState>(LeaseDiscrepancyState),
    deliveries: new Table<LeaseDeliveryState>(LeaseDeliveryState),
  };

  deliveryTo(destination: LeaseDestination): LeaseDeliveryState | undefined {
    return this.tables.deliveries.get(destinationKey(destination));
  }

  /** A user's notices go to its own endpoint, or else to the one for all users. */
  urlOf(destination: LeaseDestination): string | undefined {
    return this.deliveryTo(destination)?.url ?? this.deliveryTo({ mail: destination.mail })?.url;
  }

  /** The undelivered notices of each user who has an endpoint, oldest first. */
  owedNotices(): Map<string, LeaseNoticeState[]> {
    const owed = new Map<string, LeaseNoticeState[]>();
    for (const state of this.tables.notices.values()) {
      const { userId, deliveredAtMs } = state;
      if (deliveredAtMs !== undefined || !this.urlOf({ mail: LeaseMail.NOTICES, userId })) continue;
      if (!owed.has(userId)) owed.set(userId, []);
      owed.get(userId)!.push(state);
    }
    return owed;
  }

  apply({ event, origin, position }: RecordedEvent): void {
    const body = event?.body;
    if (!body) return;
    const timeMs = origin?.timeMs ?? 0;
    this.#applyToHistories(body, timeMs);
    this.#applyToDeliveries(body, timeMs, position);
  }

  #applyToHistories({ $case, value }: EventBody, timeMs: number): void {
    const { histories, discrepancies } = this.tables;
    const change = (leaseId: string, ...expiriesMs: number[]): void => {
      const known = histories.get(leaseId);
      histories.set(leaseId, {
        acceptedAtMs: known?.acceptedAtMs ?? timeMs,
        changedAtMs: timeMs,
        expiriesMs: [...(known?.expiriesMs ?? []), ...expiriesMs],
      });
    };
    switch ($case) {
      case 'leaseAccepted':
        return change(value.lease!.leaseId, value.lease!.expiresAtMs);
      case 'leaseExtended':
      case 'leaseShortened':
        return change(value.leaseId, value.expiresAtMs);
      case 'leaseTerminated':
        return change(value.leaseId);
      case 'leasesReconciled':
        if (value.discrepancy) discrepancies.set(value.leaseId, { ...value, sinceMs: timeMs });
        else discrepancies.delete(value.leaseId);
        return;
      default:
    }
  }

  #applyToDeliveries({ $case, value }: EventBody, timeMs: number, position: number): void {
    const { notices, deliveries } = this.tables;
    const change = (destination: LeaseDestination, fields: Partial<LeaseDeliveryState>): void => {
      const known = this.deliveryTo(destination);
      deliveries.set(destinationKey(destination), { ...known, destination, ...fields });
    };
    switch ($case) {
      case 'leaseNoticeIssued': {
        const { lessorUserId, lesseeUserId } = value.lease!;
        for (const userId of [lessorUserId, lesseeUserId].filter(Boolean)) {
          const state = { noticeId: position, userId, notice: value, issuedAtMs: timeMs };
          notices.set(noticeKey(position, userId), state);
        }
        return;
      }
      case 'leaseNoticeDelivered': {
        const key = noticeKey(value.noticeId, value.userId);
        const known = notices.get(key);
        if (known) notices.set(key, { ...known, deliveredAtMs: known.deliveredAtMs ?? timeMs });
        return change({ mail: LeaseMail.NOTICES, userId: value.userId }, { failure: undefined });
      }
      case 'leaseEndpointConfigured':
        return change(value.destination!, { url: value.url, failure: undefined, filed: undefined });
      case 'leaseDeliveryFailed':
        return change(value.destination!, { failure: value.reason });
      case 'leasesFiled':
        return change(REPORT, { filed: value, failure: undefined });
      default:
    }
  }
}
