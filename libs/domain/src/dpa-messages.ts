// Between the stored form of a DPA and the one that the protection algorithms take.
import type { DpaCriteria, DpaDefinition } from '@breakwater/contracts';
import type { Dpa, DpaMethod, DpaNeighborhood, DpaParameters } from '@breakwater/protection';
import { shapeFromMessage, shapeToMessage } from './shapes.ts';

export function criteriaToMessage(parameters: DpaParameters): DpaCriteria {
  const { method, thresholdDbmPer10Mhz, radarHeightM, beamwidthDeg, azimuthRange } = parameters;
  const { rule, byCategoryKm, byClassKm, outOfBandKm } = parameters.neighborhood;
  return {
    method,
    thresholdDbmPer10Mhz,
    radarHeightM,
    beamwidthDeg,
    minAzimuthDeg: azimuthRange.minDeg,
    maxAzimuthDeg: azimuthRange.maxDeg,
    neighborhoodRule: rule,
    byCategory: { aKm: byCategoryKm.a, bKm: byCategoryKm.b },
    byClass: byClassKm && {
      aIndoorKm: byClassKm.aIndoor,
      aIndoorLowKm: byClassKm.aIndoorLow,
      aOutdoorKm: byClassKm.aOutdoor,
      aOutdoorLowKm: byClassKm.aOutdoorLow,
      bKm: byClassKm.b,
      bLowKm: byClassKm.bLow,
    },
    outOfBand: { aKm: outOfBandKm.a, bKm: outOfBandKm.b },
  };
}

export function criteriaFromMessage(criteria: DpaCriteria): DpaParameters {
  const { thresholdDbmPer10Mhz, radarHeightM, beamwidthDeg, byCategory, byClass, outOfBand } =
    criteria;
  return {
    method: criteria.method as DpaMethod,
    thresholdDbmPer10Mhz,
    radarHeightM,
    beamwidthDeg,
    azimuthRange: { minDeg: criteria.minAzimuthDeg, maxDeg: criteria.maxAzimuthDeg },
    neighborhood: {
      rule: criteria.neighborhoodRule as DpaNeighborhood['rule'],
      byCategoryKm: { a: byCategory!.aKm, b: byCategory!.bKm },
      byClassKm: byClass && {
        aIndoor: byClass.aIndoorKm,
        aIndoorLow: byClass.aIndoorLowKm,
        aOutdoor: byClass.aOutdoorKm,
        aOutdoorLow: byClass.aOutdoorLowKm,
        b: byClass.bKm,
        bLow: byClass.bLowKm,
      },
      outOfBandKm: { a: outOfBand!.aKm, b: outOfBand!.bKm },
    },
  };
}

export function dpaToMessage(dpa: Dpa): DpaDefinition {
  return {
    dpaId: dpa.id,
    monitoring: dpa.monitoring,
    protectedRanges: [...dpa.protectedRanges],
    criteria: criteriaToMessage(dpa),
    shape: shapeToMessage(dpa.shape),
    protectionPoints: [...dpa.protectionPoints],
  };
}

const dpasByMessage = new WeakMap<DpaDefinition, Dpa>();

/** The same message always gives the same object, whose indexes are then built only once. */
export function dpaFromMessage(message: DpaDefinition): Dpa {
  let dpa = dpasByMessage.get(message);
  if (!dpa) {
    dpa = {
      ...criteriaFromMessage(message.criteria!),
      id: message.dpaId,
      monitoring: message.monitoring as Dpa['monitoring'],
      protectedRanges: message.protectedRanges,
      shape: shapeFromMessage(message.shape!),
      protectionPoints: message.protectionPoints,
    };
    dpasByMessage.set(message, dpa);
  }
  return dpa;
}
