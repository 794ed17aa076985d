import { Command, Option } from 'commander';
import { examples, setting, wholeNumber } from '../../options.ts';
import type { ConnectionFlags } from './connection.ts';
import type { FileFlags } from './local-files.ts';

const command = (name: string, summary: string, ...commandLines: string[]): Command =>
  new Command(name)
    .description(summary)
    .addHelpText(
      'after',
      examples(...commandLines.map((line) => `antenna ${name} ${line}`.trim())),
    );

const readingFile = (reader: Command, what: string): Command =>
  reader
    .argument('<file>', what)
    .addOption(
      new Option('--kind <kind>', 'what the file is (default: told from the file)').choices([
        'creators',
        'records',
        'azimuth',
        'elevation',
        'twoDim',
      ]),
    );

const connected = (client: Command, url = 'https://127.0.0.1:9000', port = 'radios'): Command =>
  client
    .option('--url <url>', `the SAS's listener for ${port}`, url)
    .addOption(setting('--state <dir>', "a local SAS's state folder").default('.breakwater'))
    .addOption(setting('--pki <dir>', 'folder with ca.cert and your own (default: STATE/pki)'))
    .option('--identity <name>', 'use NAME.cert and NAME.key of that folder', 'admin');

const ANY_FILE = 'a pattern file, a records file or a creators file';
const jsonOption = (): Option => new Option('--json', 'print JSON');
type Flags<More = object> = ConnectionFlags & FileFlags & { json?: boolean } & More;

const validate = readingFile(
  command('validate', 'check a file, and the files that it names', 'azimuth.csv', 'records.csv'),
  ANY_FILE,
)
  .option('--creator <id>', "a records file's creator")
  .addOption(jsonOption())
  .action(async (file: string, flags: Flags) =>
    (await import('./validate.ts')).validate(file, flags),
  );

const plot = readingFile(
  command(
    'plot',
    'draw a pattern, or all the patterns of a model',
    'azimuth.csv --svg azimuth.svg',
    'records.csv --model sector-65 --svg sector-65.svg',
  ),
  ANY_FILE,
)
  .requiredOption('--svg <file>', 'where to write the picture')
  .option('--model <id>', 'which model, if the file has several')
  .option('--range-db <dB>', 'how far below the peak to draw', wholeNumber(10, 130), 40)
  .action(async (file: string, flags: Flags<{ svg: string; model?: string; rangeDb: number }>) =>
    (await import('./plot.ts')).plot(file, flags),
  );

const authorize = connected(
  command(
    'authorize',
    'as the operator, say which certificates may write as a creator',
    'acme acme.cert',
  ),
  'https://127.0.0.1:9001',
  '/admin',
)
  .argument('<creator>', 'its recordCreatorId')
  .argument('[certificates...]', 'PEM files; they replace those given before')
  .option('--revoke', 'let no certificate write; the records stay')
  .action(async (creatorId: string, files: string[], flags: Flags<{ revoke?: boolean }>) =>
    (await import('./change.ts')).authorize(creatorId, files, flags),
  );

const importing = connected(
  readingFile(
    command(
      'import',
      'add and update records in a running SAS',
      'records.csv --creator acme --identity acme',
      'database/creators.csv --dry-run',
    ),
    'a records file or a creators file',
  ),
)
  .option('--creator <id>', "a records file's creator, or the one to take from a creators file")
  .option('--dry-run', 'say what would change, and change nothing')
  .addOption(jsonOption())
  .action(async (file: string, flags: Flags<{ dryRun?: boolean }>) =>
    (await import('./change.ts')).importFile(file, flags),
  );

const deleting = connected(
  command('delete', 'delete a model; its revisions stay', 'acme:sector-65 --identity acme'),
)
  .argument('<model>', 'recordCreatorId:antennaPatternId')
  .action(async (model: string, flags: Flags) =>
    (await import('./change.ts')).deleteModel(model, flags),
  );

const exporting = connected(
  command(
    'export',
    "write a running SAS's database as CSV files",
    'database',
    'old --model acme:sector-65 --revision 1',
  ),
)
  .argument('<folder>', 'a new or empty folder')
  .option('--creator <id>', "only this creator's records")
  .addOption(new Option('--model <model>', 'only this model').conflicts('creator'))
  .option('--revision <n>', 'an archived revision of that model', wholeNumber(1, 1e6))
  .action(async (folder: string, flags: Flags<{ model?: string; revision?: number }>) =>
    (await import('./export.ts')).exportDatabase(folder, flags),
  );

const list = connected(command('list', "list a running SAS's models", '', '--model acme:sector-65'))
  .option('--creator <id>', "only this creator's")
  .addOption(new Option('--model <model>', "list this model's revisions").conflicts('creator'))
  .addOption(jsonOption())
  .action(async (flags: Flags<{ model?: string }>) => (await import('./list.ts')).list(flags));

const antenna = new Command('antenna').description('the antenna pattern database (WINNF-TS-5006)');
for (const subcommand of [validate, plot, authorize, importing, deleting, exporting, list])
  antenna.addCommand(subcommand);

export const antennaCommands = [antenna];
