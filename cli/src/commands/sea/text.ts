import { fixed, table, warningLines } from '../models/report.ts';
import {
  tally,
  type ChannelRow,
  type ChannelSummary,
  type SeaResult,
  type SweepRow,
  type VacationRow,
} from './result.ts';
import { printable, sensorName } from './survey.ts';

export const SYNTHETIC_NOTICE = 'SYNTHETIC DATA: no sensor measured this.';

const HEADS = ['MHz', 'Peak', 'Mean', 'Median', 'Noise', 'Busy', 'Traffic', 'Radar', 'Overload'];
const SIDES = 'rrrrrrlll';

export const clock = (time: string): string => time.slice(0, 19).replace('T', ' ');
export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Paragraphs. */
export function textOf(result: SeaResult): string[] {
  const { sweeps, channels, errors, vacated, feed } = result;
  const sensors = [...new Set(sweeps.map(({ sensor }) => sensor))];
  return [
    ...sensors.flatMap((sensor) => {
      const own = <Row extends { sensor: string | null }>(rows: Row[]): Row[] =>
        rows.filter((row) => row.sensor === sensor);
      return [
        heading(own(sweeps)),
        table(SIDES, [HEADS, ...own(channels).map((row) => cells(row, row.captures))]),
        radarLines(own(result.detections)),
        healthLines(own(sweeps)),
        vacated ? vacationLines(own(vacated)) : '',
        ...own(sweeps).map(sweepTable),
      ];
    }),
    feed
      ? `Sent ${counted(feed.sent, 'detection')} to the SAS.\n${warningLines(feed.warnings)}`.trim()
      : '',
    errors.length > 0 ? `Incomplete: ${counted(errors.length, 'file')} could not be read.` : '',
  ];
}

function heading(sweeps: SweepRow[]): string {
  const [first, last] = [sweeps[0], sweeps.at(-1)!];
  const span = clock(first.time) + (first === last ? '' : ` to ${clock(last.time)}`);
  const versions = [...new Set(sweeps.map(({ version }) => printable(version)))].join(', ');
  const verified = sweeps.filter(({ checksum }) => checksum === 'verified').length;
  return [
    ...(sweeps.some(({ synthetic }) => synthetic) ? [SYNTHETIC_NOTICE] : []),
    `Sensor ${sensorName(first.sensor)}: ${counted(sweeps.length, 'sweep')}, ${span} UTC.`,
    `Format ${versions}; ${counted(verified, 'checksum')} verified. Powers are dBm in 10 MHz.`,
  ].join('\n');
}

function cells(row: ChannelRow, captures?: ChannelSummary['captures']): string[] {
  const often = (text: string, kind: 'radar' | 'traffic' | 'overload'): string =>
    captures && captures.all > 1 && captures[kind] > 0
      ? `${text} (${captures[kind]} of ${captures.all})`
      : text;
  const kind = row.traffic === 'tdd' ? `TDD ${row.tdd_period_ms} ms` : (row.traffic ?? 'unknown');
  return [
    `${row.frequency_hz / 1e6}`,
    ...[row.peak_dbm, row.mean_dbm, row.median_dbm, row.noise_dbm].map((dbm) =>
      dbm === null ? '-' : fixed(dbm, 1),
    ),
    row.busy_fraction === null ? '-' : `${fixed(100 * row.busy_fraction, 0)}%`,
    often(kind, 'traffic'),
    often(row.radar ? 'RADAR' : row.peak_dbm === null ? 'unknown' : 'no', 'radar'),
    often(row.overload ? 'yes' : 'no', 'overload'),
  ];
}

function radarLines(detections: SeaResult['detections']): string {
  if (detections.length === 0) return 'No radar was found.';
  const frequenciesHz = [...new Set(detections.map((each) => each.frequency_hz))].sort(
    (a, b) => a - b,
  );
  const lines = frequenciesHz.map((hz) => {
    const [first, ...rest] = detections.filter((each) => each.frequency_hz === hz);
    const when =
      rest.length > 0
        ? `from ${clock(first.time)} to ${clock(rest.at(-1)!.time)}`
        : `at ${clock(first.time)}`;
    return `Radar in ${hz / 1e6} MHz ${when}, with pulses ${first.pulse_interval_us} µs apart.`;
  });
  return lines.join('\n');
}

function healthLines(sweeps: SweepRow[]): string {
  const notes = sweeps.flatMap(({ faults, warnings }) => [
    ...faults.map((text) => `Sensor fault: ${text}`),
    ...warnings.map((text) => `Sensor warning: ${text}`),
  ]);
  const lines = [...tally(notes)].map(
    ([note, count]) =>
      `${printable(note)}${sweeps.length > 1 ? ` (${counted(count, 'sweep')})` : ''}.`,
  );
  return lines.join('\n') || 'The sensor shows no fault.';
}

function vacationLines(rows: VacationRow[]): string {
  if (rows.length === 0) return 'With no radar, no channel had to be vacated.';
  const lines = rows.map((row) => {
    const after = (time: string): string =>
      `${Math.round((Date.parse(time) - Date.parse(row.since)) / 1000)} s`;
    const { quiet, occupied, doubtful } = row.captures_after_deadline;
    const traffic = row.last_traffic
      ? `last traffic after ${after(row.last_traffic)}`
      : 'no traffic';
    const verdicts = {
      vacated: `vacated: ${traffic}, quiet after ${after(row.quiet_from ?? row.since)}`,
      occupied: `NOT VACATED: ${traffic}`,
      unknown: 'UNKNOWN: no sound capture soon after the deadline',
    };
    return (
      `${row.frequency_hz / 1e6} MHz from ${clock(row.since)}: ${verdicts[row.verdict]}.\n` +
      `  Captures from ${after(row.deadline)} on: ${quiet} quiet, ${occupied} occupied, ${doubtful} doubtful.`
    );
  });
  return lines.join('\n');
}

function sweepTable({ time, file, member, channels }: SweepRow): string {
  if (!channels) return '';
  const rows = table(SIDES, [HEADS, ...channels.map((row) => cells(row))]);
  return `${clock(time)}, ${printable(member ?? file)}\n${rows}`;
}
