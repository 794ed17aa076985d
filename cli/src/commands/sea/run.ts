import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { checkVacated, RADAR_HOLD_MS, radarActivations } from '@breakwater/sensing/sea';
import { checkOutputPath, writeOutput } from '../models/files/output-file.ts';
import { printReport } from '../models/report.ts';
import { exampleFile } from './example.ts';
import { Feed } from './feed.ts';
import { resultOf, vacationRow, type VacationRow } from './result.ts';
import { Spectra } from './spectra.ts';
import { isAt, printable, sensorsOf, surveyFiles, type Failure, type Survey } from './survey.ts';
import { textOf } from './text.ts';

export interface SeaOptions {
  json?: boolean;
  each?: boolean;
  channelMhz?: number[];
  png?: string;
  vacated?: boolean;
  since?: number;
  until?: number;
  withinSeconds: number;
  feed?: string;
  sensorId?: string;
  pki?: string;
  identity: string;
  replay?: boolean;
  example?: string;
}

const [UNREADABLE_STATUS, NOT_VACATED_STATUS] = [1, 2];

export async function runSea(files: string[], options: SeaOptions): Promise<void> {
  const { png, example, channelMhz } = options;
  checkOptions(files, options);
  const feed = feedOf(options);
  if (example !== undefined) writeOutput(example, await exampleFile(example));

  const spectra = png === undefined ? undefined : new Spectra();
  const survey = await surveyFiles(example === undefined ? files : [example], {
    channelMhz,
    onSweep: (sweep) => spectra?.add(sweep),
    onFailure: (failure) => console.error(`breakwater: ${describe(failure)}`),
  });
  if (survey.failures.length > 0) process.exitCode = UNREADABLE_STATUS;
  if (survey.sweeps.length === 0) return;
  checkSurvey(survey, options);

  const result = resultOf(survey, options.each ?? false);
  if (options.vacated) result.vacated = vacations(survey, options);
  if (result.vacated?.some(({ verdict }) => verdict !== 'vacated'))
    process.exitCode ??= NOT_VACATED_STATUS;
  try {
    if (feed) result.feed = await feed.send(survey.sweeps, options.replay);
    if (spectra) {
      const { spectrogramPng } = await import('./spectrogram.ts');
      writeOutput(png!, spectrogramPng(spectra, survey));
    }
  } catch (error) {
    // What was read is still worth printing.
    console.error(`breakwater: ${(error as Error).message}`);
    process.exitCode = UNREADABLE_STATUS;
  }
  printReport({ json: result, text: textOf(result) }, options);
}

function describe({ file, member, message }: Failure): string {
  // Half of an unpacked sweep is both the file and the member at fault.
  const cause = message.replace(`${basename(file)}: `, '');
  return printable([file, member, cause].filter(Boolean).join(': '));
}

function checkOptions(
  files: string[],
  { example, since, until, channelMhz, png }: SeaOptions,
): void {
  if ((files.length === 0) === (example === undefined)) {
    throw new Error('give sweeps to read, or else --example FILE to write synthetic ones');
  }
  if (since !== undefined && !channelMhz) {
    throw new Error('--since needs --channel-mhz: the channels that were to be vacated');
  }
  if (until !== undefined && !(since !== undefined && until > since)) {
    throw new Error('--until needs a --since that is earlier');
  }
  // The name may be that of a real sweep, given here by mistake.
  if (example !== undefined && existsSync(example)) {
    throw new Error(`${example} exists already; leave out --example to read it`);
  }
  // `--png *.sigmf` would take the first sweep for the picture's name.
  if (png !== undefined && /\.(sigmf(-meta|-data)?|zip)$/i.test(png)) {
    throw new Error(`--png needs a name for the picture, and ${png} is that of a sweep`);
  }
  checkOutputPath(png);
  checkOutputPath(example);
}

function feedOf({ feed, pki, sensorId, identity, replay }: SeaOptions): Feed | undefined {
  if (feed && pki && sensorId) return new Feed(feed, pki, identity, sensorId);
  if (feed) throw new Error('--feed needs --pki and --sensor-id');
  if (pki || sensorId || replay) throw new Error('--pki, --sensor-id and --replay need --feed');
  return undefined;
}

function checkSurvey(survey: Survey, { channelMhz = [], png, feed }: SeaOptions): void {
  const absent = channelMhz.find(
    (mhz) => !survey.channels.some(({ frequencyHz }) => isAt(frequencyHz, mhz)),
  );
  if (absent !== undefined)
    throw new Error(`no sweep has a channel with its centre at ${absent} MHz`);
  const sensors = sensorsOf(survey);
  if (sensors.length > 1 && (png ?? feed) !== undefined) {
    throw new Error(
      `--png and --feed take one sensor's sweeps, but these are from ${sensors.join(', ')}`,
    );
  }
}

function vacations(
  { channels }: Survey,
  { since, until, withinSeconds }: SeaOptions,
): VacationRow[] {
  return channels.flatMap((channel) => {
    const { sightings } = channel;
    const activations =
      since === undefined
        ? radarActivations(sightings)
        : [{ fromMs: since, untilMs: until ?? since + RADAR_HOLD_MS }];
    return activations.map((activation) =>
      vacationRow(channel, checkVacated(sightings, activation, 1000 * withinSeconds)),
    );
  });
}
