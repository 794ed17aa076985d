import { untraced, type ServiceContext } from '@breakwater/runtime';
import type { Backends } from '../backends.ts';
import { HttpError, type DoorRequest, type DoorResponse, type TrustStore } from '../door/mod.ts';
import { answerTraced, callerOf, requirePost } from '../handling.ts';
import { antennaAdminRoutes } from './antenna-routes.ts';
import { certificationRoutes } from './certification-routes.ts';
import { clearingRoutes } from './clearing-routes.ts';
import { directoryRoutes } from './directory-routes.ts';
import { escRoutes } from './esc-routes.ts';
import { licenseCertificationRoutes, licenseRoutes } from './license-routes.ts';
import { incumbentRoutes } from './incumbent-routes.ts';
import { modelQueryRoutes } from './model-query-routes.ts';
import { peerAdminRoutes } from './peer-routes.ts';
import { protectionRoutes } from './protection-routes.ts';

/** Even the time of such a call could tell that a DPA was activated. */
const ESC_ROUTE =
  /esc_report$|activation$|disconnect_esc$|esc_detection$|esc_reset$|dpa_schedule$|esc_status$|clearing_status$/;

export function adminRoutes(
  { settings, logger, now }: ServiceContext,
  backends: Backends,
  trust: TrustStore,
): (request: DoorRequest) => Promise<DoorResponse> {
  const table = {
    ...licenseRoutes,
    ...(settings.profile === 'certification' && licenseCertificationRoutes),
    ...directoryRoutes,
    ...antennaAdminRoutes,
    ...protectionRoutes,
    ...incumbentRoutes,
    ...escRoutes,
    ...peerAdminRoutes,
    ...clearingRoutes,
    ...(settings.profile === 'certification' && certificationRoutes),
    ...(settings.profile === 'certification' && modelQueryRoutes),
  };
  const routes = new Map(Object.entries(table).map(([name, route]) => [`/admin/${name}`, route]));

  return async (request) => {
    // No role marks an administrator, so the certificate itself is pinned.
    if (!trust.isAdmin(request.client))
      throw new HttpError(403, 'this certificate is not pinned for /admin');
    const route = routes.get(request.path);
    if (!route) throw new HttpError(404, `no such route in the ${settings.profile} profile`);
    requirePost(request);
    const receivedAtMs = now();
    const answer = (): Promise<DoorResponse> =>
      answerTraced('POST /admin', request, logger, async () =>
        route(await request.readJson(), {
          ...backends,
          receivedAtMs,
          caller: callerOf(request.client, 'admin', now()),
        }),
      );
    return ESC_ROUTE.test(request.path) ? untraced(answer) : answer();
  };
}
