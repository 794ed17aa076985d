// What a worker's result depends on besides its job, and how processes compare that.
import { MODEL_VERSION } from '@breakwater/protection';
import type { MissingTerrain } from '../tiles/folder-tiles.ts';
import type { Checksum, DataVersion } from './data-watcher.ts';

/** The NATS bucket that serves as a `ChecksumStore`. */
export const CHECKSUM_BUCKET = 'data-checksums';
/** The NATS subject on which a worker reports its inputs, and is told the coordinator's. */
export const INPUTS_SUBJECT = 'breakwater.model-inputs';

/** Has the fields of the `ModelInputs` message, and can be used as one. */
export interface ModelInputs {
  modelVersion: string;
  missingTerrain: string;
  folders: Checksum[];
}

export function modelInputsOf({ parts }: DataVersion, missingTerrain: MissingTerrain): ModelInputs {
  return { modelVersion: MODEL_VERSION, missingTerrain, folders: parts };
}

/** In what `found` differs from `wanted`, as a phrase, or undefined if in nothing. */
export function differenceOf(
  found: ModelInputs | undefined,
  wanted: ModelInputs,
): string | undefined {
  if (!found) return 'an older release';
  const differences = [
    ...(found.modelVersion === wanted.modelVersion ? [] : [`the models ${found.modelVersion}`]),
    ...(found.missingTerrain === wanted.missingTerrain
      ? []
      : [`--missing-terrain ${found.missingTerrain}`]),
    ...wanted.folders
      .filter(
        ({ name, sha256 }) =>
          !found.folders.some((own) => own.name === name && own.sha256 === sha256),
      )
      .map(({ name }) => `other files in ${name}`),
  ];
  return differences.length > 0 ? differences.join(', ') : undefined;
}
