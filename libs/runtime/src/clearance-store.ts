import { Clearances, type Clearance } from '@breakwater/contracts';
import type { NatsConnection } from 'nats';
import { ExpiringValues } from './expiring-value.ts';

/** Twice the longest ESC timeout. Past it nothing of a report remains (TS-0112 R0-SGN-09). */
const RETENTION_MS = 120_000;

/** The expiring stream of DPA state, written by esc-ingest and read before every heartbeat batch. */
export class ClearanceStore {
  private constructor(private readonly values: ExpiringValues) {}

  static async open(nats: NatsConnection): Promise<ClearanceStore> {
    return new ClearanceStore(await ExpiringValues.open(nats, 'DPA_STATE', RETENTION_MS));
  }

  async read(history: number): Promise<Clearance[]> {
    return decode((await this.values.read(String(history)))?.bytes);
  }

  update(
    history: number,
    change: (current: Clearance[]) => Promise<Clearance[] | undefined> | Clearance[] | undefined,
  ): Promise<void> {
    return this.values.update(String(history), async (bytes) => {
      const dpas = await change(decode(bytes));
      return dpas && Clearances.encode({ dpas }).finish();
    });
  }
}

function decode(bytes: Uint8Array | undefined): Clearance[] {
  return bytes ? Clearances.decode(bytes).dpas : [];
}
