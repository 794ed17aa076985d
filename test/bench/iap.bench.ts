// IAP and a PPA contour on one thread, in CPU time, with the tiles already in memory.
import { dirname, join } from 'node:path';
import { openDataFolder } from '@breakwater/geodata';
import {
  allocateBlock,
  allocateEntity,
  iapPathKey,
  iapPathTable,
  measureDevices,
  sumBlock,
} from '@breakwater/protection/iap';
import { countCoveredSamples, deviceContour } from '@breakwater/protection/ppa';
import { iapSceneSchema } from '../../cli/src/commands/protection/iap-scene.ts';
import { readJsonFile } from '../../cli/src/json-file.ts';
import { report, settings } from './bench.ts';

const sceneFile = join(dirname(settings.bin), '../../../shared/workloads/iap_scene.json');
const { entities, grants, sasCount } = await readJsonFile(sceneFile, iapSceneSchema);
const data = openDataFolder(settings.dataDir);

const tables = new Map<string, Uint8Array>();
function measure({ receiver, points, devices }) {
  const key = iapPathKey(receiver, { points, devices });
  const table = iapPathTable({ points, devices }, tables.get(key));
  const couplings = measureDevices(data, receiver, points, devices, table);
  if (table.added > 0) tables.set(key, table.toBytes());
  return couplings;
}
const workers = {
  atOnce: 1,
  allocate: async (block) => allocateBlock(block, measure(block)),
  sum: async (block) => sumBlock(block, measure(block)),
};

async function allocateScene() {
  for (const entity of entities) {
    const { unassessed } = await allocateEntity(entity, grants, sasCount, workers);
    if (unassessed.length > 0) throw new Error(unassessed[0].message);
  }
}

/** The least CPU time of some rounds, after one that loads the tiles. */
async function bestSeconds(work: () => unknown) {
  await work();
  let best = Infinity;
  for (let round = 0; round < (settings.rounds ?? 3); round++) {
    const before = process.cpuUsage();
    await work();
    const { user, system } = process.cpuUsage(before);
    best = Math.min(best, (user + system) / 1e6);
  }
  return best;
}

const fresh = await bestSeconds(() => (tables.clear(), allocateScene()));
report('IAP scene', fresh, 's', `CPU; ${grants.length} grants, ${entities.length} entities`);
report('IAP scene, paths kept', await bestSeconds(allocateScene), 's', 'CPU');

const sector = {
  category: 'B',
  position: { latDeg: 37.7599, lonDeg: -122.4148 },
  heightM: 25,
  heightType: 'AGL',
  indoor: false,
  antenna: { peakGainDbi: 15, azimuthDeg: 60, beamwidthDeg: 90 },
} as const;
for (const [name, radio] of [
  ['sector', sector],
  ['all round', { ...sector, antenna: { peakGainDbi: 15 } }],
] as const) {
  const seconds = await bestSeconds(() =>
    deviceContour(radio.position, countCoveredSamples(data, radio)),
  );
  report(`PPA contour, ${name}`, seconds, 's', 'CPU; Category B at full power');
}
