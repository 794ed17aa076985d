import type { Incumbent } from '@breakwater/contracts';
import { shapeToMessage } from '@breakwater/domain';
import { readLeaseDatabase, type LeaseDatabase } from '@breakwater/domain/licenses';
import { parseDpas, parseExclusionZones, type DpaFileOptions } from '@breakwater/geodata/zones';
import type { Dpa } from '@breakwater/protection';
import { readEarthStations } from './earth-stations.ts';
import { withUniqueIds } from './ids.ts';
import { readInstallers, type Download, type InstallerList } from './installers.ts';
import { parseJson, readPalRecords } from './json.ts';
import { readWirelessStations } from './wireless-stations.ts';

/** In the order of pulling: leases are verified against the day's PALs. */
export const DATABASE_TYPES = [
  'EXCLUSION_ZONE',
  'SCHEDULED_DPA',
  'FSS',
  'GWBL',
  'PAL',
  'CPI',
  'LEASE',
] as const;
export type DatabaseType = (typeof DATABASE_TYPES)[number];

export type DatabaseContent =
  | { type: 'EXCLUSION_ZONE' | 'FSS' | 'GWBL'; incumbents: Incumbent[] }
  | { type: 'SCHEDULED_DPA'; dpas: Dpa[] }
  | ({ type: 'CPI' } & InstallerList)
  /** JSON objects of bounded depth, whose fields are not yet checked. */
  | { type: 'PAL'; records: Record<string, unknown>[] }
  | ({ type: 'LEASE' } & LeaseDatabase);

interface ReadingContext {
  download: Download;
  signal: AbortSignal;
  maxUnpackedBytes: number;
  dpa?: DpaFileOptions;
}

const KML_NAME = 'the file';

export async function readContent(
  type: DatabaseType,
  bytes: Buffer,
  { download, signal, maxUnpackedBytes, dpa }: ReadingContext,
): Promise<DatabaseContent> {
  if (/^\W*<(!doctype html|html)\b/i.test(bytes.toString('latin1', 0, 200))) {
    throw new Error('the reply is an HTML page, not the database');
  }
  switch (type) {
    case 'EXCLUSION_ZONE':
      return { type, incumbents: withUniqueIds(readExcludedAreas(bytes)) };
    case 'SCHEDULED_DPA':
      return { type, dpas: parseDpas(bytes, KML_NAME, 'portal', dpa) };
    case 'FSS':
      return { type, incumbents: withUniqueIds(readEarthStations(bytes)) };
    case 'GWBL': {
      const stations = await readWirelessStations(bytes, maxUnpackedBytes, signal);
      return { type, incumbents: withUniqueIds(stations) };
    }
    case 'PAL':
      return { type, records: readPalRecords(bytes) };
    case 'CPI':
      return { type, ...(await readInstallers(bytes, download)) };
    case 'LEASE': {
      const database = readLeaseDatabase(parseJson(bytes));
      if ('problem' in database) throw new Error(database.problem);
      return { type, ...database };
    }
  }
}

function readExcludedAreas(bytes: Buffer): Incumbent[] {
  return parseExclusionZones(bytes, KML_NAME).map(({ name, shape, ranges }) => ({
    id: `database/exclusion-zone/${name}`,
    kind: { $case: 'excludedArea', value: { shape: shapeToMessage(shape), ranges } },
  }));
}
