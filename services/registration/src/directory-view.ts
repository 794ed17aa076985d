import {
  FccIdAdded,
  InstallerAdded,
  Registration,
  Table,
  UserAdded,
  type DeviceIdentity,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { deviceKey } from '@breakwater/domain';

/** Who may register which radios, who may vouch for them, and what is known of them beforehand. */
export class DirectoryView implements View {
  readonly tables = {
    users: new Table<UserAdded>(UserAdded),
    fccIds: new Table<FccIdAdded>(FccIdAdded),
    installers: new Table<InstallerAdded>(InstallerAdded),
    preloaded: new Table<Registration>(Registration),
  };

  hasUser(userId: string): boolean {
    return this.tables.users.has(userId);
  }

  hasFccId(fccId: string): boolean {
    return this.tables.fccIds.has(fccId);
  }

  installer(cpiId: string): InstallerAdded | undefined {
    return this.tables.installers.get(cpiId);
  }

  preloaded(device: DeviceIdentity): Registration | undefined {
    return this.tables.preloaded.get(deviceKey(device));
  }

  apply({ event }: RecordedEvent): void {
    const body = event?.body;
    const { users, fccIds, installers, preloaded } = this.tables;
    if (body?.$case === 'userAdded') users.set(body.value.userId, body.value);
    if (body?.$case === 'userRemoved') users.delete(body.value.userId);
    if (body?.$case === 'fccIdAdded') fccIds.set(body.value.fccId, body.value);
    if (body?.$case === 'fccIdRemoved') fccIds.delete(body.value.fccId);
    if (body?.$case === 'installerAdded') installers.set(body.value.cpiId, body.value);
    if (body?.$case === 'installerWithdrawn') installers.delete(body.value.cpiId);
    if (body?.$case === 'registrationPreloaded') {
      preloaded.set(deviceKey(body.value.registration!), body.value.registration!);
    }
  }
}
