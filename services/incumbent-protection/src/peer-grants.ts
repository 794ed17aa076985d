import type { PeerGrant, PeerRadioRecorded } from '@breakwater/contracts';
import { protectedGrantOf } from '@breakwater/domain';
import type { IapGrant } from '@breakwater/protection/iap';

/** Its ids are made unique among all SASs' grants and devices. */
export function peerGrantOf(
  { peerId, referenceId, registration }: PeerRadioRecorded,
  { id, operation }: PeerGrant,
): IapGrant {
  const cbsdId = `${peerId} ${referenceId}`;
  return {
    ...protectedGrantOf({ cbsdId, registration }, { grantId: `${cbsdId} ${id}`, operation }),
    isPeer: true,
  };
}
