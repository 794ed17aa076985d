// A model's patterns as circles through the boresight, and the figures that a data sheet gives.
import { enhancedGainDbi } from '@breakwater/antenna';
import type { AntennaPatterns } from '@breakwater/contracts';
import { FIRST_ANGLE_DEG, modelPatternsOf } from '@breakwater/domain/antennas';

const HALF_POWER_DB = 3;

export interface Cut {
  plane: 'azimuth' | 'elevation';
  /** Interpolated in the two-dimensional pattern, and not given as such. */
  isFromGrid: boolean;
  /** For every degree from -180 to 179. */
  gainsDb: number[];
}

export interface CutFigures {
  peakDb: number;
  peakAtDeg: number;
  /** 360 if the gain never falls by 3 dB. */
  beamwidthDeg: number;
  frontToBackDb: number;
}

export function cutsOf(patterns: AntennaPatterns): Cut[] {
  const cuts: Cut[] = [
    { plane: 'azimuth', isFromGrid: false, gainsDb: patterns.azimuthGainsDb },
    { plane: 'elevation', isFromGrid: false, gainsDb: patterns.elevationGainsDb },
  ];
  if (patterns.grid) {
    const antenna = { peakGainDbi: 0, azimuthDeg: 0, ...modelPatternsOf(patterns) };
    const gainDb = (bearingDeg: number, belowDeg: number): number =>
      enhancedGainDbi(antenna, { bearingDeg, elevationDeg: -belowDeg });
    const circle = (gainAt: (angleDeg: number) => number): number[] =>
      Array.from({ length: 360 }, (_, index) => gainAt(FIRST_ANGLE_DEG + index));
    const upright = circle((deg) =>
      Math.abs(deg) <= 90 ? gainDb(0, deg) : gainDb(180, Math.sign(deg) * 180 - deg),
    );
    cuts.push(
      { plane: 'azimuth', isFromGrid: true, gainsDb: circle((deg) => gainDb(deg, 0)) },
      { plane: 'elevation', isFromGrid: true, gainsDb: upright },
    );
  }
  return cuts.filter(({ gainsDb }) => gainsDb.length > 0);
}

export function figuresOf({ gainsDb }: Cut): CutFigures {
  const at = (angleDeg: number): number => gainsDb[(angleDeg - FIRST_ANGLE_DEG + 720) % 360];
  const peakDb = Math.max(...gainsDb);
  const [nearestDeg] = gainsDb
    .flatMap((gainDb, index) => (gainDb === peakDb ? FIRST_ANGLE_DEG + index : []))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  // Rounding flattens a beam's top, whose middle is then the peak. A whole circle has no middle.
  const flatDeg = (way: number): number =>
    gainsDb.findIndex((_, step) => at(nearestDeg + way * step) < peakDb);
  const peakAtDeg = nearestDeg + Math.trunc((flatDeg(1) - flatDeg(-1)) / 2);
  const edgeDb = peakDb - HALF_POWER_DB;
  const reachDeg = (way: number): number => {
    for (let step = 1; step < 360; step++) {
      const [insideDb, outsideDb] = [step - 1, step].map((n) => at(peakAtDeg + way * n));
      if (outsideDb < edgeDb) return step - 1 + (insideDb - edgeDb) / (insideDb - outsideDb);
    }
    return 180;
  };
  const beamwidthDeg = reachDeg(1) + reachDeg(-1);
  return { peakDb, peakAtDeg, beamwidthDeg, frontToBackDb: peakDb - at(peakAtDeg + 180) };
}
