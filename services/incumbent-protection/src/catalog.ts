import { isDeepStrictEqual } from 'node:util';
import { DpaCatalogLoaded, DpaDefinition } from '@breakwater/contracts';
import { dpaToMessage, type IncumbentsView } from '@breakwater/domain';
import type { Cause, Journal } from '@breakwater/event-store';
import { isSyntheticData } from '@breakwater/geodata/synthetic';
import { loadDpas } from '@breakwater/geodata/zones';
import { InvalidRequestError } from '@breakwater/runtime';

export interface Catalog {
  dpas: DpaDefinition[];
  loaded: DpaCatalogLoaded;
}

export function readCatalog(dataDir: string, which: 'all' | 'esc'): Catalog {
  const { dpas: all, files } = loadDpas(dataDir);
  const dpas = all
    .filter(({ monitoring }) => which === 'all' || monitoring === which)
    .map(dpaToMessage);
  return {
    dpas,
    loaded: {
      dpaIds: dpas.map(({ dpaId }) => dpaId),
      files: files.map(({ path, sha256 }) => ({ name: path, sha256 })),
      synthetic: isSyntheticData(dataDir),
      production: which === 'all',
    },
  };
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
  const stored = (dpa: DpaDefinition | undefined): Uint8Array | undefined =>
    dpa && DpaDefinition.encode(dpa).finish();
  for (const dpa of dpas) {
    if (isDeepStrictEqual(stored(incumbents.tables.dpas.get(dpa.dpaId)?.dpa), stored(dpa)))
      continue;
    await journal.record({ kind: 'dpa', id: dpa.dpaId }, cause, [
      { $case: 'dpaDefined', value: { dpa } },
    ]);
  }
  if (isDeepStrictEqual(incumbents.catalog, loaded) && incumbents.tables.dpas.size === dpas.length)
    return;
  await journal.record({ kind: 'dpa' }, cause, [{ $case: 'dpaCatalogLoaded', value: loaded }]);
}
