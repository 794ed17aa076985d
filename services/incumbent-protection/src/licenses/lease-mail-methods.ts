import { causeOf } from '@breakwater/event-store';
import { REPORT } from '@breakwater/domain/licenses';
import { InvalidRequestError, messageOf } from '@breakwater/runtime';
import { loopbackPolicy } from '@breakwater/tls';
import { checkDatabaseUrl } from '../databases/mod.ts';
import type { LeaseCourier } from './lease-courier.ts';
import type { LicenseMethods, Registry } from './registry.ts';

const NOTICES_PER_PAGE = 500;

export function leaseMailMethods(
  registry: Registry,
  courier: LeaseCourier,
): LicenseMethods<'listLeaseNotices' | 'setLeaseEndpoint' | 'getLeaseReport' | 'fileLeaseReport'> {
  const { leaseExchange } = registry.views;
  return {
    listLeaseNotices: async ({ userId, afterNoticeId }) => {
      await registry.catchUp();
      const notices = [...leaseExchange.tables.notices.values()].filter(
        (state) => state.userId === userId && state.noticeId > afterNoticeId,
      );
      return {
        notices: notices.slice(0, NOTICES_PER_PAGE),
        hasMore: notices.length > NOTICES_PER_PAGE,
      };
    },

    setLeaseEndpoint: async ({ caller, endpoint }) => {
      const { url } = endpoint!;
      try {
        if (url !== undefined) checkDatabaseUrl(url, loopbackPolicy(registry.context.settings));
      } catch (cause) {
        throw new InvalidRequestError(`url cannot be used: ${messageOf(cause)}`, { cause });
      }
      await registry.catchUp();
      await registry.recordDelivery(causeOf(caller), {
        $case: 'leaseEndpointConfigured',
        value: endpoint!,
      });
      return {};
    },

    getLeaseReport: async () => {
      await registry.catchUp();
      return { reportJson: courier.draftReport().json };
    },

    fileLeaseReport: async ({ caller }) => {
      await registry.catchUp();
      if (!leaseExchange.urlOf(REPORT))
        throw new InvalidRequestError('the report has no endpoint; see set_lease_endpoint');
      const failure = await courier.fileReport(causeOf(caller));
      return failure ? { failure } : { filed: leaseExchange.deliveryTo(REPORT)!.filed };
    },
  };
}
