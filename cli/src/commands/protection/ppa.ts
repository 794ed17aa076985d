import { Command } from 'commander';
import { dataOption, examples, missingTerrainOption, threadsOption } from '../../options.ts';
import { tileMemoryOption } from '../propagation/options.ts';
import type { SceneOptions } from './scene-pool.ts';

const SCENE_HELP = `
A scene is a JSON file like this:
  {
    "radios": [{
      "category": "B", "lat": 37.76, "lon": -122.41, "height_m": 25, "indoor": false,
      "azimuth_deg": 60, "beamwidth_deg": 90, "gain_dbi": 15, "eirp_capability_dbm_per_10mhz": 44
    }]
  }
The "grants" of a movelist or iap scene will do in place of "radios". An optional "license_area", a
GeoJSON Polygon or MultiPolygon, clips the contour. The output is a GeoJSON FeatureCollection with
one feature for each separate piece, the largest first.`;

export const ppaCommand = new Command('ppa')
  .description('draw the largest PAL Protection Area that some radios may have, as GeoJSON')
  .argument('<scene>', 'JSON file with the radios')
  .addOption(dataOption().makeOptionMandatory())
  .addOption(threadsOption())
  .addOption(missingTerrainOption())
  .addOption(tileMemoryOption())
  .addHelpText('after', SCENE_HELP)
  .addHelpText('after', examples('ppa cluster.json --data ./data > ppa.geojson'))
  .action(async (file: string, options: SceneOptions) => {
    const { runPpa } = await import('./ppa-run.ts');
    await runPpa(file, options);
  });
