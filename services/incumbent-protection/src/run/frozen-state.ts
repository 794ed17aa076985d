import type { DailyRunStarted, FileChecksum } from '@breakwater/contracts';
import { ProtectedEntities, type ProtectedEntity } from '@breakwater/domain';
import { eventsOf, type EventStore } from '@breakwater/event-store';
import type { IapGrant } from '@breakwater/protection/iap';
import { ourGrantOf, peerGrantOf } from '../grants.ts';
import { createViews, type Views } from '../views.ts';

/** All that a daily run computes from. */
export interface FrozenState {
  entities: readonly ProtectedEntity[];
  /** Those at which enhanced antenna patterns are in use. */
  enhanced: Set<ProtectedEntity>;
  /** Ours, then the peers'. */
  grants: IapGrant[];
  sasCount: number;
  files: FileChecksum[];
}

/** Nothing here awaits, so all of it is of one log position. */
export function freeze(
  views: Views,
  entities: ProtectedEntities,
  { frozenAtMs, antennaFloorDbi }: DailyRunStarted,
): FrozenState {
  const groups = [...views.desk.tables.marginGroups.values()];
  const groupOf = new Map(
    groups.flatMap(({ groupId, cbsdIds }) => cbsdIds.map((cbsdId) => [cbsdId, groupId])),
  );
  // The log says which grants have ended, not this clock: one left out would count as assessed.
  const ours = views.radios.all().flatMap((radio) =>
    radio.grants
      .filter((grant) => !grant.termination)
      .map((grant) =>
        Object.assign(ourGrantOf(views, radio, grant, antennaFloorDbi), {
          groupId: groupOf.get(radio.cbsdId),
        }),
      ),
  );
  const peers = [...views.peers.tables.radios.values()].flatMap((radio) =>
    radio.grants.map((grant) => peerGrantOf(views, radio, grant, antennaFloorDbi)),
  );
  const databases = [...views.desk.tables.databases.values()].flatMap(({ type, sha256 }) =>
    sha256 ? [{ name: `database ${type}`, sha256 }] : [],
  );
  // Not in the order of this SAS's log, since one station's purge list depends on those before it.
  const inKeyOrder = entities.at(frozenAtMs).toSorted((a, b) => (a.key < b.key ? -1 : 1));
  return {
    entities: inKeyOrder,
    enhanced: new Set(inKeyOrder.filter((entity) => views.plan.patterns.isInUseAt(entity))),
    grants: [...ours, ...peers],
    sasCount: views.peers.sasCount,
    files: [...(views.incumbents.catalog?.files ?? []), ...databases],
  };
}

/** The same, for a run that another process began. */
export async function replayFrozenState(
  store: EventStore,
  history: number,
  run: DailyRunStarted,
): Promise<FrozenState> {
  const views = createViews();
  for await (const stored of store.readAll(history)) {
    if (stored.position > run.frozenPosition) break;
    if (stored.commit.history !== history) continue;
    for (const recorded of eventsOf(stored))
      for (const view of Object.values(views)) view.apply(recorded);
  }
  return freeze(views, new ProtectedEntities(views), run);
}
