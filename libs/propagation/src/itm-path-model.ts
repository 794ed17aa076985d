import {
  GeodesicRay,
  TerrainProfile,
  type AntennaSite,
  type LatLon,
  type Terrain,
} from '@breakwater/geo';
import { RadioClimate } from './itm/climates.ts';
import {
  lossAtDeviateDb,
  meanLossDb,
  normalDeviate,
  zeroLossDistribution,
  type LossDistribution,
} from './itm/distribution.ts';
import { Itm, type ItmConditions } from './itm/itm.ts';
import { surfaceRefractivity } from './itm/profile-statistics.ts';
import { VariabilityMode } from './itm/variability.ts';
import { ItmWarning } from './itm/warnings.ts';
import type { ItuMaps } from './itu-maps.ts';

/** What the path models need to know of the world. */
export interface PropagationData {
  terrain: Terrain;
  itu: ItuMaps;
}

export interface Transmitter extends AntennaSite {
  indoor?: boolean;
}

// WINNF-TS-0112 R2-SGN-03 and its first note.
export const BUILDING_LOSS_DB = 15;
/** Mid-band, whatever the channel. */
export const FREQUENCY_MHZ = 3625;
const MIN_HEIGHT_M = 1;

const DEG_PER_RAD = 180 / Math.PI;

/**
 * ITM between two places as every SAS runs it (WINNF-TS-0112 R2-SGN-03), with the settings of the
 * WInnForum reference model. An instance holds one path at a time: `prepare` overwrites every field.
 */
export class ItmPathModel {
  /** From the transmitter to the receiver. */
  readonly profile = new TerrainProfile();
  /** The underlying model, for explaining a result. It is not run for a path of zero length. */
  readonly itm = new Itm({
    frequencyMhz: FREQUENCY_MHZ,
    polarization: 'vertical',
    relativePermittivity: 25,
    conductivitySPerM: 0.02,
    variabilityMode: VariabilityMode.broadcast + VariabilityMode.withoutLocation,
  });
  readonly conditions: ItmConditions = {
    txHeightM: NaN,
    rxHeightM: NaN,
    climate: 0,
    surfaceRefractivity: NaN,
  };
  /** Building loss included. To keep it, copy it: `{ ...model.distribution }`. */
  readonly distribution: LossDistribution = zeroLossDistribution();
  /** Above the horizontal, toward the horizon or the other antenna. */
  txElevationDeg = NaN;
  rxElevationDeg = NaN;
  seaLevelRefractivity = NaN;

  private readonly terrain: Terrain;
  private readonly itu: ItuMaps;
  private readonly midpoint = new GeodesicRay();

  constructor({ terrain, itu }: PropagationData) {
    this.terrain = terrain;
    this.itu = itu;
  }

  /** Throws `MissingTileError` if the path crosses land whose terrain cannot be had. */
  prepare(tx: Transmitter, rx: AntennaSite): this {
    const { terrain, profile, conditions, itm, distribution } = this;
    terrain.profile(tx, rx, profile);
    conditions.txHeightM = Math.max(terrain.heightAboveGroundM(tx), MIN_HEIGHT_M);
    conditions.rxHeightM = Math.max(terrain.heightAboveGroundM(rx), MIN_HEIGHT_M);
    this.readAtmosphere(tx, rx);
    if (profile.distanceKm === 0) {
      // No loss at all, not even the building's.
      Object.assign(distribution, zeroLossDistribution());
      this.txElevationDeg = this.rxElevationDeg = 0;
      return this;
    }
    const outdoor = itm.preparePointToPoint(profile, conditions).distribution;
    distribution.fixedLossDb = outdoor.fixedLossDb + (tx.indoor ? BUILDING_LOSS_DB : 0);
    distribution.medianAttenuationDb = outdoor.medianAttenuationDb;
    distribution.fadeSigmaDb = outdoor.fadeSigmaDb;
    distribution.enhancementSigmaDb = outdoor.enhancementSigmaDb;
    distribution.ductingDeviate = outdoor.ductingDeviate;
    distribution.ductingSigmaDb = outdoor.ductingSigmaDb;
    this.txElevationDeg = itm.link.tx.elevationAngleRad * DEG_PER_RAD;
    this.rxElevationDeg = itm.link.rx.elevationAngleRad * DEG_PER_RAD;
    return this;
  }

  get distanceKm(): number {
    return this.profile.distanceKm;
  }

  /** At the transmitter, toward the receiver. */
  get txBearingDeg(): number {
    return this.profile.bearingDeg;
  }

  /** At the receiver, toward the transmitter. */
  get rxBearingDeg(): number {
    return this.profile.backBearingDeg;
  }

  get warning(): ItmWarning {
    return this.distanceKm === 0 ? ItmWarning.outOfRange : this.itm.warning;
  }

  medianDb(): number {
    return lossAtDeviateDb(this.distribution, 0);
  }

  meanDb(): number {
    return meanLossDb(this.distribution);
  }

  /** The loss not exceeded for this fraction of the time. For many, see `lossAtDeviateDb`. */
  quantileDb(reliability: number): number {
    return lossAtDeviateDb(this.distribution, normalDeviate(reliability));
  }

  private readAtmosphere(tx: LatLon, rx: LatLon): void {
    const { itu, profile, conditions, midpoint } = this;
    midpoint.aim(tx.latDeg, tx.lonDeg, profile.bearingDeg).moveTo(profile.distanceKm / 2);
    this.seaLevelRefractivity = itu.refractivity(midpoint);
    conditions.surfaceRefractivity = surfaceRefractivity(profile, this.seaLevelRefractivity);
    conditions.climate = itu.climate(midpoint);
    // A path whose middle is at sea takes the lower code of its ends.
    if (conditions.climate === RadioClimate.maritimeTemperateOverSea) {
      conditions.climate = Math.min(itu.climate(tx), itu.climate(rx));
    }
  }
}
