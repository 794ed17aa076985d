// Sends what the log says is owed, and records it only once it was accepted. So every notice and
// report arrives at least once, whatever crashes in between.
import {
  LeaseMail,
  type EventBody,
  type LeaseDestination,
  type LeaseNoticeState,
  type LeasesFiled,
} from '@breakwater/contracts';
import {
  destinationKey,
  isReportDue,
  leaseReport,
  noticeToJson,
  REPORT,
} from '@breakwater/domain/licenses';
import { serviceCause, type Cause } from '@breakwater/event-store';
import { Lease as Turn, messageOf } from '@breakwater/runtime';
import { connectionOptions, deliver } from '../databases/mod.ts';
import type { Registry } from './registry.ts';

/** Under the deadline of a gRPC call, since the operator may be waiting for a report to go. */
const TIMEOUT_MS = 20_000;
const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 600_000;
const MAX_USERS_AT_ONCE = 32;
/** For one user in one round, so that a long queue does not hold up the next round. */
const MAX_NOTICES_AT_ONCE = 20;

interface Retry {
  url: string;
  pauseMs: number;
  notBeforeMs: number;
}

export class LeaseCourier {
  /** By destination, for those whose last attempt failed. */
  readonly #retries = new Map<string, Retry>();
  #turn: Turn | undefined;

  constructor(private readonly registry: Registry) {}

  /** One replica sends at a time. Each user's notices go in order, and users side by side. */
  async sendWhatIsDue(stopping: AbortSignal): Promise<void> {
    if (!this.#isReportDue() && this.#dueNotices().length === 0) return;
    this.#turn ??= await Turn.open(await this.registry.context.nats(), 'LEASE_COURIER');
    await this.#turn.hold(stopping, async (signal) => {
      // The replica that had the turn before may just have sent it all.
      await this.registry.catchUp();
      const cause = serviceCause('incumbent-protection');
      const outcomes = await Promise.allSettled([
        this.#isReportDue() && this.fileReport(cause, signal),
        ...this.#dueNotices().map((notices) => this.#sendNotices(notices, cause, signal)),
      ]);
      for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    });
  }

  draftReport(): { json: string } & Omit<LeasesFiled, 'sha256'> {
    const { views, context } = this.registry;
    const reportedAtMs = context.now();
    const report = leaseReport(views, context.settings.adminId, reportedAtMs);
    return { json: JSON.stringify(report), leaseCount: report.leases.length, reportedAtMs };
  }

  /** Resolves to why it failed, if it did. */
  fileReport(cause: Cause, signal?: AbortSignal): Promise<string | undefined> {
    const { json, ...facts } = this.draftReport();
    return this.#send(REPORT, json, cause, signal, (sha256) => ({
      $case: 'leasesFiled',
      value: { sha256, ...facts },
    }));
  }

  #isReportDue(): boolean {
    const { views, context } = this.registry;
    return isReportDue(views.leaseExchange, context.now()) && this.#mayTry(REPORT);
  }

  #dueNotices(): LeaseNoticeState[][] {
    const lastTryMs = (userId: string): number =>
      this.#retries.get(destinationKey(noticesOf(userId)))?.notBeforeMs ?? 0;
    return [...this.registry.views.leaseExchange.owedNotices()]
      .filter(([userId]) => this.#mayTry(noticesOf(userId)))
      .sort(([a], [b]) => lastTryMs(a) - lastTryMs(b))
      .slice(0, MAX_USERS_AT_ONCE)
      .map(([, notices]) => notices.slice(0, MAX_NOTICES_AT_ONCE));
  }

  /** A new URL is tried at once. */
  #mayTry(destination: LeaseDestination): boolean {
    const { views, context } = this.registry;
    const retry = this.#retries.get(destinationKey(destination));
    if (!retry || retry.url !== views.leaseExchange.urlOf(destination)) return true;
    return context.now() >= retry.notBeforeMs;
  }

  async #sendNotices(
    notices: LeaseNoticeState[],
    cause: Cause,
    signal: AbortSignal,
  ): Promise<void> {
    for (const state of notices) {
      const { noticeId, userId } = state;
      const json = JSON.stringify(noticeToJson(state));
      const itsCause = { ...cause, causationId: `position:${noticeId}` };
      const failure = await this.#send(noticesOf(userId), json, itsCause, signal, () => ({
        $case: 'leaseNoticeDelivered',
        value: { noticeId, userId },
      }));
      if (failure) return;
    }
  }

  async #send(
    destination: LeaseDestination,
    json: string,
    cause: Cause,
    signal: AbortSignal | undefined,
    receipt: (sha256: string) => EventBody,
  ): Promise<string | undefined> {
    const { settings } = this.registry.context;
    const url = this.registry.views.leaseExchange.urlOf(destination);
    if (url === undefined) return 'the endpoint was removed';
    const login = destination.mail === LeaseMail.REPORT ? settings.leaseCredentials : undefined;
    let sha256: string;
    try {
      const options = { ...connectionOptions(settings, login), signal, timeoutMs: TIMEOUT_MS };
      sha256 = await deliver(url, json, options);
    } catch (error) {
      signal?.throwIfAborted();
      await this.#noteFailure(destination, url, messageOf(error), cause);
      return messageOf(error);
    }
    this.#retries.delete(destinationKey(destination));
    await this.registry.recordDelivery(cause, receipt(sha256));
    return undefined;
  }

  async #noteFailure(
    destination: LeaseDestination,
    url: string,
    reason: string,
    cause: Cause,
  ): Promise<void> {
    const { views, context } = this.registry;
    const key = destinationKey(destination);
    const last = this.#retries.get(key);
    const pauseMs =
      last?.url === url ? Math.min(2 * last.pauseMs, LONGEST_RETRY_MS) : FIRST_RETRY_MS;
    this.#retries.set(key, { url, pauseMs, notBeforeMs: context.now() + pauseMs });
    if (views.leaseExchange.deliveryTo(destination)?.failure === reason) return;
    context.logger.error({ ...destination, reason }, 'lease mail was not delivered; it is kept');
    await this.registry.recordDelivery(cause, {
      $case: 'leaseDeliveryFailed',
      value: { destination, reason },
    });
  }
}

const noticesOf = (userId: string): LeaseDestination => ({ mail: LeaseMail.NOTICES, userId });
