// Synthetic sweeps that tell the story of NIST TN 2359, figure 38: a radar appears in a busy
// channel, and three minutes later the radios leave.

import {
  packSweep,
  synthesizeCapture,
  syntheticMembers,
  type Scene,
} from '@breakwater/sensing/sea';
import { zipSync } from 'fflate';

const START_MS = Date.UTC(2025, 0, 1, 12);
const SWEEP_MS = 90_000;
const CAPTURE_MS = 5000;
const SWEEPS = 8;
const RADAR_MHZ = 3565;
const [RADAR_FROM_SWEEP, VACATED_FROM_SWEEP] = [2, 4];
const RADAR: Scene['radar'] = {
  snrDb: 45,
  pulsesPerSecond: 1000.02,
  pulseWidthUs: 1,
  antenna: 'turning',
};
const TRAFFIC: [mhz: number, traffic: Scene['traffic']][] = [
  [3545, undefined],
  [3555, { pattern: 'lte-1', snrDb: 15, load: 0.2 }],
  [3565, { pattern: 'lte-2', snrDb: 22, load: 0.6 }],
  [3575, { pattern: 'nr', snrDb: 28, load: 0.8 }],
];

async function exampleSweep(sweep: number): Promise<Uint8Array> {
  const captures = TRAFFIC.map(([mhz, traffic], index) =>
    synthesizeCapture({
      seed: 100 * sweep + index,
      frequencyHz: mhz * 1e6,
      timeMs: START_MS + sweep * SWEEP_MS + index * CAPTURE_MS,
      traffic: mhz === RADAR_MHZ && sweep >= VACATED_FROM_SWEEP ? undefined : traffic,
      radar: mhz === RADAR_MHZ && sweep >= RADAR_FROM_SWEEP ? RADAR : undefined,
    }),
  );
  return packSweep(await syntheticMembers(`synthetic-${sweep + 1}`, captures));
}

/** An archive of them all, or the one sweep in which the radar first lies over the traffic. */
export async function exampleFile(name: string): Promise<Uint8Array> {
  if (/\.sigmf$/i.test(name)) return exampleSweep(RADAR_FROM_SWEEP);
  if (!/\.zip$/i.test(name)) throw new Error('the name after --example must end in .sigmf or .zip');
  const sweeps: Record<string, Uint8Array> = {};
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    sweeps[`synthetic-${sweep + 1}.sigmf`] = await exampleSweep(sweep);
  }
  return zipSync(sweeps, { mtime: START_MS });
}
