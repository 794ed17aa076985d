// How often the radar detector of `breakwater sea` is right. Every trial is seeded.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeSweep, unpackSweep } from '../../libs/sensing/src/sea/mod.ts';
import { findRadar } from '../../libs/sensing/src/sea/radar.ts';
import {
  blend,
  countDetections,
  randomRadar,
  randomTraffic,
  withRadar,
} from '../../libs/sensing/src/sea/rates.fixture.ts';
import { noiseFloorDbm, type FramePower } from '../../libs/sensing/src/sea/sweep.ts';
import { seededRandom } from '../../libs/sensing/src/sea/synthetic/random.ts';
import { greatest } from '../../libs/sensing/src/sea/traces.ts';
import { report, settings } from './bench.ts';

const TRIALS = 100;
const FALSE_ALARM_TRIALS = 1000;
const BLENDS = 20_000;
const TRAFFIC_SNR_DB = 20;
const RATES = ['near', 'any'] as const;

const found = (name: string, count: number, trials: number) =>
  report(name, (100 * count) / trials, '%', `${count} of ${trials}`);

for (const rate of RATES) {
  for (const snrDb of [10, 12, 15, 20, 40, 60]) {
    const count = countDetections(TRIALS, 1000 + snrDb, (random) => ({
      radar: randomRadar(random, snrDb, rate),
    }));
    found(`sea: ${rate}, ${snrDb} dB, in noise`, count, TRIALS);
  }
  for (const snrDb of [15, 20, 30, 35, 40, 60]) {
    const count = countDetections(TRIALS, 2000 + snrDb, (random) => ({
      radar: randomRadar(random, snrDb, rate),
      traffic: randomTraffic(random, TRAFFIC_SNR_DB),
    }));
    found(`sea: ${rate}, ${snrDb} dB, in traffic`, count, TRIALS);
  }
}
found(
  'sea: false, in noise',
  countDetections(FALSE_ALARM_TRIALS, 3000, () => ({})),
  FALSE_ALARM_TRIALS,
);
found(
  'sea: false, in traffic',
  countDetections(FALSE_ALARM_TRIALS, 4000, (random) => ({
    traffic: randomTraffic(random, 50 * random()),
  })),
  FALSE_ALARM_TRIALS,
);

const folder = join(settings.bin, '..', '..', '..', '..', 'shared', 'data', 'sea');
if (existsSync(folder)) await withRealTraffic();
else console.error(`bench: the trials with real traffic need sweeps in ${folder}`);

async function withRealTraffic() {
  const frames: FramePower[] = [];
  for (const name of readdirSync(folder)
    .filter((each) => each.endsWith('.sigmf'))
    .sort()) {
    const members = await unpackSweep(readFileSync(join(folder, name)));
    const sweep = await decodeSweep(members, (bytes) => JSON.parse(Buffer.from(bytes).toString()));
    frames.push(...sweep.captures.map(({ frameDbm }) => frameDbm));
  }
  const random = seededRandom(5000);
  for (const rate of RATES) {
    for (const overDb of [-10, 0, 5, 10]) {
      const detected = frames.filter((frame, seed) => {
        const snrDb = greatest(frame.peak.max) + overDb - noiseFloorDbm(5);
        return findRadar(withRadar(frame, randomRadar(random, snrDb, rate), seed));
      });
      found(
        `sea: ${rate}, real peak ${overDb < 0 ? '' : '+'}${overDb} dB`,
        detected.length,
        frames.length,
      );
    }
  }
  found('sea: false, real', frames.filter((frame) => findRadar(frame)).length, frames.length);
  const any = () => frames[Math.floor(frames.length * random())];
  let alarms = 0;
  for (let trial = 0; trial < BLENDS; trial++) {
    if (findRadar(blend(any(), any(), Math.floor(560 * random()), -20 * random()))) alarms++;
  }
  found('sea: false, two real blended', alarms, BLENDS);
}
