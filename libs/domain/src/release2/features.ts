// Feature capability exchange (WINNF-TS-1001 §6).
import type { Registration } from '@breakwater/contracts';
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
