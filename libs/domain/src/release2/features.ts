// Feature capability exchange (WINNF-TS-1001 §6).
import type { Fault, FeatureFault, Registration } from '@breakwater/contracts';
import { FEATURES, PEER_GROUP_HANDLING, type FeatureId } from './names.ts';

export const SUPPORTED_FEATURES: FeatureId[] = Object.values(FEATURES);

/** Each id once, in order, and the group feature in one spelling. Unknown ids are kept. */
export function canonicalFeatures(ids: readonly string[]): string[] {
  const respelled = ids.map((id) => (id === PEER_GROUP_HANDLING ? FEATURES.groupHandling : id));
  return [...new Set(respelled)].filter(Boolean).sort();
}

/** A radio that has exchanged nothing is Release 1 (REL2-R3-SGN-01). Otherwise both sides must list it. */
export function usesFeature(
  registration: Pick<Registration, 'features'> | undefined,
  id: FeatureId,
): boolean {
  const features = registration?.features;
  return !!features && features.radioFeatures.includes(id) && features.sasFeatures.includes(id);
}

/** What the SAS lists to radios: all that it supports, less what the operator withholds. */
export function offeredFeatures(withheld: readonly string[] = []): string[] {
  const supported = canonicalFeatures(SUPPORTED_FEATURES);
  const ids = canonicalFeatures(withheld);
  const unknown = ids.find((id) => !supported.includes(id));
  if (unknown !== undefined)
    throw new Error(`--withheld-features: ${unknown} is not one of ${supported.join(', ')}`);
  return supported.filter((id) => !ids.includes(id));
}

/** The SAS must tell a Release 2 radio of a change in its features (REL2-R3-SGN-04). */
export function isExchangeDue({ features }: Registration, offered: string[]): boolean {
  return features !== undefined && features.sasFeatures.join() !== offered.join();
}

/** The fields of a feature that is not in use are ignored, however they are written. */
export function faultsInUse(
  registration: Pick<Registration, 'features'>,
  faults: FeatureFault[] = [],
): Fault[] {
  return faults
    .filter(
      ({ feature }) => feature === undefined || usesFeature(registration, feature as FeatureId),
    )
    .map(({ fault }) => fault!);
}
