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
  /** Rises with every change, a reset included, so that what was derived from the rows can be dropped. */
  changeCount = 0;

  constructor(readonly codec: RowCodec<Row>) {
    super();
  }

  override set(key: string, row: Row): this {
    this.changeCount++;
    return super.set(key, row);
  }

  override delete(key: string): boolean {
    this.changeCount++;
    return super.delete(key);
  }

  override clear(): void {
    this.changeCount++;
    super.clear();
  }
}

/** A read model. All its state is in its tables, so that any view can be snapshotted or cleared. */
export interface View {
  readonly tables: Record<string, Table<unknown>>;
  apply(recorded: RecordedEvent): void;
}
