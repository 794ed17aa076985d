import {
  DatabaseState,
  InstallerAdded,
  MarginGroupDefined,
  StreamRevision,
  Table,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { EquipmentView, IncumbentsView, PeersView, PlanView, RadiosView } from '@breakwater/domain';
import { AntennasView } from '@breakwater/domain/antennas';
import { LeaseExchangeView, LicensesView } from '@breakwater/domain/licenses';
import { ProgressView } from './run/progress-view.ts';

const ADMISSION = 'admission';

/** What only this service needs to know of the log. */
export class DeskView implements View {
  readonly tables = {
    databases: new Table<DatabaseState>(DatabaseState),
    installers: new Table<InstallerAdded>(InstallerAdded),
    marginGroups: new Table<MarginGroupDefined>(MarginGroupDefined),
    revisions: new Table<StreamRevision>(StreamRevision),
  };

  get admissionRevision(): number {
    return this.tables.revisions.get(ADMISSION)?.revision ?? 0;
  }

  apply({ event, origin, revision }: RecordedEvent): void {
    const body = event?.body;
    const { databases, installers, marginGroups, revisions } = this.tables;
    const changeDatabase = (change: DatabaseState): unknown =>
      databases.set(change.type, { ...databases.get(change.type), ...change });
    switch (body?.$case) {
      case 'databaseConfigured':
        changeDatabase({ type: body.value.type, url: body.value.url, failure: undefined });
        break;
      case 'databasePulled':
        changeDatabase({ ...body.value, pulledAtMs: origin?.timeMs, failure: undefined });
        break;
      case 'databasePullFailed':
        changeDatabase({ type: body.value.type, failure: body.value.reason });
        break;
      case 'installerAdded':
        installers.set(body.value.cpiId, body.value);
        break;
      case 'installerWithdrawn':
        installers.delete(body.value.cpiId);
        break;
      case 'marginGroupDefined':
        marginGroups.set(body.value.groupId, body.value);
        break;
      case 'grantAssessed':
        revisions.set(ADMISSION, { revision });
        break;
      default:
    }
  }
}

export type Views = {
  radios: RadiosView;
  equipment: EquipmentView;
  incumbents: IncumbentsView;
  licenses: LicensesView;
  leaseExchange: LeaseExchangeView;
  peers: PeersView;
  antennas: AntennasView;
  plan: PlanView;
  progress: ProgressView;
  desk: DeskView;
};

export function createViews(): Views {
  return {
    radios: new RadiosView(),
    equipment: new EquipmentView(),
    incumbents: new IncumbentsView(),
    licenses: new LicensesView(),
    leaseExchange: new LeaseExchangeView(),
    peers: new PeersView(),
    antennas: new AntennasView(),
    plan: new PlanView(),
    progress: new ProgressView(),
    desk: new DeskView(),
  };
}
