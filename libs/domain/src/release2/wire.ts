// The Release 2 fields of a radio's requests and answers. The gateway does not know what a radio
// has negotiated, so each feature's fields are read apart, and a fault is marked with its feature.
import type { Release2Fields, Release2Reply } from '@breakwater/contracts';
import { z } from 'zod';
import { members } from '../json/fields.ts';
import { readJson } from '../json/read.ts';
import { isSupportedGroup } from './grouping.ts';
import { featureListJson, groupingParamJson, release2InstallationJson } from './json.ts';
import { FEATURES, FIELDS, type FeatureId } from './names.ts';

const cpeMember = { [FIELDS.cpe]: z.boolean().optional() };

const PARTS = {
  features: {
    schema: members({ [FIELDS.radioFeatures]: featureListJson.optional() }).transform(
      ({ [FIELDS.radioFeatures]: ids }) => ({ features: ids && { ids } }),
    ),
  },
  grouping: {
    feature: FEATURES.groupHandling,
    schema: members({ groupingParam: groupingParamJson.optional() }).transform(
      ({ groupingParam: groups }) => ({ grouping: groups && { groups } }),
    ),
  },
  // Where TS-3002 puts it is not confirmed, so it is read in both places where it has been seen.
  cpe: {
    feature: FEATURES.cpeIndicator,
    schema: members({ ...cpeMember, installationParam: members(cpeMember).optional() }).transform(
      (json) => ({ cpe: json[FIELDS.cpe] ?? json.installationParam?.[FIELDS.cpe] }),
    ),
  },
  antenna: {
    feature: FEATURES.antennaPattern,
    schema: members({ installationParam: release2InstallationJson.optional() }).transform(
      (json) => json.installationParam ?? {},
    ),
  },
} satisfies Record<string, Part>;

interface Part {
  feature?: FeatureId;
  schema: z.ZodType<Partial<Release2Fields>>;
}

export function readRelease2(json: unknown, parts: (keyof typeof PARTS)[]): Release2Fields {
  const fields: Release2Fields = { faults: [] };
  for (const name of parts) {
    const { feature, schema }: Part = PARTS[name];
    const { value, faults = [] } = readJson(schema, json, 'item');
    Object.assign(fields, value);
    fields.faults.push(...faults.map((fault) => ({ feature, fault })));
  }
  return fields;
}

/** Members that are undefined are to be left out of the JSON. */
export function release2ReplyToJson({ features, exchangeWanted, grouping }: Release2Reply): object {
  return {
    [FIELDS.sasFeatures]: features?.ids,
    [FIELDS.exchangeTrigger]: exchangeWanted || undefined,
    [FIELDS.groupingConfig]: grouping?.groups.map((group) => ({
      groupType: group.type,
      groupId: group.id,
      [FIELDS.supportedBySas]: isSupportedGroup(group),
    })),
  };
}
