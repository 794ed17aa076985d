import { geodesicInverse, MissingTileError, type AntennaSite, type LatLon } from '@breakwater/geo';
import {
  boundsContain,
  boundsOfPositions,
  growBounds,
  isWithinDistance,
  shapeBounds,
  type Bounds,
  type Shape,
} from '@breakwater/geo/shapes';
import { ItmPathModel, type PropagationData } from '@breakwater/propagation';
import type { FrequencyRange } from '../grant.ts';
import { BorderLine } from './border-line.ts';
import {
  BORDER_REACH_KM,
  BORDER_RECEIVER_HEIGHT_M,
  FIELD_OFFICE_REACH_KM,
  OUTLINE_TOLERANCE_M,
  QUIET_ZONE,
  TABLE_MOUNTAIN,
  tableMountainReachKm,
  ZONE_MARGIN_M,
} from './places.ts';

export interface NamedPlace extends LatLon {
  name: string;
}

export interface MappedZone {
  name: string;
  shape: Shape;
  ranges: FrequencyRange[];
  coastal: boolean;
}

/** The published geography of the site rules. */
export interface SiteMaps {
  /** Without it, no place is outside the territory. */
  territory?: Shape;
  fieldOffices: NamedPlace[];
  canadianBorder: LatLon[][];
  zones: MappedZone[];
}

export interface Site extends AntennaSite {
  indoor: boolean;
  category: 'A' | 'B';
  wantsHaat: boolean;
}

/** A protected place, as seen from a site. */
export interface Landmark extends NamedPlace {
  distanceKm: number;
  bearingDeg: number;
  /** Median ITM loss, building loss included. */
  lossDb?: number;
}

/** All that the site rules need to know of a site. The `SiteSurvey` message has the same fields. */
export interface Survey {
  outsideTerritory: boolean;
  inQuietZone: boolean;
  fieldOffice?: Landmark;
  tableMountain?: Landmark;
  canadianBorder?: Landmark;
  zones: (FrequencyRange & { name: string; coastal: boolean })[];
  haatM?: number;
  missingTile?: string;
}

interface Reaching<Thing> {
  thing: Thing;
  reach: Bounds;
}

const around = (place: LatLon, km: number): Bounds =>
  growBounds(boundsOfPositions([place]), km * 1000);

const TABLE_MOUNTAIN_REACH = around(TABLE_MOUNTAIN, tableMountainReachKm('B', Infinity));

/** Indexes the maps once. Only a site near Table Mountain or Canada then needs a path computed. */
export class Surveyor {
  private readonly territory?: Shape;
  private readonly offices: Reaching<NamedPlace>[];
  private readonly zones: Reaching<MappedZone>[];
  private readonly border: BorderLine;
  private readonly model: ItmPathModel;

  constructor(
    maps: SiteMaps,
    private readonly data: PropagationData,
  ) {
    this.territory = maps.territory;
    this.offices = maps.fieldOffices.map((office) => ({
      thing: office,
      reach: around(office, FIELD_OFFICE_REACH_KM),
    }));
    this.zones = maps.zones.map((zone) => ({
      thing: zone,
      reach: growBounds(shapeBounds(zone.shape), ZONE_MARGIN_M),
    }));
    this.border = new BorderLine(maps.canadianBorder, BORDER_REACH_KM);
    this.model = new ItmPathModel(data);
  }

  /** `onMissingTile` learns the cause of what the survey records only by the tile's name. */
  survey(site: Site, onMissingTile?: (error: MissingTileError) => void): Survey {
    const { territory, model } = this;
    if (territory && !isWithinDistance(territory, site, OUTLINE_TOLERANCE_M)) {
      // No other rule can matter, and there is no terrain abroad.
      return { outsideTerritory: true, inQuietZone: false, zones: [] };
    }
    const survey: Survey = {
      outsideTerritory: false,
      inQuietZone: boundsContain(QUIET_ZONE, site),
      fieldOffice: this.fieldOfficeNear(site),
      tableMountain: tableMountainNear(site),
      canadianBorder: this.borderNear(site),
      zones: this.zonesOver(site),
    };

    const overTerrain = (measure: () => number): number | undefined => {
      try {
        return measure();
      } catch (error) {
        if (!(error instanceof MissingTileError)) throw error;
        survey.missingTile ??= error.tile;
        onMissingTile?.(error);
        return undefined;
      }
    };
    const addLoss = (to: Landmark | undefined, heightM: number): void => {
      if (to) to.lossDb = overTerrain(() => model.prepare(site, { ...to, heightM }).medianDb());
    };
    addLoss(survey.tableMountain, TABLE_MOUNTAIN.heightM);
    addLoss(survey.canadianBorder, BORDER_RECEIVER_HEIGHT_M);
    if (site.wantsHaat) survey.haatM = overTerrain(() => this.data.terrain.haatM(site));
    return survey;
  }

  private fieldOfficeNear(site: Site): Landmark | undefined {
    return reaching(this.offices, site)
      .map((office) => sight(site, office.name, office))
      .filter(({ distanceKm }) => distanceKm <= FIELD_OFFICE_REACH_KM)
      .sort((a, b) => a.distanceKm - b.distanceKm)[0];
  }

  private borderNear(site: Site): Landmark | undefined {
    const point = this.border.nearestPoint(site);
    return point && sight(site, 'Canadian border', point);
  }

  private zonesOver(site: Site): Survey['zones'] {
    return reaching(this.zones, site)
      .filter(({ shape }) => isWithinDistance(shape, site, ZONE_MARGIN_M))
      .flatMap(({ name, ranges, coastal }) =>
        ranges.map(({ lowHz, highHz }) => ({ name, lowHz, highHz, coastal })),
      );
  }
}

function tableMountainNear(site: Site): Landmark | undefined {
  if (!boundsContain(TABLE_MOUNTAIN_REACH, site)) return undefined;
  const landmark = sight(site, 'Table Mountain', TABLE_MOUNTAIN);
  const reachKm = tableMountainReachKm(site.category, Infinity);
  return landmark.distanceKm <= reachKm ? landmark : undefined;
}

function reaching<Thing>(things: Reaching<Thing>[], site: LatLon): Thing[] {
  return things.filter(({ reach }) => boundsContain(reach, site)).map(({ thing }) => thing);
}

function sight(site: LatLon, name: string, { latDeg, lonDeg }: LatLon): Landmark {
  const { distanceKm, bearingDeg } = geodesicInverse(site, { latDeg, lonDeg });
  return { name, latDeg, lonDeg, distanceKm, bearingDeg };
}
