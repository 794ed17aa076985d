import type { RecordedEvent } from './generated/breakwater/v1/log.ts';

interface RowCodec<Row> {
  encode(row: Row): { finish(): Uint8Array };
  decode(bytes: Uint8Array): Row;
}

/**
 * Protobuf messages by key. Replace a row, never change it: snapshots, daily runs and caches hold
 * on to rows while the table moves on.
 */
export class Table<Row> extends Map<string, Row> {
  constructor(readonly codec: RowCodec<Row>) {
    super();
  }
}

/** A read model. All its state is in its tables, so that any view can be snapshotted or cleared. */
export interface View {
  readonly tables: Record<string, Table<unknown>>;
  apply(recorded: RecordedEvent): void;
}
