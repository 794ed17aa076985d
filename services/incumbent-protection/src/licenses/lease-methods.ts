import { randomUUID } from 'node:crypto';
import { LeaseChange, type Caller, type EventBody, type Lease } from '@breakwater/contracts';
import {
  decideExtension,
  decideLease,
  leaseLapse,
  notifiedLease,
  withNotice,
  type LicenseSituation,
} from '@breakwater/domain/licenses';
import { causeOf } from '@breakwater/event-store';
import { InvalidRequestError, NotFoundError } from '@breakwater/runtime';
import { describeUrl } from '@breakwater/tls';
import type { LicenseMethods, Registry } from './registry.ts';

export function leaseMethods(
  registry: Registry,
): LicenseMethods<
  | 'certifyLessee'
  | 'decertifyLessee'
  | 'notifyLease'
  | 'extendLease'
  | 'terminateLease'
  | 'listLeases'
> {
  const { licenses, context } = registry;
  const { leases, lessees } = licenses.tables;
  function requireLease(leaseId: string): Lease {
    const lease = leases.get(leaseId);
    if (!lease) throw new NotFoundError(`leaseId ${JSON.stringify(leaseId)} names no lease`);
    return lease;
  }

  /** A refusal is thrown only once the notice of it is in the log. */
  async function notified(
    caller: Caller | undefined,
    decide: (situation: LicenseSituation) => EventBody[],
  ): Promise<object> {
    const recorded = await registry.decide(causeOf(caller), (situation) => ({
      events: decide(situation),
    }));
    const last = recorded.at(-1);
    if (last?.$case === 'leaseNoticeIssued' && last.value.refusal)
      throw new InvalidRequestError(last.value.refusal.text);
    return {};
  }

  return {
    certifyLessee: ({ caller, lessee }) =>
      registry.record(causeOf(caller), [{ $case: 'lesseeCertified', value: lessee! }]),

    decertifyLessee: ({ caller, userId }) =>
      registry.decide(causeOf(caller), () => {
        if (!lessees.has(userId))
          throw new NotFoundError(`userId ${JSON.stringify(userId)} names no certified lessee`);
        return { events: [{ $case: 'lesseeDecertified', value: { userId } }] };
      }),

    notifyLease: async ({ caller, beginsAtMs, ...terms }) => {
      const leaseId = randomUUID();
      await notified(caller, (situation) => {
        const notification = { ...terms, leaseId, beginsAtMs: beginsAtMs ?? situation.nowMs };
        const lease = notifiedLease(licenses, notification);
        return withNotice(decideLease(situation, lease), LeaseChange.NEW, lease);
      });
      return { lease: requireLease(leaseId) };
    },

    extendLease: ({ caller, leaseId, expiresAtMs }) =>
      notified(caller, (situation) => {
        const lease = requireLease(leaseId);
        const verdict = decideExtension(situation, lease, expiresAtMs);
        return withNotice(verdict, LeaseChange.EXTENSION, { ...lease, expiresAtMs });
      }),

    terminateLease: ({ caller, leaseId }) =>
      notified(caller, () => {
        const lease = requireLease(leaseId);
        if (lease.terminated) return [];
        const events: EventBody[] = [{ $case: 'leaseTerminated', value: { leaseId } }];
        return withNotice({ events }, LeaseChange.TERMINATION, { ...lease, terminated: true });
      }),

    listLeases: async () => {
      await registry.catchUp();
      const nowMs = context.now();
      const { discrepancies, deliveries } = registry.views.leaseExchange.tables;
      return {
        leases: [...leases.values()].map((lease) => ({
          lease,
          lapse: leaseLapse(licenses, lease, nowMs),
        })),
        lessees: [...lessees.values()],
        discrepancies: [...discrepancies.values()],
        endpoints: [...deliveries.values()].flatMap((state) =>
          state.url ? { ...state, url: describeUrl(new URL(state.url)) } : [],
        ),
      };
    },
  };
}
