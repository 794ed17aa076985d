import type { Registration, SiteToSurvey } from '@breakwater/contracts';
import { positionOf } from '../protected-grant.ts';

/** For a complete registration. */
export function siteToSurvey(registration: Registration, wantsHaat: boolean): SiteToSurvey {
  const { heightM, heightType, indoor } = registration.installation!;
  return {
    ...positionOf(registration),
    heightM: heightM!,
    heightType: heightType!,
    indoor: indoor!,
    category: registration.category!,
    wantsHaat,
  };
}
