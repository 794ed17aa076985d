import { climateCurveDb, frequencyFactor, type ClimateCurves } from './climates.ts';
import {
  limitGainDb,
  timeDeviationDb,
  zeroLossDistribution,
  type LossDistribution,
} from './distribution.ts';
import type { Link } from './link.ts';

/** ITM's "mdvar": one of the four services (NTIA Report 82-100 §6.3), plus either or both options. */
export const VariabilityMode = {
  singleMessage: 0,
  individual: 1,
  mobile: 2,
  broadcast: 3,
  withoutLocation: 10,
  withoutSituation: 20,
} as const;

/** The spread of loss over time, locations and situations (§5). */
export class Variability {
  readonly overTime: LossDistribution = zeroLossDistribution();
  /** Whether the mode was unknown, and single-message service is used in its place. */
  readonly isSubstituted: boolean;
  /** The largest deviate that the last quantile used. */
  largestDeviate = 0;

  private readonly service: number;
  private readonly hasLocation: boolean;
  private readonly hasSituation: boolean;
  private locationSigmaDb = NaN;
  private situationSigmaDb = NaN;

  constructor(mode: number) {
    this.hasSituation = mode < VariabilityMode.withoutSituation;
    const rest = this.hasSituation ? mode : mode - VariabilityMode.withoutSituation;
    this.hasLocation = rest < VariabilityMode.withoutLocation;
    const service = this.hasLocation ? rest : rest - VariabilityMode.withoutLocation;
    this.isSubstituted = ![0, 1, 2, 3].includes(service);
    this.service = this.isSubstituted ? VariabilityMode.singleMessage : service;
  }

  prepare(link: Link, climate: ClimateCurves, referenceDb: number): void {
    const { distanceM, waveNumberPerM } = link;
    // (5.3), with a_1³ / D_1 as ITS rounds it.
    const reachM =
      Math.sqrt(18e6 * link.tx.effectiveHeightM) +
      Math.sqrt(18e6 * link.rx.effectiveHeightM) +
      Math.cbrt(575.7e12 / waveNumberPerM);
    const effectiveKm =
      distanceM < reachM ? (130 * distanceM) / reachM : 130 + (distanceM - reachM) / 1000; // (5.4)

    const { overTime } = this;
    overTime.fixedLossDb = 32.45 + 20 * Math.log10((link.frequencyMhz * distanceM) / 1000);
    overTime.medianAttenuationDb = referenceDb - climateCurveDb(climate.median, effectiveKm);
    overTime.fadeSigmaDb =
      climateCurveDb(climate.fade, effectiveKm) *
      frequencyFactor(climate.fadeFactor, waveNumberPerM);
    overTime.enhancementSigmaDb =
      climateCurveDb(climate.enhancement, effectiveKm) *
      frequencyFactor(climate.enhancementFactor, waveNumberPerM);
    overTime.ductingDeviate = climate.ducting[0];
    overTime.ductingSigmaDb = climate.ducting[1] * overTime.enhancementSigmaDb; // (5.8)

    const roughness = this.hasLocation ? waveNumberPerM * link.irregularityOverM(distanceM) : 0;
    this.locationSigmaDb = (10 * roughness) / (roughness + 13); // (5.9)
    this.situationSigmaDb = this.hasSituation ? 5 + 3 * Math.exp(-effectiveKm / 100) : 0; // (5.10)
    this.largestDeviate = 0;
  }

  /** (5.1), (5.2). Services other than broadcast merge kinds of variability under one deviate. */
  lossDb(timeDeviate: number, locationDeviate: number, situation: number): number {
    const { service, overTime, locationSigmaDb } = this;
    const time = service === VariabilityMode.singleMessage ? situation : timeDeviate;
    let location = situation;
    if (service === VariabilityMode.mobile) location = time;
    if (service === VariabilityMode.broadcast) location = locationDeviate;
    this.largestDeviate = Math.max(Math.abs(time), Math.abs(location), Math.abs(situation));

    const timeDb = timeDeviationDb(overTime, time);
    const timeSigmaDb = time === 0 ? overTime.enhancementSigmaDb : timeDb / time;
    const locationDb = locationSigmaDb * location;
    let variance =
      this.situationSigmaDb ** 2 +
      timeDb ** 2 / (7.8 + situation ** 2) +
      locationDb ** 2 / (24 + situation ** 2); // (5.11)
    let deviationDb = 0;
    switch (service) {
      case VariabilityMode.singleMessage:
        variance += timeSigmaDb ** 2 + locationSigmaDb ** 2;
        break;
      case VariabilityMode.individual:
        variance += locationSigmaDb ** 2;
        deviationDb = timeDb;
        break;
      case VariabilityMode.mobile:
        deviationDb = time * Math.hypot(timeSigmaDb, locationSigmaDb);
        break;
      default:
        deviationDb = timeDb + locationDb;
    }
    deviationDb += situation * Math.sqrt(variance);
    return overTime.fixedLossDb + limitGainDb(overTime.medianAttenuationDb - deviationDb);
  }
}
