import {
  EscOperatorAdded,
  EscSensorEnrolled,
  RecordedEvent,
  Table,
  type View,
} from '@breakwater/contracts';

const LATEST = 'latest';

/** The ESC operators and their sensors. All changes to them share one stream. */
export class EscNetworkView implements View {
  readonly tables = {
    operators: new Table<EscOperatorAdded>(EscOperatorAdded),
    sensors: new Table<EscSensorEnrolled>(EscSensorEnrolled),
    changes: new Table<RecordedEvent>(RecordedEvent),
  };

  get revision(): number {
    return this.tables.changes.get(LATEST)?.revision ?? 0;
  }

  operatorPinning(certificateSha256: string): string | undefined {
    return [...this.tables.operators.values()].find(({ certificateSha256s }) =>
      certificateSha256s.includes(certificateSha256),
    )?.operatorId;
  }

  sensorsOf(operatorId: string): EscSensorEnrolled[] {
    return [...this.tables.sensors.values()].filter((sensor) => sensor.operatorId === operatorId);
  }

  apply(recorded: RecordedEvent): void {
    const body = recorded.event?.body;
    const { operators, sensors, changes } = this.tables;
    switch (body?.$case) {
      case 'escOperatorAdded':
        operators.set(body.value.operatorId, body.value);
        break;
      case 'escOperatorRemoved':
        operators.delete(body.value.operatorId);
        break;
      case 'escSensorEnrolled':
        sensors.set(body.value.sensorId, body.value);
        break;
      case 'escSensorRetired':
        sensors.delete(body.value.sensorId);
        break;
      default:
        return;
    }
    changes.set(LATEST, recorded);
  }
}
