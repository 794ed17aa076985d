// Taking wrong data out of the directory (TS-0112 R0-SAD-02 f, R2-CPI-08 c).
import { RadioStatus, type Radio, type RemoveFromDirectoryRequest } from '@breakwater/contracts';
import { deviceKey } from '@breakwater/domain';
import { causeOf, inOrderPerKey, type Cause, type Journal } from '@breakwater/event-store';
import { InvalidRequestError, NotFoundError } from '@breakwater/runtime';
import type { RegistrationViews } from './decide-registration.ts';

/** Also finishes a removal that was cut short, so a call that failed may simply be made again. */
export async function removeFromDirectory(
  journal: Journal,
  views: RegistrationViews,
  { caller, removal }: RemoveFromDirectoryRequest,
): Promise<object> {
  const { directory, equipment, radios } = views;
  const cause = causeOf(caller);
  await journal.projection.catchUp();

  /** The entry goes first, so that a radio that is told to deregister cannot register again. */
  async function removeWithRadios(
    [field, kind]: ['userId', 'user'] | ['fccId', 'fcc-id'],
    id: string,
    isListed: boolean,
  ): Promise<void> {
    if (isListed) await journal.record({ kind, id }, cause, [removal!]);
    const cbsdIds = radios
      .all()
      .filter(
        (radio) => radio.status === RadioStatus.REGISTERED && radio.registration![field] === id,
      )
      .map(({ cbsdId }) => cbsdId);
    if (!isListed && cbsdIds.length === 0)
      throw new NotFoundError(`${field} ${JSON.stringify(id)} is not in the directory`);
    await dismissOrphans(journal, views, cbsdIds, cause);
  }

  switch (removal?.$case) {
    case 'userRemoved': {
      const { userId } = removal.value;
      await removeWithRadios(['userId', 'user'], userId, directory.hasUser(userId));
      return {};
    }
    case 'fccIdRemoved': {
      const { fccId } = removal.value;
      await removeWithRadios(['fccId', 'fcc-id'], fccId, directory.hasFccId(fccId));
      return {};
    }
    case 'installerWithdrawn': {
      const { cpiId } = removal.value;
      if (!directory.installer(cpiId)) throw new NotFoundError('cpiId names no known installer');
      await journal.record({ kind: 'installer', id: cpiId }, cause, [removal]);
      return {};
    }
    case 'blacklistingLifted': {
      const { fccId, serialNumber } = removal.value;
      if (!equipment.tables.blacklist.has(deviceKey(removal.value))) {
        const what =
          serialNumber === undefined ? 'FCC ID as a whole' : 'device by its serialNumber';
        throw new NotFoundError(`no blacklisting names this ${what}`);
      }
      await journal.record({ kind: 'fcc-id', id: fccId }, cause, [removal]);
      return {};
    }
    case undefined:
      throw new InvalidRequestError('the removal is of an unknown kind');
  }
}

/**
 * Deregisters those of the radios whose user or FCC ID is gone. A removal and a registration each
 * call it once they are in the log, so whichever comes later sees the other.
 */
export async function dismissOrphans(
  journal: Journal,
  { directory, radios }: RegistrationViews,
  cbsdIds: string[],
  cause: Cause,
): Promise<void> {
  const reasonAgainst = (radio: Radio | undefined): string | undefined => {
    if (radio?.status !== RadioStatus.REGISTERED) return undefined;
    const { userId, fccId } = radio.registration!;
    if (!directory.hasUser(userId!)) return `User ${userId} was removed`;
    return directory.hasFccId(fccId) ? undefined : `FCC ID ${fccId} was removed`;
  };
  await inOrderPerKey(
    cbsdIds,
    (cbsdId) => cbsdId,
    (cbsdId) =>
      journal.decide({ kind: 'radio', id: cbsdId }, cause, () => {
        const radio = radios.get(cbsdId);
        const reason = reasonAgainst(radio);
        return {
          events: reason ? [{ $case: 'radioDismissed', value: { cbsdId, reason } }] : [],
          answer: undefined,
          revision: radio?.revision ?? 0,
        };
      }),
  );
}
