// A creator's antenna pattern records file (WINNF-TS-5006 Table 3).
import type { AntennaRecord, AntennaSummary } from '@breakwater/contracts';
import { protocolTime } from '@breakwater/domain';
import { keyOf, problemWithPatternId } from '@breakwater/domain/antennas';
import { readWholeTable } from '@breakwater/geodata';
import { MAX_LOCATION_LENGTH, patternNameOf } from './paths.ts';
import { PATTERN_KINDS, type PatternKind } from './patterns.ts';
import { NamedCells, writeTable } from './text-cells.ts';

const COLUMNS = [
  'antennaPatternId',
  'antennaManufacturer',
  'antennaManufacturerPartId',
  'antennaDescription',
  'azimuthRadiationPattern',
  'elevationRadiationPattern',
  'twoDimRadiationPattern',
  'recordTimeStamp',
] as const;
type Column = (typeof COLUMNS)[number];
const isOptional = (column: string): boolean => /Description|Radiation/.test(column);

const MAX_NAME_LENGTH = 256;
const MAX_DESCRIPTION_LENGTH = 4096;
/** RFC 3339 and its near neighbors. The standard's times are in UTC, so that is the default. */
const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:[.,]\d+)? ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;

export interface RecordRow {
  record: AntennaRecord;
  /** As written. */
  locations: [PatternKind, string][];
  cells: NamedCells<Column>;
}

export async function readRecordRows(bytes: Uint8Array, creatorId: string): Promise<RecordRow[]> {
  const table = await readWholeTable(bytes, {
    required: COLUMNS.filter((column) => !isOptional(column)),
    optional: COLUMNS.filter(isOptional),
    unnamed: {
      startsData: (cells) => cells.length === COLUMNS.length && TIME.test(cells.at(-1)!),
      columnsOf: (_, above) => (above ? undefined : [...COLUMNS]),
    },
  });
  // To pass over a misspelled column would lose a pattern without a word.
  const stray = table.columns.find(
    (name) => !COLUMNS.includes(name as Column) && /radiation|azim|elev|twodim|2d/i.test(name),
  );
  if (stray)
    throw new Error(
      `the column ${JSON.stringify(stray.slice(0, 60))} is none of ${PATTERN_KINDS.map(columnOf).join(', ')}`,
    );

  const lines = new Map<string, number>();
  return table.rows.map((row) => {
    const cells = new NamedCells<Column>(table, row);
    const patternId = cells.required('antennaPatternId', MAX_NAME_LENGTH);
    const earlier = lines.get(keyOf(patternId));
    const problem = earlier
      ? `is that of line ${earlier}, whatever its case`
      : problemWithPatternId({ creatorId, patternId });
    if (problem) throw cells.fault('antennaPatternId', problem);
    lines.set(keyOf(patternId), row.line);
    const record = {
      creatorId,
      patternId,
      manufacturer: cells.required('antennaManufacturer', MAX_NAME_LENGTH),
      partId: cells.required('antennaManufacturerPartId', MAX_NAME_LENGTH),
      description: cells.optional('antennaDescription', MAX_DESCRIPTION_LENGTH),
      revisedAtMs: timeOf(cells),
    };
    return { record, locations: locationsOf(cells), cells };
  });
}

export const columnOf = (kind: PatternKind): Column => `${kind}RadiationPattern`;

function locationsOf(cells: NamedCells<Column>): RecordRow['locations'] {
  const locations = new Map(
    PATTERN_KINDS.map((kind) => [kind, cells.optional(columnOf(kind), MAX_LOCATION_LENGTH)]),
  );
  // WINNF-TS-5006 5.4.
  if (!locations.get('azimuth') && !locations.get('twoDim'))
    throw cells.fault('azimuthRadiationPattern', 'is missing, and so is twoDimRadiationPattern');
  return [...locations].filter(([, location]) => location !== '');
}

function timeOf(cells: NamedCells<Column>): number {
  const text = cells.required('recordTimeStamp', MAX_NAME_LENGTH);
  const [, date, minute, second = ':00', zone = 'Z'] = TIME.exec(text) ?? [];
  const local = `${date}T${minute}${second}`;
  const timeMs = Date.parse(local + (/\d/.test(zone) ? zone.replace(/:?(\d\d)$/, ':$1') : 'Z'));
  // Date.parse takes February 30 for a day in March.
  if (timeMs >= 0 && protocolTime(Date.parse(`${local}Z`)) === `${local}Z`) return timeMs;
  const found = JSON.stringify(text.slice(0, 60));
  throw cells.fault('recordTimeStamp', `must be a time such as 2026-01-31T12:00:00Z, not ${found}`);
}

export function writeRecords(models: AntennaSummary[]): string {
  const rows = models.map(({ record, revision, patternKinds }) => [
    record!.patternId,
    record!.manufacturer,
    record!.partId,
    record!.description,
    ...PATTERN_KINDS.map((kind) =>
      patternKinds.includes(kind) ? patternNameOf(record!, revision, kind) : '',
    ),
    protocolTime(record!.revisedAtMs),
  ]);
  return writeTable([COLUMNS, ...rows]);
}
