import {
  AntennaServiceDefinition,
  ClearingServiceDefinition,
  EscServiceDefinition,
  GrantServiceDefinition,
  LicenseServiceDefinition,
  ProtectionServiceDefinition,
  RegistrationServiceDefinition,
  SyncServiceDefinition,
} from '@breakwater/contracts';
import { connectService, type GrpcMethods, type ServiceContext } from '@breakwater/runtime';

export interface Backends {
  registration: GrpcMethods<typeof RegistrationServiceDefinition>;
  antennas: GrpcMethods<typeof AntennaServiceDefinition>;
  grant: GrpcMethods<typeof GrantServiceDefinition>;
  clearing: GrpcMethods<typeof ClearingServiceDefinition>;
  protection: GrpcMethods<typeof ProtectionServiceDefinition>;
  licenses: GrpcMethods<typeof LicenseServiceDefinition>;
  sync: GrpcMethods<typeof SyncServiceDefinition>;
  esc: GrpcMethods<typeof EscServiceDefinition>;
}

export function connectBackends(context: ServiceContext): Backends {
  return {
    registration: connectService(context, RegistrationServiceDefinition, 'registrationAddress'),
    antennas: connectService(context, AntennaServiceDefinition, 'registrationAddress'),
    grant: connectService(context, GrantServiceDefinition, 'grantAddress'),
    clearing: connectService(context, ClearingServiceDefinition, 'grantAddress'),
    protection: connectService(context, ProtectionServiceDefinition, 'incumbentProtectionAddress'),
    licenses: connectService(context, LicenseServiceDefinition, 'incumbentProtectionAddress'),
    sync: connectService(context, SyncServiceDefinition, 'sasSyncAddress'),
    esc: connectService(context, EscServiceDefinition, 'escIngestAddress'),
  };
}
