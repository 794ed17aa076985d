import { Command } from 'commander';
import { dataOption, examples, missingTerrainOption, threadsOption } from '../../options.ts';
import { tileMemoryOption } from '../propagation/options.ts';
import type { IapOptions } from './iap-run.ts';

const SCENE_HELP = `
A scene is a JSON file like this:
  {
    "sas_count": 2,
    "entities": [{
      "name": "teleport", "kind": "fss_cochannel", "lat": 37.7611, "lon": -121.7981, "height_m": 9,
      "gain_dbi": 52, "azimuth_deg": 200, "elevation_deg": 23,
      "low_hz": 3625000000, "high_hz": 4200000000
    }],
    "grants": [{
      "id": 1, "cbsd": 1, "managed": true, "category": "B", "lat": 37.72, "lon": -121.81,
      "height_m": 25, "indoor": false, "azimuth_deg": 10, "beamwidth_deg": 65, "gain_dbi": 15,
      "max_eirp_dbm_per_mhz": 30, "low_hz": 3630000000, "high_hz": 3640000000
    }]
  }
The other kinds are esc, fss_blocking, ppa and gwpz; docs/iap.md lists their fields. With --json the
output is {"results": [{"entity", "channels_hz", "points"}]}, and each point has its lat, lon, and
for each channel managed_mw, total_mw and allowed_mw.`;

export const iapCommand = new Command('iap')
  .description(
    'share out the interference that earth stations, sensors and protected areas may get',
  )
  .argument('<scene>', 'JSON file with protected entities and grants')
  .addOption(dataOption().makeOptionMandatory())
  .option('--json', 'print the powers at every point as JSON, not a summary')
  .option('--cuts', 'also list every managed grant that must lose power')
  .addOption(threadsOption())
  .addOption(missingTerrainOption())
  .addOption(tileMemoryOption())
  .addHelpText('after', SCENE_HELP)
  .addHelpText(
    'after',
    examples(
      'iap scene.json --data ./data',
      'iap scene.json --data ./data --json --cuts > iap.json',
    ),
  )
  .action(async (file: string, options: IapOptions) => {
    const { runIap } = await import('./iap-run.ts');
    await runIap(file, options);
  });
