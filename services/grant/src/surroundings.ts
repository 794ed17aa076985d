import type { ExclusionZone, FrequencyRange, Registration } from '@breakwater/contracts';
import {
  dpaFromMessage,
  positionOf,
  shapeFromMessage,
  type IncumbentsView,
} from '@breakwater/domain';
import { isWithinDistance, type Shape } from '@breakwater/geo/shapes';
import { dpaChannels, dpaProximity, type Dpa, type DpaProximity } from '@breakwater/protection';

/** A radio reports its position to within 50 m (47 CFR 96.39(a); WINNF.FT.S.EXZ.1). */
const ZONE_MARGIN_M = 50;

interface KnownDpa {
  dpa: Dpa;
  channels: FrequencyRange[];
  definedAtPosition: number;
}

export interface NearbyDpa {
  known: KnownDpa;
  proximity: DpaProximity;
}

interface Index {
  changeCount: number;
  dpas: KnownDpa[];
  zones: { zone: ExclusionZone; shape: Shape }[];
  dpasByRadio: WeakMap<Registration, NearbyDpa[]>;
  zonesByRadio: WeakMap<Registration, ExclusionZone[]>;
}

/** What lies around each radio, worked out once per registration and not at every heartbeat. */
export class Surroundings {
  #index: Index | undefined;

  constructor(private readonly incumbents: IncumbentsView) {}

  readonly dpasNear = (registration: Registration): NearbyDpa[] => {
    const { dpas, dpasByRadio } = this.#currentIndex();
    let nearby = dpasByRadio.get(registration);
    if (!nearby) {
      const position = positionOf(registration);
      nearby = dpas.flatMap((known) => {
        const proximity = dpaProximity(known.dpa, position);
        return proximity ? [{ known, proximity }] : [];
      });
      dpasByRadio.set(registration, nearby);
    }
    return nearby;
  };

  readonly exclusionZonesAt = (registration: Registration): ExclusionZone[] => {
    const { zones, zonesByRadio } = this.#currentIndex();
    if (zones.length === 0) return [];
    let found = zonesByRadio.get(registration);
    if (!found) {
      const position = positionOf(registration);
      found = zones
        .filter(({ shape }) => isWithinDistance(shape, position, ZONE_MARGIN_M))
        .map(({ zone }) => zone);
      zonesByRadio.set(registration, found);
    }
    return found;
  };

  #currentIndex(): Index {
    const { changeCount, tables } = this.incumbents;
    if (this.#index?.changeCount === changeCount) return this.#index;
    const dpas = [...tables.dpas.values()].map(({ dpa: message, definedAtPosition }) => {
      const dpa = dpaFromMessage(message!);
      return { dpa, channels: dpaChannels(dpa), definedAtPosition };
    });
    const zones = [...tables.zones.values()].map((zone) => ({
      zone,
      shape: shapeFromMessage(zone.shape!),
    }));
    this.#index = {
      changeCount,
      dpas,
      zones,
      dpasByRadio: new WeakMap(),
      zonesByRadio: new WeakMap(),
    };
    return this.#index;
  }
}
