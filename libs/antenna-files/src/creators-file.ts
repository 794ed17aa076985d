// The record creators file (WINNF-TS-5006 Table 2).
import { keyOf, problemWithCreatorId } from '@breakwater/domain/antennas';
import { readWholeTable } from '@breakwater/geodata';
import { MAX_LOCATION_LENGTH, recordsPathOf } from './paths.ts';
import { NamedCells, writeTable } from './text-cells.ts';

const COLUMNS = ['recordCreatorId', 'antennaPatternRecords'] as const;

export interface CreatorRow {
  creatorId: string;
  location: string;
  cells: NamedCells<(typeof COLUMNS)[number]>;
}

export async function readCreatorRows(bytes: Uint8Array): Promise<CreatorRow[]> {
  const table = await readWholeTable(bytes, {
    required: COLUMNS,
    unnamed: {
      startsData: (cells) => cells.length === 2 && /\.csv$|:\/\//i.test(cells[1]),
      columnsOf: (_, above) => (above ? undefined : [...COLUMNS]),
    },
  });
  const lines = new Map<string, number>();
  return table.rows.map((row) => {
    const cells: CreatorRow['cells'] = new NamedCells(table, row);
    const creatorId = cells.required('recordCreatorId', MAX_LOCATION_LENGTH);
    const earlier = lines.get(keyOf(creatorId));
    const problem = earlier ? `is that of line ${earlier}` : problemWithCreatorId(creatorId);
    if (problem) throw cells.fault('recordCreatorId', problem);
    lines.set(keyOf(creatorId), row.line);
    const location = cells.required('antennaPatternRecords', MAX_LOCATION_LENGTH);
    return { creatorId, location, cells };
  });
}

export function writeCreators(creatorIds: string[]): string {
  return writeTable([COLUMNS, ...creatorIds.map((id) => [id, recordsPathOf(id)])]);
}
