import type { RelinquishAnswer, RelinquishItem } from '@breakwater/contracts';
import { refuseInvalid, SUCCESS } from '@breakwater/domain';
import type { Decision } from '@breakwater/event-store';
import { identifyGrant } from './checks.ts';
import type { Situation } from './situation.ts';

/** A grant that has already ended may be relinquished too: radios do so after a 500. */
export function decideRelinquishment(
  item: RelinquishItem,
  situation: Situation,
): Decision<RelinquishAnswer> {
  const { radio, grant, refused } = identifyGrant(item, situation);
  const outcome = refused ?? refuseInvalid(item.faults);
  if (outcome || !radio || !grant) {
    return { events: [], answer: { outcome, cbsdId: radio?.cbsdId, grantId: grant?.grantId } };
  }
  const ids = { cbsdId: radio.cbsdId, grantId: grant.grantId };
  return {
    events: [{ $case: 'grantRelinquished', value: ids }],
    answer: { outcome: SUCCESS, ...ids },
  };
}
