import type { PeerRadioRecorded } from '@breakwater/contracts';
import {
  idOf,
  installationJson,
  isInBand,
  listOf,
  members,
  operationJson,
} from '@breakwater/domain';
import { z } from 'zod';

const MAX_GRANTS = 150;

const NEEDED = {
  latitude: 'latitudeDeg',
  longitude: 'longitudeDeg',
  height: 'heightM',
  heightType: 'heightType',
  indoorDeployment: 'indoor',
  antennaGain: 'antennaGainDbi',
} as const;

const installation = installationJson.check(({ value, issues }) => {
  for (const [field, name] of Object.entries(NEEDED)) {
    if (value[name] === undefined) issues.push({ code: 'custom', input: value, path: [field] });
  }
});

const grant = members({
  id: idOf(256),
  operationParam: operationJson.refine(({ range }) => isInBand(range!), {
    error: 'must lie within 3550-3700 MHz',
  }),
  terminated: z.boolean().default(false),
});

/** A CBSD record of a full activity dump (WINNF-TS-0096), as far as protection needs it. */
export const peerRadioJson: z.ZodType<PeerRadioRecorded> = members({
  id: idOf(256).regex(/^cbsd\/./, { error: 'must be cbsd/FCC_ID/SHA-1' }),
  registration: members({ cbsdCategory: z.enum(['A', 'B']), installationParam: installation }),
  grants: listOf(grant, 0, MAX_GRANTS).refine(
    (grants) => new Set(grants.map(({ id }) => id)).size === grants.length,
    {
      error: 'must have distinct ids',
    },
  ),
}).transform(({ id, registration, grants }) => ({
  peerId: '',
  referenceId: id.slice('cbsd/'.length),
  registration: {
    fccId: '',
    serialNumber: '',
    groups: [],
    category: registration.cbsdCategory,
    installation: registration.installationParam,
  },
  grants: grants
    .filter(({ terminated }) => !terminated)
    .map((held) => ({ id: held.id, operation: held.operationParam })),
}));
