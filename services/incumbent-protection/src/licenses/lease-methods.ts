import { randomUUID } from 'node:crypto';
import type { Lease } from '@breakwater/contracts';
import {
  decideExtension,
  decideLease,
  leaseLapse,
  notifiedLease,
} from '@breakwater/domain/licenses';
import { causeOf } from '@breakwater/event-store';
import { NotFoundError } from '@breakwater/runtime';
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
      await registry.decide(causeOf(caller), (situation) =>
        decideLease(
          situation,
          notifiedLease(licenses, { ...terms, leaseId, beginsAtMs: beginsAtMs ?? situation.nowMs }),
        ),
      );
      return { lease: requireLease(leaseId) };
    },

    extendLease: ({ caller, leaseId, expiresAtMs }) =>
      registry.decide(causeOf(caller), (situation) =>
        decideExtension(situation, requireLease(leaseId), expiresAtMs),
      ),

    terminateLease: ({ caller, leaseId }) =>
      registry.decide(causeOf(caller), () => ({
        events: requireLease(leaseId).terminated
          ? []
          : [{ $case: 'leaseTerminated', value: { leaseId } }],
      })),

    listLeases: async () => {
      await registry.catchUp();
      const nowMs = context.now();
      return {
        leases: [...leases.values()].map((lease) => ({
          lease,
          lapse: leaseLapse(licenses, lease, nowMs),
        })),
        lessees: [...lessees.values()],
      };
    },
  };
}
