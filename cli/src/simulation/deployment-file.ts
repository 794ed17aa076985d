import { readFileSync, statSync } from 'node:fs';
import { describeFaults, readJson } from '@breakwater/domain';
import { MissingTileError } from '@breakwater/geo';
import { decodeText, openDataFolder } from '@breakwater/geodata';
import { messageOf } from '@breakwater/runtime';
import { unzipSync } from 'fflate';
import { z } from 'zod';
import { parseJson } from '../json-file.ts';
import type { FleetRadio } from './fleet.ts';

/** About 400,000 radios. */
const MAX_BYTES = 400 * 1024 * 1024;
const MAX_MB = MAX_BYTES / 1024 / 1024;

// Only what the fleet itself needs is checked here. The rest is for the SAS to judge.
const deploymentJson = z.object({
  registrationRequests: z.array(
    z.looseObject({
      userId: z.string(),
      fccId: z.string(),
      cbsdSerialNumber: z.string(),
      cbsdCategory: z.string().optional(),
      installationParam: z.looseObject({
        latitude: z.number().min(-90).max(90),
        longitude: z.number().min(-180).max(180),
      }),
    }),
  ),
  grantRequests: z.array(z.object({ operationParam: z.looseObject({}) })),
});

export type DeployedRadio = FleetRadio & { position: { latDeg: number; lonDeg: number } };

/** NIST's format: JSON, perhaps zipped, with `registrationRequests` and as many `grantRequests`. */
export function readDeployment(path: string): DeployedRadio[] {
  try {
    const { value, faults } = readJson(
      deploymentJson,
      parseJson(decodeText(contentOf(path))),
      'the file',
    );
    if (faults) throw new Error(describeFaults(faults));
    const { registrationRequests, grantRequests } = value;
    if (registrationRequests.length !== grantRequests.length) {
      throw new Error(
        `it has ${registrationRequests.length} registrationRequests but ${grantRequests.length} grantRequests`,
      );
    }
    return registrationRequests.map((registration, index) => ({
      registration,
      operationParam: grantRequests[index].operationParam,
      position: {
        latDeg: registration.installationParam.latitude,
        lonDeg: registration.installationParam.longitude,
      },
    }));
  } catch (cause) {
    throw new Error(`cannot read the deployment ${path}: ${messageOf(cause)}`, { cause });
  }
}

function contentOf(path: string): Uint8Array {
  if (statSync(path).size > MAX_BYTES) throw new Error(`it is over ${MAX_MB} MiB`);
  const bytes = readFileSync(path);
  if (bytes.toString('latin1', 0, 2) !== 'PK') return bytes;

  let count = 0;
  const [content] = Object.values(
    unzipSync(bytes, {
      filter: ({ name, originalSize }) => {
        // macOS adds a shadow of each file to the archives that it makes.
        if (!/\.json$/i.test(name) || name.startsWith('__MACOSX/')) return false;
        if (originalSize > MAX_BYTES) throw new Error(`${name} in it is over ${MAX_MB} MiB`);
        return ++count === 1;
      },
    }),
  );
  if (count !== 1) throw new Error(`the archive must hold one .json file, not ${count}`);
  return content;
}

/** Those whose own position is on a tile of the data folder, or at sea. */
export function onTerrain(radios: DeployedRadio[], dataDir: string): DeployedRadio[] {
  const { terrain } = openDataFolder(dataDir, { missingTerrain: 'error' });
  return radios.filter(({ position }) => {
    try {
      terrain.elevationM(position);
      return true;
    } catch (error) {
      if (error instanceof MissingTileError) return false;
      throw error;
    }
  });
}
