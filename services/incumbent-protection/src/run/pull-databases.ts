import {
  DpaDefinition,
  Incumbent,
  InstallerAdded,
  isSameMessage,
  type EventBody,
} from '@breakwater/contracts';
import type { Cause, PlannedEvent, StreamSubject } from '@breakwater/event-store';
import { InvalidRequestError, messageOf, type Settings } from '@breakwater/runtime';
import { definitionOf } from '../catalog.ts';
import {
  connectionOptions,
  DATABASE_TYPES,
  DatabaseError,
  pullDatabase,
  type DatabaseContent,
  type DatabaseType,
  type PullOptions,
} from '../databases/mod.ts';
import type { Licenses } from '../licenses/mod.ts';
import type { Workshop } from '../workshop.ts';

function pullOptions(type: DatabaseType, settings: Settings): PullOptions {
  const logins: Partial<Record<DatabaseType, string>> = {
    FSS: settings.fssCredentials,
    LEASE: settings.leaseCredentials,
  };
  try {
    return {
      ...connectionOptions(settings, logins[type]),
      dpa: { pointCounts: settings.dpaPoints },
    };
  } catch (cause) {
    throw new DatabaseError(`The ${type} database cannot be verified: ${messageOf(cause)}`, {
      cause,
    });
  }
}

/** A database that cannot be pulled or read leaves its last good copy in force, and raises an alarm. */
export async function pullDatabases(
  workshop: Workshop,
  licenses: Licenses,
  cause: Cause,
  signal: AbortSignal,
): Promise<void> {
  const { journal, views, settings, logger } = workshop;
  for (const type of DATABASE_TYPES) {
    const url = views.desk.tables.databases.get(type)?.url;
    if (url === undefined) continue;
    let outcome: EventBody;
    try {
      const content = await pullDatabase({ type, url }, { ...pullOptions(type, settings), signal });
      if (content.type === 'PAL') await licenses.replacePalDatabase(content.records, cause);
      else if (content.type === 'LEASE') await licenses.reconcileLeases(content, cause, signal);
      // What is new comes first, so that nothing is unprotected in between.
      else
        for (const changes of changesFor(content, workshop)) {
          await journal.recordEach(changes, cause);
        }
      outcome = { $case: 'databasePulled', value: { type, sha256: content.sha256 } };
    } catch (error) {
      if (!(error instanceof DatabaseError || error instanceof InvalidRequestError)) throw error;
      const reason =
        error instanceof DatabaseError ? error.message : `The ${type} database: ${error.message}`;
      logger.error(
        { type, reason },
        'a database was not pulled; its last good copy stays in force',
      );
      outcome = { $case: 'databasePullFailed', value: { type, reason } };
    }
    await journal.record({ kind: 'database', id: type }, cause, [outcome]);
  }
}

interface Records<Row> {
  kind: StreamSubject['kind'];
  codec: { encode(row: Row): { finish(): Uint8Array } };
  before: Row[];
  after: Row[];
  idOf: (row: Row) => string;
  define: (row: Row) => EventBody;
  withdraw: (id: string) => EventBody;
}

function difference<Row>({
  kind,
  codec,
  before,
  after,
  idOf,
  define,
  withdraw,
}: Records<Row>): [PlannedEvent[], PlannedEvent[]] {
  const known = new Map(before.map((row) => [idOf(row), row]));
  const kept = new Set(after.map(idOf));
  return [
    after
      .filter((row) => !isSameMessage(codec, known.get(idOf(row)), row))
      .map((row) => ({ subject: { kind, id: idOf(row) }, event: define(row) })),
    [...known.keys()]
      .filter((id) => !kept.has(id))
      .map((id) => ({ subject: { kind, id }, event: withdraw(id) })),
  ];
}

/** What to define, and then what to withdraw, for the log to agree with a database. */
export function changesFor(
  content: Exclude<DatabaseContent, { type: 'PAL' | 'LEASE' }>,
  { views, settings }: Workshop,
): [PlannedEvent[], PlannedEvent[]] {
  const { incumbents, dpas } = views.incumbents.tables;
  switch (content.type) {
    case 'SCHEDULED_DPA':
      return difference({
        kind: 'dpa',
        codec: DpaDefinition,
        before: [...dpas.values()].flatMap(({ dpa, fromDatabase }) => (fromDatabase ? [dpa!] : [])),
        // NTIA's portal file may have the same names.
        after: content.dpas.map((dpa) =>
          definitionOf({ ...dpa, id: `scheduled/${dpa.id}` }, settings),
        ),
        idOf: ({ dpaId }) => dpaId,
        define: (dpa) => ({ $case: 'dpaDefined', value: { dpa, fromDatabase: true } }),
        withdraw: (dpaId) => ({ $case: 'dpaWithdrawn', value: { dpaId } }),
      });
    case 'CPI': {
      // An installer whom the operator added goes only if the database speaks against them.
      const inactive = new Set(content.inactiveIds);
      return difference({
        kind: 'installer',
        codec: InstallerAdded,
        before: [...views.desk.tables.installers.values()].filter(
          ({ cpiId, fromDatabase }) => fromDatabase || inactive.has(cpiId),
        ),
        after: content.installers,
        idOf: ({ cpiId }) => cpiId,
        define: (value) => ({ $case: 'installerAdded', value }),
        withdraw: (cpiId) => ({ $case: 'installerWithdrawn', value: { cpiId } }),
      });
    }
    default:
      return difference({
        kind: 'incumbent',
        codec: Incumbent,
        before: [...incumbents.values()].flatMap(({ incumbent, database }) =>
          database === content.type ? [incumbent!] : [],
        ),
        after: content.incumbents,
        idOf: ({ id }) => id,
        define: (incumbent) => ({
          $case: 'incumbentDefined',
          value: { incumbent, database: content.type },
        }),
        withdraw: (id) => ({ $case: 'incumbentWithdrawn', value: { id } }),
      });
  }
}
