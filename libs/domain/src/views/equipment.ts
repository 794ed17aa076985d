import {
  Blacklisted,
  FccIdAdded,
  MeasurementsRequested,
  Table,
  type DeviceIdentity,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';

/** One key for a device, or with no serial number for all devices of an FCC ID. */
export function deviceKey({ fccId, serialNumber }: Blacklisted): string {
  return serialNumber === undefined
    ? `${fccId.length}:${fccId}`
    : `${fccId.length}:${fccId}:${serialNumber}`;
}

/** What the operator has ruled about equipment: approved FCC IDs, blacklists, measurements. */
export class EquipmentView implements View {
  readonly tables = {
    fccIds: new Table<FccIdAdded>(FccIdAdded),
    blacklist: new Table<Blacklisted>(Blacklisted),
    measurements: new Table<MeasurementsRequested>(MeasurementsRequested),
  };

  /** Undefined if it was never approved. A removed one keeps its limit, for radios not yet dismissed. */
  fccMaxEirpDbmPer10Mhz(fccId: string): number | undefined {
    return this.tables.fccIds.get(fccId)?.maxEirpDbmPer10Mhz;
  }

  isBlacklisted(device: DeviceIdentity): boolean {
    const { blacklist } = this.tables;
    return blacklist.has(deviceKey({ fccId: device.fccId })) || blacklist.has(deviceKey(device));
  }

  /** `[type]` if the operator wants it and the radio can measure it (TS-0112 R2-SGN-01), else `[]`. */
  measurementsToAsk(type: string, capabilities: string[] | undefined): string[] {
    return this.tables.measurements.has(type) && capabilities?.includes(type) ? [type] : [];
  }

  apply({ event }: RecordedEvent): void {
    const body = event?.body;
    if (body?.$case === 'fccIdAdded') this.tables.fccIds.set(body.value.fccId, body.value);
    if (body?.$case === 'blacklisted') this.tables.blacklist.set(deviceKey(body.value), body.value);
    if (body?.$case === 'blacklistingLifted') this.tables.blacklist.delete(deviceKey(body.value));
    if (body?.$case === 'measurementsRequested')
      this.tables.measurements.set(body.value.type, body.value);
  }
}
