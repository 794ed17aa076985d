import {
  DpaCatalogLoaded,
  DpaDefinition,
  isSameMessage,
  type DefineDpaRequest,
} from '@breakwater/contracts';
import { dpaToMessage, shapeFromMessage, type IncumbentsView } from '@breakwater/domain';
import type { Cause, Journal, PlannedEvent } from '@breakwater/event-store';
import { isSyntheticData } from '@breakwater/geodata/synthetic';
import { defaultDpa, loadDpas, loadUsOutline } from '@breakwater/geodata/zones';
import { withMethod, type Dpa } from '@breakwater/protection';
import { InvalidRequestError, requireSetting, type Settings } from '@breakwater/runtime';

export interface Catalog {
  dpas: DpaDefinition[];
  loaded: DpaCatalogLoaded;
}

/** The DPA as it is stored, under the method that the settings give it. */
export function definitionOf(dpa: Dpa, { medianClutterDpas = [] }: Settings): DpaDefinition {
  const isChosen = medianClutterDpas.includes('all') || medianClutterDpas.includes(dpa.id);
  return dpaToMessage(isChosen ? withMethod(dpa, 'median-clutter') : dpa);
}

export function readCatalog(settings: Settings): Catalog {
  const dataDir = requireSetting(settings, 'data');
  const production = settings.profile === 'production';
  const { dpas: all, files } = loadDpas(dataDir, { pointCounts: settings.dpaPoints });
  const stray = settings.medianClutterDpas?.find(
    (name) =>
      name !== 'all' && !name.startsWith('scheduled/') && !all.some(({ id }) => id === name),
  );
  if (stray !== undefined)
    throw new InvalidRequestError(`--median-clutter-dpas names ${stray}, which NTIA's files lack`);
  const dpas = all
    .filter(({ monitoring }) => production || monitoring === 'esc')
    .map((dpa) => definitionOf(dpa, settings));
  return {
    dpas,
    loaded: {
      dpaIds: dpas.map(({ dpaId }) => dpaId),
      files: files.map(({ path, sha256 }) => ({ name: path, sha256 })),
      synthetic: isSyntheticData(dataDir),
      production,
    },
  };
}

/** The event that defines a DPA by its shape alone, unless the log has it so already. */
export function planDpa(
  { dpaId, shape }: DefineDpaRequest,
  incumbents: IncumbentsView,
  settings: Settings,
): PlannedEvent[] {
  if (dpaId === '' || dpaId.startsWith('scheduled/'))
    throw new InvalidRequestError('a DPA needs an id that does not begin with "scheduled/"');
  const defined = defaultDpa(dpaId, shapeFromMessage(shape ?? { polygons: [], points: [] }), {
    land: loadUsOutline(requireSetting(settings, 'data'))?.shape,
    pointCounts: settings.dpaPoints,
  });
  if (defined.protectionPoints.length === 0)
    throw new InvalidRequestError("the DPA's shape is empty");
  const dpa = definitionOf(defined, settings);
  if (isSameMessage(DpaDefinition, incumbents.tables.dpas.get(dpaId)?.dpa, dpa)) return [];
  const event = { $case: 'dpaDefined', value: { dpa, fromDatabase: false } } as const;
  return [{ subject: { kind: 'dpa', id: dpaId }, event }];
}

/** Records what differs from the log, so that a restart on the same files keeps the plan in force. */
export async function recordCatalog(
  { dpas, loaded }: Catalog,
  journal: Journal,
  incumbents: IncumbentsView,
  cause: Cause,
): Promise<void> {
  await journal.projection.catchUp();
  // A forgotten --data would otherwise withdraw every real DPA from under real radios.
  if (incumbents.catalog && incumbents.catalog.synthetic !== loaded.synthetic) {
    throw new InvalidRequestError(
      loaded.synthetic
        ? 'this event log was made with real data and cannot go on with the synthetic scene; give its --data, or another --state'
        : 'this event log was made with the synthetic scene and cannot go on with real data; choose another --state',
    );
  }
  const { dpas: known } = incumbents.tables;
  const changed = dpas.filter(
    (dpa) => !isSameMessage(DpaDefinition, known.get(dpa.dpaId)?.dpa, dpa),
  );
  for (const dpa of changed) {
    await journal.record({ kind: 'dpa', id: dpa.dpaId }, cause, [
      { $case: 'dpaDefined', value: { dpa, fromDatabase: false } },
    ]);
  }
  const hasStrays = [...known].some(
    ([dpaId, { fromDatabase }]) => !fromDatabase && !loaded.dpaIds.includes(dpaId),
  );
  if (isSameMessage(DpaCatalogLoaded, incumbents.catalog, loaded) && !hasStrays) return;
  await journal.record({ kind: 'dpa' }, cause, [{ $case: 'dpaCatalogLoaded', value: loaded }]);
}
