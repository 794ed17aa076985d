import { SnapshotHeader, SnapshotRow, type Table } from '@breakwater/contracts';
import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';

const FORMAT_VERSION = 1;
const ROWS_PER_CHUNK = 1000;

export type Tables = Map<string, Table<unknown>>;
export type SnapshotPoint = Omit<SnapshotHeader, 'formatVersion' | 'rowCount'>;

/** Takes the rows now, and encodes them chunk by chunk as they are asked for. */
export function encodeSnapshot(point: SnapshotPoint, tables: Tables): Iterable<Uint8Array> {
  const taken = [...tables].map(([name, table]) => ({
    name,
    codec: table.codec,
    rows: [...table],
  }));
  const rowCount = taken.reduce((count, { rows }) => count + rows.length, 0);
  const header = SnapshotHeader.encode({ ...point, formatVersion: FORMAT_VERSION, rowCount });

  function* chunks(): Generator<Uint8Array> {
    yield new BinaryWriter().bytes(header.finish()).finish();
    for (const { name, codec, rows } of taken) {
      for (let start = 0; start < rows.length; start += ROWS_PER_CHUNK) {
        const writer = new BinaryWriter();
        for (const [key, row] of rows.slice(start, start + ROWS_PER_CHUNK)) {
          const value = codec.encode(row).finish();
          SnapshotRow.encode({ table: name, key, value }, writer.fork()).join();
        }
        yield writer.finish();
      }
    }
  }
  return chunks();
}

/** Fills the tables. Throws, perhaps after filling some, if the snapshot is damaged or `accept` does. */
export function decodeSnapshot(
  bytes: Uint8Array,
  tables: Tables,
  accept: (point: SnapshotPoint) => void,
): SnapshotPoint {
  const reader = new BinaryReader(bytes);
  const { formatVersion, rowCount, ...point } = SnapshotHeader.decode(reader, reader.uint32());
  if (formatVersion !== FORMAT_VERSION) throw new Error(`it has format ${formatVersion}`);
  accept(point);
  for (let count = 0; count < rowCount; count++) {
    const row = SnapshotRow.decode(reader, reader.uint32());
    const table = tables.get(row.table);
    if (!table) throw new Error(`it has an unknown table "${row.table}"`);
    table.set(row.key, table.codec.decode(row.value));
  }
  return point;
}
