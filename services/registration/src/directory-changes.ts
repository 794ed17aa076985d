import type { DirectoryChange } from '@breakwater/contracts';
import type { PlannedEvent } from '@breakwater/event-store';
import { InvalidRequestError } from '@breakwater/runtime';
import { cbsdIdOf } from './cbsd-id.ts';
import { installerPublicKeyPem } from './installer-signature.ts';

/** The event that a change records, and its stream. Throws if the change is not acceptable. */
export function planDirectoryChange({ change }: DirectoryChange): PlannedEvent {
  switch (change?.$case) {
    case 'userAdded':
      return { subject: { kind: 'user', id: change.value.userId }, event: change };
    case 'fccIdAdded':
    case 'blacklisted':
      return { subject: { kind: 'fcc-id', id: change.value.fccId }, event: change };
    case 'installerAdded': {
      const value = {
        ...change.value,
        publicKeyPem: installerPublicKeyPem(change.value.publicKeyPem),
      };
      return { subject: { kind: 'installer', id: value.cpiId }, event: { ...change, value } };
    }
    case 'registrationPreloaded':
      return {
        subject: { kind: 'preload', id: cbsdIdOf(change.value.registration!) },
        event: change,
      };
    case 'measurementsRequested':
      return { subject: { kind: 'policy' }, event: change };
    case undefined:
      throw new InvalidRequestError('the directory change is of an unknown kind');
  }
}
