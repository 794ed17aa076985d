import type { ElevationProfile } from '@breakwater/geo';
import { estimateHorizon, sitedHeightM, type Siting } from './area-geometry.ts';
import { CLIMATE_CURVES, RadioClimate } from './climates.ts';
import { DiffractionLine } from './diffraction.ts';
import { normalDeviate, type LossDistribution } from './distribution.ts';
import { lineOfSightDb } from './line-of-sight.ts';
import { Link, type RadioSettings } from './link.ts';
import { ProfileSurvey } from './profile-geometry.ts';
import { ScatterLine } from './scatter.ts';
import { Variability } from './variability.ts';
import { ItmWarning, linkWarning } from './warnings.ts';

export interface ItmSettings extends RadioSettings {
  /** A sum of `VariabilityMode` values. */
  variabilityMode: number;
}

export interface ItmConditions {
  txHeightM: number;
  rxHeightM: number;
  /** A `RadioClimate`. */
  climate: number;
  /** N_s, in N-units. `surfaceRefractivity()` derives it from a sea-level value. */
  surfaceRefractivity: number;
}

export interface ItmArea extends ItmConditions {
  distanceKm: number;
  /** Δh, the interdecile range of terrain heights. */
  irregularityM: number;
  txSiting: Siting;
  rxSiting: Siting;
}

/** The formula of (4.1) that applies. */
export type ItmRegime = 'line-of-sight' | 'diffraction' | 'troposcatter';

/**
 * The ITS Irregular Terrain Model, version 1.2.2. Prepare a path, then read any number of
 * quantiles. An instance holds one path at a time and reuses its memory for the next.
 */
export class Itm {
  /** The geometry of the prepared path. */
  readonly link: Link;
  regime: ItmRegime = 'line-of-sight';
  /** A_ref: median attenuation relative to free space in a standard atmosphere. */
  referenceAttenuationDb = NaN;

  private readonly variability: Variability;
  private readonly survey = new ProfileSurvey();
  private readonly diffraction = new DiffractionLine();
  private readonly scatter = new ScatterLine();
  private isClimateSubstituted = false;

  constructor(settings: ItmSettings) {
    requirePositive('frequency', settings.frequencyMhz);
    requirePositive('relative permittivity', settings.relativePermittivity);
    requirePositive('conductivity', settings.conductivitySPerM);
    this.link = new Link(settings);
    this.variability = new Variability(settings.variabilityMode);
  }

  /** The profile runs from the transmitter to the receiver. */
  preparePointToPoint(profile: ElevationProfile, conditions: ItmConditions): this {
    requirePositive('path length', profile.intervals * profile.stepM);
    this.begin(conditions, true);
    this.survey.survey(profile, this.link);
    return this.finish(conditions.climate);
  }

  prepareArea(area: ItmArea): this {
    const { link } = this;
    requirePositive('path length', area.distanceKm);
    if (area.irregularityM !== 0) requirePositive('terrain irregularity', area.irregularityM);
    this.begin(area, false);
    link.distanceM = area.distanceKm * 1000;
    link.irregularityM = area.irregularityM;
    link.tx.effectiveHeightM = sitedHeightM(area.txHeightM, area.txSiting, area.irregularityM);
    link.rx.effectiveHeightM = sitedHeightM(area.rxHeightM, area.rxSiting, area.irregularityM);
    estimateHorizon(link, link.tx);
    estimateHorizon(link, link.rx);
    link.tx.elevationAngleRad = link.tx.horizonAngleRad;
    link.rx.elevationAngleRad = link.rx.horizonAngleRad;
    return this.finish(area.climate);
  }

  /**
   * The basic transmission loss not exceeded for these fractions of time (reliability), locations
   * and situations (confidence). With no arguments, the median.
   */
  lossDb(time = 0.5, location = 0.5, situation = 0.5): number {
    return this.variability.lossDb(
      normalDeviate(time),
      normalDeviate(location),
      normalDeviate(situation),
    );
  }

  /** Loss against time alone, as in broadcast service. The next path overwrites it. */
  get distribution(): LossDistribution {
    return this.variability.overTime;
  }

  /** For the prepared path and the last quantile that `lossDb` gave. */
  get warning(): ItmWarning {
    const level = linkWarning(this.link);
    if (level > ItmWarning.defaultSubstituted) return level;
    if (this.isClimateSubstituted || this.variability.isSubstituted) {
      return ItmWarning.defaultSubstituted;
    }
    return this.variability.largestDeviate > 3.1 ? ItmWarning.nearlyOutOfRange : level;
  }

  private begin(conditions: ItmConditions, isPointToPoint: boolean): void {
    const { link } = this;
    requirePositive('transmitter height', conditions.txHeightM);
    requirePositive('receiver height', conditions.rxHeightM);
    requirePositive('surface refractivity', conditions.surfaceRefractivity);
    link.isPointToPoint = isPointToPoint;
    link.tx.heightM = conditions.txHeightM;
    link.rx.heightM = conditions.rxHeightM;
    link.setSurfaceRefractivity(conditions.surfaceRefractivity);
  }

  private finish(climate: number): this {
    const attenuationDb = this.attenuationDb();
    if (!Number.isFinite(attenuationDb)) {
      throw new RangeError('ITM has no value for this path: its inputs are far outside the model');
    }
    this.referenceAttenuationDb = Math.max(0, attenuationDb);
    const curves = CLIMATE_CURVES[climate - 1];
    this.isClimateSubstituted = curves === undefined;
    this.variability.prepare(
      this.link,
      curves ?? CLIMATE_CURVES[RadioClimate.continentalTemperate - 1],
      this.referenceAttenuationDb,
    );
    return this;
  }

  /** (4.1) */
  private attenuationDb(): number {
    const { link, diffraction, scatter } = this;
    diffraction.fit(link);
    if (link.distanceM < link.smoothHorizonsM) {
      this.regime = 'line-of-sight';
      return lineOfSightDb(link, diffraction);
    }
    scatter.fit(link, diffraction);
    const isScatter = link.distanceM > scatter.onsetM;
    this.regime = isScatter ? 'troposcatter' : 'diffraction';
    return isScatter ? scatter.atDb(link.distanceM) : diffraction.atDb(link.distanceM);
  }
}

function requirePositive(name: string, value: number): void {
  if (value > 0 && value < Infinity) return;
  throw new RangeError(`ITM needs a positive ${name}, not ${value}`);
}
