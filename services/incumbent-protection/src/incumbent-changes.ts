import {
  Incumbent,
  isSameMessage,
  type EventBody,
  type IncumbentChange,
} from '@breakwater/contracts';
import { WEIR_EARTH_STATION } from '@breakwater/domain/iap';
import type { PlannedEvent, StreamSubject } from '@breakwater/event-store';
import { InvalidRequestError, messageOf, NotFoundError } from '@breakwater/runtime';
import { loopbackPolicy } from '@breakwater/tls';
import { checkDatabaseUrl, DATABASE_TYPES } from './databases/mod.ts';
import type { Workshop } from './workshop.ts';

/** The events that the operator's changes record. Throws if any is not acceptable. */
export function planIncumbentChanges(
  changes: IncumbentChange[],
  { views, settings }: Workshop,
): PlannedEvent[] {
  const { incumbents, levels } = views.incumbents.tables;
  const defined = changes.flatMap(({ change }) =>
    change?.$case === 'incumbentDefined' ? [change.value.incumbent!.id] : [],
  );
  const refusePeerRecord = (id: string): void => {
    if (id.startsWith('peer:'))
      throw new InvalidRequestError(`an id that begins with "peer:" is kept by another SAS`);
  };
  const refuseDatabaseRecord = (id: string): void => {
    refusePeerRecord(id);
    const database = incumbents.get(id)?.database;
    if (database)
      throw new InvalidRequestError(`${JSON.stringify(id)} is kept by the ${database} database`);
  };

  const subjectOf = (change: NonNullable<IncumbentChange['change']>): StreamSubject => {
    switch (change.$case) {
      case 'incumbentDefined': {
        const { id } = change.value.incumbent!;
        if (id === WEIR_EARTH_STATION.id)
          throw new InvalidRequestError(`the id ${id} is taken by the Weir earth station`);
        refuseDatabaseRecord(id);
        return { kind: 'incumbent', id };
      }
      case 'incumbentWithdrawn': {
        const { id } = change.value;
        if (!incumbents.has(id))
          throw new NotFoundError(`id ${JSON.stringify(id)} names no incumbent`);
        refuseDatabaseRecord(id);
        return { kind: 'incumbent', id };
      }
      case 'protectionLevelAgreed': {
        const { id } = change.value;
        refusePeerRecord(id);
        if (incumbents.has(id) || defined.includes(id) || views.licenses.tables.ppas.has(id))
          return { kind: 'incumbent', id };
        throw new NotFoundError(`id ${JSON.stringify(id)} names no incumbent and no PPA`);
      }
      case 'coastalZonesSet':
        return { kind: 'policy' };
      case 'marginGroupDefined': {
        const { groupId, cbsdIds } = change.value;
        const others = [...views.desk.tables.marginGroups.values()].filter(
          (group) => group.groupId !== groupId,
        );
        const taken = new Set(others.flatMap((group) => group.cbsdIds));
        const stray = cbsdIds.find((cbsdId) => taken.has(cbsdId) || !views.radios.get(cbsdId));
        if (stray !== undefined)
          throw new InvalidRequestError(
            `cbsdId ${JSON.stringify(stray)} is unknown, or in another group`,
          );
        return { kind: 'margin-group', id: groupId };
      }
      case 'databaseConfigured': {
        const { type, url } = change.value;
        if (!DATABASE_TYPES.some((known) => known === type))
          throw new InvalidRequestError(`type must be one of ${DATABASE_TYPES.join(', ')}`);
        try {
          if (url !== undefined) checkDatabaseUrl(url, loopbackPolicy(settings));
        } catch (cause) {
          throw new InvalidRequestError(`url cannot be used: ${messageOf(cause)}`, { cause });
        }
        return { kind: 'database', id: type };
      }
    }
  };
  // Recorded again, the same thing would count as changed, and its neighbors as unassessed.
  const isNews = (change: EventBody): boolean => {
    if (change.$case === 'incumbentDefined') {
      const incumbent = change.value.incumbent!;
      return !isSameMessage(Incumbent, incumbents.get(incumbent.id)?.incumbent, incumbent);
    }
    if (change.$case !== 'protectionLevelAgreed') return true;
    const before = levels.get(change.value.id);
    return (
      before?.levelDbm !== change.value.levelDbm || before?.blockingDbm !== change.value.blockingDbm
    );
  };
  // A record's further deployments are ID#2 and so on, and it may now have fewer.
  const surplus = [...incumbents.keys()]
    .filter((id) => !defined.includes(id) && defined.includes(id.replace(/#\d+$/, '')))
    .map((id): IncumbentChange => ({ change: { $case: 'incumbentWithdrawn', value: { id } } }));
  return [...changes, ...surplus].flatMap(({ change }) => {
    if (!change) throw new InvalidRequestError('the change is of an unknown kind');
    const subject = subjectOf(change);
    return isNews(change) ? [{ subject, event: change }] : [];
  });
}
