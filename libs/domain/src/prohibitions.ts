// Frequencies that a radio may not use where it stands, at any power.
import type {
  DefinedIncumbent,
  Explanation,
  FrequencyRange,
  GeoPoint,
  Incumbent,
  Radio,
  Registration,
} from '@breakwater/contracts';
import { geodesicInverse } from '@breakwater/geo';
import {
  boundsContain,
  boundsOfPositions,
  growBounds,
  isWithinDistance,
  shapeCovers,
} from '@breakwater/geo/shapes';
import { ZONE_MARGIN_M } from '@breakwater/protection/site';
import { rightsOf, type LicensesView } from './licenses/mod.ts';
import { Memo } from './memo.ts';
import { positionOf } from './protected-grant.ts';
import { shapeFromMessage } from './shapes.ts';
import { forbiddenRanges, type ForbiddenRange } from './site/mod.ts';
import { BAND, describeRange } from './spectrum.ts';
import type { IncumbentsView } from './views/incumbents.ts';

/** 47 CFR 90.1331(a), kept in force by 96.21(c) while a grandfathered licensee is that near. */
const EARTH_STATION_ZONE_KM = 150;
const PART_90_BAND: FrequencyRange = { lowHz: 3650e6, highHz: BAND.highHz };

interface Zone extends Pick<Explanation, 'rule' | 'entityId'> {
  covers(position: GeoPoint): boolean;
  ranges: FrequencyRange[];
  /** Completes "The radio is". */
  where: string;
}

export class Prohibitions {
  readonly #zones = new WeakMap<readonly DefinedIncumbent[], Zone[]>();
  readonly #byRegistration = new Memo<Registration, ForbiddenRange[]>();

  constructor(private readonly views: { incumbents: IncumbentsView; licenses: LicensesView }) {}

  /** The ranges may overlap. Cheap enough for every heartbeat. */
  on(radio: Radio, nowMs: number): ForbiddenRange[] {
    const { incumbents, licenses } = this.views;
    const rows = incumbents.inForceAt(nowMs);
    // The certification cases begin with grants inside NTIA's inland zones.
    const enforced = {
      coastal: incumbents.areCoastalZonesEnforced,
      inland: incumbents.catalog?.production ?? false,
    };
    const own = this.#byRegistration.get(
      radio.registration!,
      [rows, enforced.coastal, enforced.inland],
      () => [
        ...(radio.survey ? forbiddenRanges(radio.survey, enforced) : []),
        ...this.#byZones(rows, positionOf(radio.registration!)),
      ],
    );
    const { forbidden } = rightsOf(licenses, radio, nowMs);
    return forbidden.length > 0 ? [...own, ...forbidden] : own;
  }

  #byZones(rows: readonly DefinedIncumbent[], position: GeoPoint): ForbiddenRange[] {
    let zones = this.#zones.get(rows);
    if (!zones) this.#zones.set(rows, (zones = zonesOf(rows.map(({ incumbent }) => incumbent!))));
    return zones
      .filter((zone) => zone.covers(position))
      .flatMap(({ rule, entityId, ranges, where }) =>
        ranges.map((range) => {
          const text = `The radio is ${where}, which forbids ${describeRange(range)}.`;
          return { range, explanation: { rule, entityId, channel: range, text } };
        }),
      );
  }
}

function withinStationZone(station: GeoPoint): (position: GeoPoint) => boolean {
  const bounds = growBounds(boundsOfPositions([station]), 1000 * EARTH_STATION_ZONE_KM);
  return (position) =>
    boundsContain(bounds, position) &&
    geodesicInverse(station, position).distanceKm <= EARTH_STATION_ZONE_KM;
}

function zonesOf(incumbents: Incumbent[]): Zone[] {
  const licensees = incumbents.flatMap(({ kind }) =>
    kind?.$case === 'wirelessStation' ? [kind.value.position!] : [],
  );
  return incumbents.flatMap(({ id: entityId, kind }): Zone[] => {
    switch (kind?.$case) {
      case 'excludedArea': {
        const shape = shapeFromMessage(kind.value.shape!);
        const covers = (position: GeoPoint): boolean =>
          isWithinDistance(shape, position, ZONE_MARGIN_M);
        const where = `in or within ${ZONE_MARGIN_M} m of exclusion zone ${entityId}`;
        return [
          { rule: 'TS-0112 R0-SGN-06 e', entityId, covers, ranges: kind.value.ranges, where },
        ];
      }
      case 'wirelessZone': {
        const shape = shapeFromMessage(kind.value.shape!);
        const covers = (position: GeoPoint): boolean => shapeCovers(shape, position);
        const where = `inside Grandfathered Wireless Protection Zone ${entityId}`;
        return [
          { rule: 'TS-0112 R0-IPM-02 a', entityId, covers, ranges: [kind.value.range!], where },
        ];
      }
      case 'earthStation': {
        const covers = withinStationZone(kind.value.position!);
        if (kind.value.passband!.lowHz >= BAND.highHz || !licensees.some(covers)) return [];
        const where = `within ${EARTH_STATION_ZONE_KM} km of earth station ${entityId} and its grandfathered wireless licensee`;
        return [{ rule: 'TS-0112 R0-IPM-02 c', entityId, covers, ranges: [PART_90_BAND], where }];
      }
      default:
        return [];
    }
  });
}
