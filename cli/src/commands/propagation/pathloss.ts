import type { PathModelName } from '@breakwater/propagation-service/compute';
import { Command, Option } from 'commander';
import { dataOption, examples, missingTerrainOption, threadsOption } from '../../options.ts';
import { tileMemoryOption } from './options.ts';
import type { PathlossOptions } from './pathloss-run.ts';

const MODELS: PathModelName[] = ['itm', 'hybrid'];

const COLUMNS_HELP = `
Columns, in any order:
  tx_lat, tx_lon, rx_lat, rx_lon   degrees on WGS84
  tx_height_m, rx_height_m         metres above ground
  tx_height_type                   optional: AGL (default), or AMSL for above sea level
  indoor                           optional: true adds 15 dB of building loss
  region                           optional, for the hybrid model: URBAN, SUBURBAN or RURAL
                                   (default: by the land cover at the transmitter)
The hybrid model puts the receiver at 1.5 m and the transmitter at 20 m or more.
The output repeats every input column, then adds median_db and mean_db.`;

export const pathlossCommand = new Command('pathloss')
  .description('compute the loss at 3625 MHz of each path in a CSV file')
  .argument('<file>', 'CSV file of paths, or - for standard input')
  .addOption(dataOption().makeOptionMandatory())
  .addOption(new Option('--model <name>', 'propagation model').choices(MODELS).default('itm'))
  .addOption(threadsOption())
  .addOption(missingTerrainOption())
  .addOption(tileMemoryOption())
  .addHelpText('after', COLUMNS_HELP)
  .addHelpText(
    'after',
    examples(
      'pathloss paths.csv --data ./data > losses.csv',
      'pathloss paths.csv --data ./data --model hybrid',
      'pathloss - --data ./data --threads 2 --missing-terrain sea-level < paths.csv',
    ),
  )
  .action(async (file: string, options: PathlossOptions) => {
    const { runPathloss } = await import('./pathloss-run.ts');
    await runPathloss(file, options);
  });
