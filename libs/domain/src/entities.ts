// Everything that is protected from the sum of many radios, in one form.
import type {
  AgreedLevel,
  DefinedDpa,
  DefinedIncumbent,
  FrequencyRange,
  Registration,
} from '@breakwater/contracts';
import type { Bounds } from '@breakwater/geo/shapes';
import {
  dpaChannels,
  dpaProximity,
  isDpaNeighbor,
  neighborhoodBounds,
  type Dpa,
  type ProtectedGrant,
} from '@breakwater/protection';
import {
  iapNeighborhoodBounds,
  iapProximity,
  isIapNeighbor,
  type IapEntity,
  type TtcStation,
} from '@breakwater/protection/iap';
import { dpaFromMessage } from './dpa-messages.ts';
import { iapEntitiesOf, ppaEntity, ttcStationOf, WEIR_EARTH_STATION } from './iap/mod.ts';
import { activePpas, type ActivePpa, type LicensesView } from './licenses/mod.ts';
import { Memo } from './memo.ts';
import { positionOf } from './protected-grant.ts';
import type { IncumbentsView } from './views/incumbents.ts';

/** It is the same object for as long as nothing about it changes. */
export type ProtectedEntity = {
  /** The DPA's, incumbent's or PPA's id, as explanations give it. An earth station is several entities. */
  name: string;
  /** Unique. */
  key: string;
  /** What was decided before this position, or this time, has not seen it as it is now. */
  changedAtPosition: number;
  changedAtMs: number;
} & (
  | { kind: 'dpa'; dpa: Dpa; channels: FrequencyRange[] }
  | { kind: 'iap'; iap: IapEntity }
  | { kind: 'purge'; station: TtcStation }
);

/** An entity that a grant counts against. For a DPA, on these channels. */
export interface Concern {
  entity: ProtectedEntity;
  channels: FrequencyRange[];
}

/** An entity near a radio, with the test of whether one of its grants counts against it. */
export interface Nearby {
  entity: ProtectedEntity;
  concernOf: (grant: ProtectedGrant) => Concern | undefined;
}

const WEIR: DefinedIncumbent = { incumbent: WEIR_EARTH_STATION, definedAtPosition: 0 };

export class ProtectedEntities {
  readonly #bySource = new WeakMap<
    object,
    { level: AgreedLevel | undefined; entities: ProtectedEntity[] }
  >();
  readonly #lists = {
    dpas: new Memo<this, ProtectedEntity[]>(),
    others: new Memo<this, ProtectedEntity[]>(),
    all: new Memo<this, ProtectedEntity[]>(),
  };
  // DPAs are costly to find and seldom change, so a new PPA does not make us look for them again.
  readonly #near = {
    dpas: new Memo<Registration, Nearby[]>(),
    all: new Memo<Registration, Nearby[]>(),
  };

  constructor(private readonly views: { incumbents: IncumbentsView; licenses: LicensesView }) {}

  /** The array stays the same for as long as its entities do. */
  at(nowMs: number): readonly ProtectedEntity[] {
    const parts = [this.#dpas(), this.#others(nowMs)];
    return this.#lists.all.get(this, parts, () => parts.flat());
  }

  near(registration: Registration, nowMs: number): Nearby[] {
    return this.#near.all.get(registration, [this.at(nowMs)], () => {
      const among = (entities: ProtectedEntity[]): Nearby[] =>
        entities.flatMap((entity) => nearbyOf(entity, registration) ?? []);
      const dpas = this.#dpas();
      return [
        ...this.#near.dpas.get(registration, [dpas], () => among(dpas)),
        ...among(this.#others(nowMs)),
      ];
    });
  }

  #dpas(): ProtectedEntity[] {
    const { dpas } = this.views.incumbents.tables;
    return this.#lists.dpas.get(this, [dpas.changeCount], () =>
      [...dpas.values()].flatMap((row) => this.#remembered(row, undefined, () => [fromDpa(row)])),
    );
  }

  #others(nowMs: number): ProtectedEntity[] {
    const { incumbents, licenses } = this.views;
    const { levels } = incumbents.tables;
    const rows = incumbents.inForceAt(nowMs);
    const ppas = activePpas(licenses, nowMs);
    return this.#lists.others.get(this, [rows, ppas, levels.changeCount], () => [
      ...[WEIR, ...rows].flatMap((row) =>
        this.#remembered(row, levels.get(row.incumbent!.id), (level) => fromIncumbent(row, level)),
      ),
      ...ppas.flatMap((ppa) =>
        this.#remembered(ppa, levels.get(ppa.id), (level) => [fromPpa(ppa, level)]),
      ),
    ]);
  }

  #remembered(
    source: object,
    level: AgreedLevel | undefined,
    make: (level: AgreedLevel | undefined) => ProtectedEntity[],
  ): ProtectedEntity[] {
    let known = this.#bySource.get(source);
    if (!known || known.level !== level)
      this.#bySource.set(source, (known = { level, entities: make(level) }));
    return known.entities;
  }
}

