// The query by which WINNF.FT.S.PAT compares a SAS's path loss and antenna gains with its own.
import type { IapDeviceSpec, ModelQuery } from '@breakwater/contracts';
import { featureCollection, members, numberIn } from '@breakwater/domain';
import { z } from 'zod';
import { azimuth, gain, positionMembers, positionOf } from './incumbent-records.ts';
import { route, type AdminRoute } from './route.ts';

/** The `reliabilityLevel` that asks for the mean. */
const MEAN = -1;

const reliabilityLevel = z.literal([MEAN, 0.05, 0.95]);
const siteMembers = {
  ...positionMembers,
  height: numberIn(-1000, 10_000, 'm'),
  heightType: z.enum(['AGL', 'AMSL']),
};

const cbsd = members({
  ...siteMembers,
  indoorDeployment: z.boolean(),
  antennaGain: gain,
  antennaAzimuth: azimuth.optional(),
  antennaBeamwidth: numberIn(0, 360, 'degrees').optional(),
}).transform((json): IapDeviceSpec => ({
  category: '',
  position: positionOf(json),
  heightM: json.height,
  heightType: json.heightType,
  indoor: json.indoorDeployment,
  antennaGainDbi: json.antennaGain,
  antennaAzimuthDeg: json.antennaAzimuth,
  antennaBeamwidthDeg: json.antennaBeamwidth,
}));

const fss = members({
  ...positionMembers,
  height: numberIn(0, 3000, 'm'),
  heightType: z.enum(['AGL']).optional(),
  antennaAzimuth: azimuth.optional(),
  antennaElevation: numberIn(-90, 90, 'degrees').optional(),
  antennaGain: gain.optional(),
  rxAntennaGainRequired: z.boolean().optional(),
}).transform((json, context) => {
  const needed = (name: 'antennaAzimuth' | 'antennaElevation' | 'antennaGain'): number => {
    if (json[name] === undefined) context.addIssue({ code: 'custom', path: [name] });
    return json[name] ?? z.NEVER;
  };
  const antenna = json.rxAntennaGainRequired
    ? {
        peakGainDbi: needed('antennaGain'),
        azimuthDeg: needed('antennaAzimuth'),
        elevationDeg: needed('antennaElevation'),
      }
    : undefined;
  return { position: positionOf(json), heightM: json.height, antenna };
});

/** One GeoJSON Feature. */
const ppa = z.looseObject({}).transform((feature, context) => {
  const { data, error } = featureCollection.safeParse({ features: [feature] });
  for (const { path, message } of error?.issues ?? [])
    context.addIssue({ code: 'custom', path: path.slice(2), message });
  return data ?? z.NEVER;
});

const dpaPoint = members(siteMembers).transform((json) => ({
  position: positionOf(json),
  heightM: json.height,
  aboveSeaLevel: json.heightType === 'AMSL',
}));

const onlyFor = (modelType: string): z.ZodOptional<z.ZodNever> =>
  z.never({ error: `goes only with modelType "${modelType}"` }).optional();
const common = { cbsd, fss: onlyFor('1'), ppa: onlyFor('2'), dpaPoint: onlyFor('3') };

const queryJson = z
  .discriminatedUnion(
    'modelType',
    [
      z.object({ ...common, modelType: z.literal('1'), reliabilityLevel, fss }),
      // An area is protected from the mean, whichever level is named.
      z.object({ ...common, modelType: z.literal('2'), reliabilityLevel, ppa }),
      z.object({
        ...common,
        modelType: z.literal('3'),
        reliabilityLevel: z.literal(0.5),
        dpaPoint,
      }),
    ],
    { error: ({ code }) => (code === 'invalid_union' ? 'must be "1", "2" or "3"' : undefined) },
  )
  .transform((json): ModelQuery => {
    const device = json.cbsd;
    if (json.modelType === '2') return { device, target: { $case: 'area', value: json.ppa } };
    if (json.modelType === '3') return { device, target: { $case: 'radar', value: json.dpaPoint } };
    const reliability = json.reliabilityLevel === MEAN ? undefined : json.reliabilityLevel;
    return { device, target: { $case: 'station', value: { ...json.fss, reliability } } };
  });

export const modelQueryRoutes: Record<string, AdminRoute> = {
  'query/propagation_and_antenna_model': route(queryJson, async (query, { protection }) => {
    const { lossDb, txGainDbi, rxGainDbi } = (await protection.queryModel({ query })).answer!;
    return { pathlossDb: lossDb, txAntennaGainDbi: txGainDbi, rxAntennaGainDbi: rxGainDbi };
  }),
};
