// The CbsdData object (WINNF-TS-0096 8.3, WINNF-TS-3003 7.2), read and written.
import type { Grant, Group, PeerRadioRecorded, Radio } from '@breakwater/contracts';
import { z } from 'zod';
import {
  idOf,
  listOf,
  members,
  numberIn,
  operationJson,
  operationToJson,
  textOf,
} from '../json/fields.ts';
import { isJsonObject } from '../json/read.ts';
import { protocolTime } from '../outcome.ts';
import {
  FEATURES,
  FIELDS,
  groupingParamJson,
  groupingParamToJson,
  release2InstallationToJson,
  usesFeature,
} from '../release2/mod.ts';
import { isInBand } from '../spectrum.ts';
import type { Release } from './record-types.ts';

const MAX_GRANTS = 150;
const RELEASE_1_GROUP_TYPE = 'INTERFERENCE_COORDINATION';

const angle = numberIn(0, 360, 'degrees').optional();

/** More lenient than for our own radios: a radio that we refuse here still transmits. */
const installation = members({
  latitude: numberIn(-90, 90, 'degrees'),
  longitude: numberIn(-180, 180, 'degrees'),
  height: numberIn(-1000, 10_000, 'm'),
  heightType: z.enum(['AGL', 'AMSL']),
  indoorDeployment: z.boolean(),
  // The annex's examples give none. A grant is an EIRP, so the peak gain cancels out.
  antennaGain: numberIn(-127, 128, 'dBi').default(0),
  antennaAzimuth: angle,
  antennaBeamwidth: angle,
  antennaDowntilt: numberIn(-90, 90, 'degrees').optional(),
  antennaModel: textOf(128).optional().catch(undefined),
  [FIELDS.verticalBeamwidth]: angle,
}).transform((json) => ({
  latitudeDeg: json.latitude,
  longitudeDeg: json.longitude,
  heightM: json.height,
  heightType: json.heightType,
  indoor: json.indoorDeployment,
  antennaGainDbi: json.antennaGain,
  antennaAzimuthDeg: json.antennaAzimuth,
  antennaBeamwidthDeg: json.antennaBeamwidth,
  antennaDowntiltDeg: json.antennaDowntilt,
  antennaModel: json.antennaModel || undefined,
  antennaVerticalBeamwidthDeg: json[FIELDS.verticalBeamwidth],
}));

const grant = members({
  id: idOf(256),
  operationParam: operationJson.refine(({ range }) => isInBand(range!), {
    error: 'must lie within 3550-3700 MHz',
  }),
  terminated: z.boolean().optional(),
});

/** Nothing more is asked of a grant that has ended. */
const liveGrants = z.preprocess(
  (json) =>
    Array.isArray(json)
      ? json.filter((held) => !isJsonObject(held) || held.terminated !== true)
      : json,
  listOf(grant, 0, MAX_GRANTS),
);

/** No sum depends on a group, so one that cannot be read costs nothing. */
const groups = groupingParamJson.catch([]);

/** As far as protection needs it. The peer's id is left empty. */
export const peerRadioJson: z.ZodType<PeerRadioRecorded> = members({
  id: idOf(256).regex(/^cbsd\/./, { error: 'must be cbsd/FCC_ID/SHA-1' }),
  registration: members({
    cbsdCategory: z.enum(['A', 'B']),
    installationParam: installation,
    groupingParam: groups,
  }),
  grants: liveGrants.refine(
    (grants) => new Set(grants.map(({ id }) => id)).size === grants.length,
    {
      error: 'must have distinct ids',
    },
  ),
  groupingParam: groups,
  [FIELDS.cpe]: z.boolean().optional().catch(undefined),
}).transform(({ id, registration, grants, groupingParam, [FIELDS.cpe]: cpe }) => {
  const site = registration.installationParam;
  // A record has no feature list: these members are there if the radio uses the feature (TS-3003, 4.3).
  const hasPattern = (site.antennaModel ?? site.antennaVerticalBeamwidthDeg) !== undefined;
  const listed = [FEATURES.antennaPattern];
  return {
    peerId: '',
    referenceId: id.slice('cbsd/'.length),
    registration: {
      fccId: '',
      serialNumber: '',
      category: registration.cbsdCategory,
      installation: site,
      groups: groupingParam.length > 0 ? groupingParam : registration.groupingParam,
      features: hasPattern ? { radioFeatures: listed, sasFeatures: listed } : undefined,
      cpe,
    },
    grants: grants.map((held) => ({ id: held.id, operation: held.operationParam })),
  };
});

function grantData(held: Grant, terminated: boolean): object {
  // We grant what was asked for, or nothing.
  const operationParam = operationToJson(held.operation!);
  return {
    id: held.grantId,
    terminated,
    operationParam,
    requestedOperationParam: operationParam,
    channelType: held.channelType,
    grantExpireTime: protocolTime(held.expiresAtMs),
  };
}

const groupsToJson = (listed: Group[]): object[] | undefined =>
  listed.length > 0 ? groupingParamToJson(listed) : undefined;

/** For `JSON.stringify`, which drops what is undefined. It names no user and no serial number. */
export function cbsdRecordOf(
  { cbsdId, registration }: Pick<Radio, 'cbsdId' | 'registration'>,
  grants: { live: Grant[]; ended: Grant[] },
  release: Release,
): object {
  const { fccId, category, radioTechnology, supportedSpec, measurementCapability } = registration!;
  const site = registration!.installation!;
  const isShared = (feature: Parameters<typeof usesFeature>[1]): boolean =>
    release === 2 && usesFeature(registration, feature);
  return {
    id: `cbsd/${cbsdId}`,
    registration: {
      fccId,
      cbsdCategory: category,
      airInterface: { radioTechnology, supportedSpec },
      measCapability: measurementCapability?.types ?? [],
      installationParam: {
        latitude: site.latitudeDeg,
        longitude: site.longitudeDeg,
        height: site.heightM,
        heightType: site.heightType,
        horizontalAccuracy: site.horizontalAccuracyM,
        verticalAccuracy: site.verticalAccuracyM,
        indoorDeployment: site.indoor,
        antennaGain: site.antennaGainDbi,
        antennaAzimuth: site.antennaAzimuthDeg,
        antennaDowntilt: site.antennaDowntiltDeg,
        // An antenna that is not aimed counts as omnidirectional (WINNF.FT.S.FAD.1).
        antennaBeamwidth:
          site.antennaAzimuthDeg === undefined ? 360 : (site.antennaBeamwidthDeg ?? 360),
        eirpCapability: site.eirpCapabilityDbmPer10Mhz,
        ...(isShared(FEATURES.antennaPattern) && {
          antennaModel: site.antennaModel,
          ...release2InstallationToJson(site),
        }),
      },
      groupingParam: groupsToJson(
        registration!.groups
          .filter(({ type }) => type === RELEASE_1_GROUP_TYPE)
          .map(({ type, id }) => ({ type, id })),
      ),
    },
    grants: [
      ...grants.live.map((held) => grantData(held, false)),
      ...grants.ended.map((held) => grantData(held, true)),
    ],
    groupingParam: isShared(FEATURES.groupHandling)
      ? groupsToJson(registration!.groups)
      : undefined,
    [FIELDS.cpe]: isShared(FEATURES.cpeIndicator) ? registration!.cpe : undefined,
  };
}
