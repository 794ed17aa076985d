import type { AntennaPatterns } from '@breakwater/contracts';
import { antennaModelOf, warningsOf, type AntennaModel } from '@breakwater/domain/antennas';
import { fixed, printReport, table, warningLines } from '../models/report.ts';
import { cutsOf, figuresOf } from './cuts.ts';
import { readLocalFile, type FileFlags } from './local-files.ts';

export const nameOf = ({ record }: AntennaModel): string =>
  record.creatorId ? antennaModelOf(record) : record.patternId;

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

export async function validate(file: string, flags: FileFlags & { json?: boolean }): Promise<void> {
  const read = await readLocalFile(file, flags);
  const subjects: { model?: string; patterns: AntennaPatterns }[] =
    read.kind === 'pattern'
      ? [read]
      : [...read.database.values()].flat().map((model) => ({ ...model, model: nameOf(model) }));
  const results = subjects.map(({ patterns, ...subject }) => ({
    ...subject,
    cuts: cutsOf(patterns).map((cut) => ({
      pattern: cut.isFromGrid ? `twoDim, cut in ${cut.plane}` : cut.plane,
      ...figuresOf(cut),
    })),
    warnings: warningsOf(patterns),
  }));
  const rows = results.flatMap(({ model, cuts }) =>
    cuts.map((cut) => [
      [model, cut.pattern].filter(Boolean).join(', '),
      fixed(cut.peakDb, 1),
      `${cut.peakAtDeg}`,
      fixed(cut.beamwidthDeg, 1),
      fixed(cut.frontToBackDb, 1),
    ]),
  );
  const header = ['Pattern', 'Peak, dB', 'at, deg', 'Beamwidth, deg', 'Front to back, dB'];
  const contents = read.kind === 'pattern' ? '' : ` of ${counted(results.length, 'model')}`;
  const text = [
    `This is a valid ${read.kind} file${contents}.`,
    rows.length > 0 ? table('l', [header, ...rows]) : '',
    warningLines(
      results.flatMap(({ model, warnings }) =>
        warnings.map((warning) => (model ? `${model}: ${warning}` : warning)),
      ),
    ),
  ];
  printReport({ json: { kind: read.kind, results }, text }, flags);
}
