// Where enhanced antenna patterns may be used (WINNF-TS-1001 REL2-R3-SGN-06, -07). They come into
// use only with a daily run and go out of use at once, so replicas that disagree do not take turns.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { PeerRadioRecorded } from '@breakwater/contracts';
import { chunks, nearbyOf, positionOf, reachOf, type ProtectedEntity } from '@breakwater/domain';
import { FEATURES } from '@breakwater/domain/release2';
import { serviceCause, type Cause } from '@breakwater/event-store';
import { CellIndex } from './cell-index.ts';
import { peerRadioAt } from './changed-radios.ts';
import { cutIds } from './run/parts.ts';
import { SERVICE_NAME, type Workshop } from './workshop.ts';

const ENTITIES_BETWEEN_YIELDS = 100;
const WATCH_PAUSE_MS = 100;

/** For the daily run, before it freezes the log, from which its result then follows. */
export async function reviewPatternUse(workshop: Workshop, cause: Cause): Promise<void> {
  const { views, standings, settings, now } = workshop;
  const { patterns } = views.plan;
  const entities = settings.enhancedAntennas ? standings.entities.at(now()) : [];
  const barred = await barredAmong(entities, views.peers.tables.radios.values(), workshop);
  const allowed = entities.filter((entity) => !barred.has(entity));
  const allowedKeys = new Set(keysOf(allowed));
  const ending = patterns.keysInUse().filter((key) => !allowedKeys.has(key));
  await record(workshop, cause, ending, false);
  await record(workshop, cause, keysOf(allowed.filter((one) => !patterns.isInUseAt(one))), true);
}

/** Ends their use where a radio of a peer without the feature appears, or everywhere if the setting is off. */
export function watchPatternUse(workshop: Workshop): void {
  const { lifetime, views, standings, settings, changed, now } = workshop;
  const { patterns } = views.plan;
  let checked = { mark: -1, stamp: -1, entities: [] as readonly ProtectedEntity[] };
  lifetime.repeat('watching the use of antenna patterns', WATCH_PAUSE_MS, async () => {
    const { size, changeCount: stamp } = patterns.tables.patternEntities;
    if (size === 0) return;
    const current = { mark: changed.peers.mark, stamp, entities: standings.entities.at(now()) };
    const isSameGround = stamp === checked.stamp && current.entities === checked.entities;
    const keys = isSameGround ? changed.peers.since(checked.mark) : undefined;
    if (keys?.size === 0) return;
    const radios = keys
      ? [...keys].flatMap((key) => peerRadioAt(views.peers, key) ?? [])
      : views.peers.tables.radios.values();
    const inUse = current.entities.filter((entity) => patterns.isInUseAt(entity));
    const ending = settings.enhancedAntennas
      ? keysOf([...(await barredAmong(inUse, radios, workshop))])
      : patterns.keysInUse();
    await record(workshop, serviceCause(SERVICE_NAME), ending, false);
    checked = current;
  });
}

const keysOf = (entities: ProtectedEntity[]): string[] => entities.map(({ key }) => key);

/** Those that have in their neighborhood, on any frequency, a radio whose SAS does not use the feature. */
async function barredAmong(
  entities: readonly ProtectedEntity[],
  radios: Iterable<PeerRadioRecorded>,
  { views: { peers } }: Workshop,
): Promise<Set<ProtectedEntity>> {
  const barred = new Set<ProtectedEntity>();
  if (entities.length === 0) return barred;
  const plain = [...radios]
    .filter(({ peerId }) => !peers.usesInProtection(peerId, FEATURES.antennaPattern))
    .map(({ registration }) => ({
      registration: registration!,
      position: positionOf(registration!),
    }));
  if (plain.length === 0) return barred;
  const index = new CellIndex(plain);
  for (const some of chunks(entities, ENTITIES_BETWEEN_YIELDS)) {
    for (const entity of some) {
      const around = index.around(reachOf(entity));
      if (around.some(({ registration }) => nearbyOf(entity, registration))) barred.add(entity);
    }
    await yieldToRequests();
  }
  return barred;
}

async function record(
  { journal }: Workshop,
  cause: Cause,
  keys: string[],
  inUse: boolean,
): Promise<void> {
  for (const entityKeys of cutIds(keys)) {
    await journal.record({ kind: 'daily-run' }, cause, [
      { $case: 'enhancedAntennasSet', value: { entityKeys, inUse } },
    ]);
  }
}
