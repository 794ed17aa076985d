import { Command, Option } from 'commander';
import { dataOption, examples, setting, wholeNumber } from '../../options.ts';
import { withAreaOptions } from './area-options.ts';
import type { CheckOptions } from './check.ts';
import type { FetchCommandOptions } from './fetch.ts';

const deepOption = (): Option =>
  new Option('--deep', 'decode every tile, where otherwise only sizes and headers are read');

/** Repeated flags add up. A variable holds several sources with spaces between them. */
const sourceOption = (name: string, description: string): Option =>
  setting(`--${name}-source <template>`, description).argParser(
    (text, earlier: string[] = []): string[] => [...earlier, ...(text.match(/\S+/g) ?? [])],
  );

const check = withAreaOptions(new Command('check').addOption(dataOption().makeOptionMandatory()))
  .description('say what a data folder covers and lacks')
  .addOption(deepOption())
  .option('--json', 'print the whole inventory as JSON')
  .addHelpText(
    'after',
    `
With no area it sets the whole folder against national coverage. The exit status is 1
if anything is damaged, a required file is missing, or the area lacks a tile.`,
  )
  .addHelpText(
    'after',
    examples(
      'data check --data ./data',
      'data check --data ./data --point 37.77,-122.42 --radius-km 80',
      'data check --data ./data --dpa West9 --deep --json',
    ),
  )
  .action(async (options: CheckOptions) => {
    const { runCheck } = await import('./check.ts');
    runCheck(options);
  });

const fetch = withAreaOptions(new Command('fetch').addOption(dataOption().makeOptionMandatory()))
  .description('download what a data folder lacks')
  .addOption(deepOption())
  .option('--dry-run', 'list what would be downloaded, and make no request')
  .addOption(
    sourceOption('elevation', 'winnforum (default), usgs, or an address with {tile} or {srtm}'),
  )
  .addOption(sourceOption('land-cover', 'winnforum (default), or an address with {tile}'))
  .addOption(
    sourceOption(
      'file',
      'of ITU, NTIA and FCC files: winnforum (default), or an address with {path}',
    ),
  )
  .addOption(setting('--sources <file>', 'JSON file of sources, in place of all the defaults'))
  .addOption(
    setting('--fetch-retries <n>', 'further tries after a passing fault')
      .argParser(wholeNumber(0, 20))
      .default(4),
  )
  .addOption(
    setting('--fetch-timeout <seconds>', 'how long a server may stall')
      .argParser(wholeNumber(1, 3600))
      .default(30),
  )
  .addOption(
    setting('--max-file-mb <n>', 'largest download, in MiB')
      .argParser(wholeNumber(1, 256))
      .default(256),
  )
  .addHelpText(
    'after',
    `
Repeat a source flag to try several in turn. With no area it fetches the ITU, NTIA and FCC
files, and replaces damaged tiles. Run it again to resume after an interruption.`,
  )
  .addHelpText(
    'after',
    examples(
      'data fetch --data ./data --box 36,-124,39,-121 --dry-run',
      'data fetch --data ./data --dpa West9',
      "data fetch --data ./data --national --elevation-source 'https://mirror.example/{srtm}.hgt.gz'",
    ),
  )
  .action(async (options: FetchCommandOptions) => {
    const { runFetch } = await import('./fetch.ts');
    await runFetch(options);
  });

export const dataCommands: Command[] = [
  new Command('data')
    .description('check and download terrain, land cover and zone files')
    .addCommand(check)
    .addCommand(fetch)
    .addHelpText(
      'after',
      examples('data check --data ./data', 'data fetch --data ./data --dpa West9'),
    ),
];