function fromDpa({ dpa: message, definedAtPosition }: DefinedDpa): ProtectedEntity {
  const dpa = dpaFromMessage(message!);
  return {
    kind: 'dpa',
    name: dpa.id,
    key: `dpa ${dpa.id}`,
    changedAtPosition: definedAtPosition,
    changedAtMs: 0,
    dpa,
    channels: dpaChannels(dpa),
  };
}

function fromIncumbent(
  { incumbent, definedAtPosition }: DefinedIncumbent,
  level: AgreedLevel | undefined,
): ProtectedEntity[] {
  const common = {
    name: incumbent!.id,
    changedAtPosition: Math.max(definedAtPosition, level?.agreedAtPosition ?? 0),
    changedAtMs: 0,
  };
  const station = ttcStationOf(incumbent!, level);
  return [
    ...iapEntitiesOf(incumbent!, level).map((iap): ProtectedEntity => ({
      ...common,
      kind: 'iap',
      key: `${iap.kind} ${iap.id}`,
      iap,
    })),
    ...(station
      ? [{ ...common, kind: 'purge' as const, key: `purge ${station.id}`, station }]
      : []),
  ];
}

function fromPpa(ppa: ActivePpa, level: AgreedLevel | undefined): ProtectedEntity {
  return {
    kind: 'iap',
    name: ppa.id,
    key: `ppa ${ppa.id}`,
    changedAtPosition: Math.max(ppa.changedAtPosition, level?.agreedAtPosition ?? 0),
    changedAtMs: ppa.changedAtMs,
    iap: ppaEntity({ ...ppa, cluster: ppa.cbsdIds, agreedLevelDbm: level?.levelDbm }),
  };
}

const blockingOfStation = new WeakMap<TtcStation, IapEntity>();

/** Every grant within the blocking distance leaks into a TT&C station's band (R2-SGN-29 a). */
function asBlocking(station: TtcStation): IapEntity {
  let entity = blockingOfStation.get(station);
  if (!entity) blockingOfStation.set(station, (entity = { ...station, kind: 'fss-blocking' }));
  return entity;
}

/** A box that holds every radio that can count against the entity. */
export function reachOf(entity: ProtectedEntity): Bounds {
  if (entity.kind === 'dpa') return neighborhoodBounds(entity.dpa);
  return iapNeighborhoodBounds(entity.kind === 'iap' ? entity.iap : asBlocking(entity.station));
}

export function nearbyOf(entity: ProtectedEntity, registration: Registration): Nearby | undefined {
  const position = positionOf(registration);
  if (entity.kind === 'dpa') {
    const proximity = dpaProximity(entity.dpa, position);
    return (
      proximity && {
        entity,
        concernOf(grant) {
          const channels = entity.channels.filter((channel) =>
            isDpaNeighbor(entity.dpa, proximity, grant, channel),
          );
          return channels.length > 0 ? { entity, channels } : undefined;
        },
      }
    );
  }
  const concern = { entity, channels: [] };
  if (entity.kind === 'purge') {
    return iapProximity(asBlocking(entity.station), position) === 'none'
      ? undefined
      : { entity, concernOf: () => concern };
  }
  const proximity = iapProximity(entity.iap, position);
  if (proximity === 'none') return undefined;
  return {
    entity,
    concernOf: (grant) => (isIapNeighbor(entity.iap, proximity, grant) ? concern : undefined),
  };
}
