import { Command, Option } from 'commander';
import {
  dataOption,
  examples,
  missingTerrainOption,
  threadsOption,
  wholeNumber,
} from '../../options.ts';
import { tileMemoryOption } from '../propagation/options.ts';
import type { MovelistOptions } from './movelist-run.ts';

const SCENE_HELP = `
A scene is a JSON file like this:
  {
    "dpa": {
      "method": "monte_carlo", "channel_mhz": [3550, 3560], "threshold_dbm_per_10mhz": -144,
      "radar_height_m": 50, "beamwidth_deg": 3, "azimuth_range_deg": [0, 360],
      "neighborhood_km": { "a": 150, "b": 200 }, "points": [{ "lat": 37.76, "lon": -122.63 }]
    },
    "grants": [{
      "id": 1, "cbsd": 1, "category": "B", "lat": 37.75, "lon": -122.49, "height_m": 25,
      "indoor": false, "azimuth_deg": 270, "beamwidth_deg": 65, "gain_dbi": 15,
      "max_eirp_dbm_per_mhz": 30, "low_hz": 3550000000, "high_hz": 3560000000
    }]
  }
The other method is median_clutter. With --json the output is
  {"neighbors": [ids], "move": [ids], "keep_dbm": [one level per point; -1000 if no grant stays]}`;

export const movelistCommand = new Command('movelist')
  .description('find the grants that must leave a channel when a radar needs it')
  .argument('<scene>', 'JSON file with a Dynamic Protection Area and grants')
  .addOption(dataOption().makeOptionMandatory())
  .option('--json', 'print the whole result as JSON, not a summary')
  .addOption(
    new Option('--seed <n>', 'seed of the Monte Carlo draws')
      .argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER))
      .default(1),
  )
  .addOption(threadsOption())
  .addOption(missingTerrainOption())
  .addOption(tileMemoryOption())
  .addHelpText('after', SCENE_HELP)
  .addHelpText(
    'after',
    examples(
      'movelist scene.json --data ./data',
      'movelist scene.json --data ./data --json --seed 7 --threads 1 > moves.json',
    ),
  )
  .action(async (file: string, options: MovelistOptions) => {
    const { runMovelist } = await import('./movelist-run.ts');
    await runMovelist(file, options);
  });
