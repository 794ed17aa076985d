import { Command, InvalidArgumentError, Option } from 'commander';
import { examples, wholeNumber } from '../../options.ts';
import { decimal, jsonOption, listOf, withOptions } from '../models/arguments.ts';
import type { SeaOptions } from './run.ts';

const HELP = `
A file is a sweep (.sigmf, or its unpacked .sigmf-meta), a day archive (.zip) or a folder of them.
The exit status is 1 if any could not be read, and else 2 if --vacated could not show a channel to
have been vacated.`;

const TIME = /^(\d{4}-\d\d-\d\d)[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/i;

function time(text: string): number {
  const day = TIME.exec(text.trim())?.[1];
  const timeMs = Date.parse(text.trim());
  // `Date` would take 30 February for a day in March.
  if (day && !Number.isNaN(timeMs) && new Date(day).toJSON().startsWith(day)) return timeMs;
  throw new InvalidArgumentError('Expected a time with its zone, such as 2025-03-30T13:00:00Z.');
}

function httpsUrl(text: string): string {
  if (URL.canParse(text) && new URL(text).protocol === 'https:') return text;
  throw new InvalidArgumentError('Expected an address such as https://127.0.0.1:9000.');
}

const vacated = { vacated: true };

const seaCommand = withOptions(
  new Command('sea'),
  jsonOption(),
  new Option('--each', "also list every sweep's channels"),
  new Option('--channel-mhz <list>', 'only the channels with these centres').argParser(
    listOf(decimal(100, 100_000, 'a frequency in MHz'), 64),
  ),
  new Option('--png <file>', 'draw a spectrogram'),
  new Option('--vacated', 'check that radios left each channel in which a radar appeared'),
  new Option('--since <time>', 'check from this activation instead; needs --channel-mhz')
    .argParser(time)
    .implies(vacated),
  new Option('--until <time>', 'when that activation ended (default: two hours later)')
    .argParser(time)
    .implies(vacated),
  new Option('--within-seconds <n>', 'the time that radios have to leave')
    .argParser(wholeNumber(0, 7200))
    .default(300)
    .implies(vacated),
  new Option('--feed <url>', 'send the detections to the SAS at this address').argParser(httpsUrl),
  new Option('--sensor-id <id>', 'for --feed: the enrolled sensor to report as'),
  new Option('--pki <dir>', "for --feed: the folder with ca.cert and the operator's identity"),
  new Option('--identity <name>', 'for --feed: the stem of its .cert and .key').default('esc'),
  new Option('--replay', 'for --feed: shift all times so that the last capture is now'),
  new Option('--example <file>', 'write a synthetic sweep (.sigmf) or archive (.zip), and read it'),
)
  .description("read NIST SEA sensor sweeps: power, radar, radios and the sensor's health")
  .argument('[files...]', 'sweeps, day archives or folders')
  .addHelpText('after', HELP)
  .addHelpText(
    'after',
    examples(
      'sea --example synthetic.zip --vacated --png synthetic.png',
      'sea sweep.sigmf --json',
      'sea 2025-03-30_HU.zip --channel-mhz 3645 --since 2025-03-30T13:00Z',
      'sea latest.sigmf --feed https://127.0.0.1:9000 --pki .breakwater/pki --sensor-id acme-north',
    ),
  )
  .action(async (files: string[], options: SeaOptions) => {
    await (await import('./run.ts')).runSea(files, options);
  });

export const seaCommands = [seaCommand];
