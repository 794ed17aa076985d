// The registration objects of the SAS-CBSD protocol. They arrive in requests, in preloaded data,
// and inside installers' signatures.
import type { Installation, Registration } from '@breakwater/contracts';
import { z } from 'zod';
import { idOf, listOf, members, numberIn, textOf, wholeNumberIn } from './fields.ts';

export const MEASUREMENT_WITHOUT_GRANT = 'RECEIVED_POWER_WITHOUT_GRANT';
export const MEASUREMENT_WITH_GRANT = 'RECEIVED_POWER_WITH_GRANT';

export const userIdJson = idOf(253);
export const cbsdIdJson = idOf(256);
export const fccIdJson = idOf(19);
export const serialNumberJson = idOf(64);

export const installationJson: z.ZodType<Installation> = members({
  latitude: numberIn(-90, 90, 'degrees').optional(),
  longitude: numberIn(-180, 180, 'degrees').optional(),
  height: numberIn(-1000, 10_000, 'm').optional(),
  heightType: z.enum(['AGL', 'AMSL']).optional(),
  indoorDeployment: z.boolean().optional(),
  antennaGain: wholeNumberIn(-127, 128, 'dBi').optional(),
  antennaAzimuth: wholeNumberIn(0, 359, 'degrees').optional(),
  antennaDowntilt: wholeNumberIn(-90, 90, 'degrees').optional(),
  antennaBeamwidth: wholeNumberIn(0, 360, 'degrees').optional(),
  eirpCapability: wholeNumberIn(-127, 47, 'dBm/10 MHz').optional(),
  // 47 CFR 96.39(a).
  horizontalAccuracy: numberIn(0, 50, 'm').optional(),
  verticalAccuracy: numberIn(0, 3, 'm').optional(),
  antennaModel: textOf(128).optional(),
}).transform((json) => ({
  latitudeDeg: json.latitude,
  longitudeDeg: json.longitude,
  heightM: json.height,
  heightType: json.heightType,
  indoor: json.indoorDeployment,
  antennaGainDbi: json.antennaGain,
  antennaAzimuthDeg: json.antennaAzimuth,
  antennaDowntiltDeg: json.antennaDowntilt,
  antennaBeamwidthDeg: json.antennaBeamwidth,
  eirpCapabilityDbmPer10Mhz: json.eirpCapability,
  horizontalAccuracyM: json.horizontalAccuracy,
  verticalAccuracyM: json.verticalAccuracy,
  antennaModel: json.antennaModel,
}));

const infoText = textOf(64).optional();

/** The members that a request and preloaded data share. */
export const registrationMembers = {
  userId: userIdJson.optional(),
  fccId: fccIdJson,
  cbsdSerialNumber: serialNumberJson,
  cbsdCategory: z.enum(['A', 'B']).optional(),
  // Over half of all radios are neither LTE nor NR, so the technology is any name.
  airInterface: members({
    radioTechnology: textOf(64).optional(),
    supportedSpec: textOf(128).optional(),
  }).optional(),
  // Some radios spell "no measurements" as [""].
  measCapability: listOf(
    z.enum([MEASUREMENT_WITHOUT_GRANT, MEASUREMENT_WITH_GRANT, '']),
    0,
    16,
  ).optional(),
  callSign: textOf(256).optional(),
  cbsdInfo: members({
    vendor: infoText,
    model: infoText,
    softwareVersion: infoText,
    hardwareVersion: infoText,
    firmwareVersion: infoText,
  }).optional(),
  groupingParam: listOf(members({ groupType: idOf(64), groupId: idOf(256) }), 0, 64).optional(),
  installationParam: installationJson.optional(),
};

export function registrationFromJson(
  json: z.output<z.ZodObject<typeof registrationMembers>>,
): Registration {
  return {
    userId: json.userId,
    fccId: json.fccId,
    serialNumber: json.cbsdSerialNumber,
    category: json.cbsdCategory,
    radioTechnology: json.airInterface?.radioTechnology || undefined,
    supportedSpec: json.airInterface?.supportedSpec,
    measurementCapability: json.measCapability && {
      types: [...new Set(json.measCapability)].filter(Boolean),
    },
    callSign: json.callSign,
    info: json.cbsdInfo,
    groups: (json.groupingParam ?? []).map(({ groupType, groupId }) => ({
      type: groupType,
      id: groupId,
    })),
    installation: json.installationParam,
  };
}
