// Made-up sensors and a made-up radar, in the JSON of docs/esc-interface.md.
import { geodesicInverse, type LatLon } from '@breakwater/geo';

export const SIMULATED_OPERATOR_ID = 'simulated';

/** Longer than the default hold and its extension. */
const MEMORY_MS = 3 * 3_600_000;

export interface JsonRange {
  lowFrequency: number;
  highFrequency: number;
}

export interface SimulatedSensor {
  sensorId: string;
  position: LatLon;
  /** Toward the sea. */
  azimuthDeg: number;
  dpaIds: string[];
  frequencyRanges?: JsonRange[];
  reachKm?: number;
  chain?: { chainId: string; place: number };
}

export interface SimulatedRadar {
  position: LatLon;
  frequencyRange: JsonRange;
}

interface Burst {
  sensorId: string;
  time: string;
  frequencyRange: JsonRange;
}

/** The body of `enroll_sensor`. The antenna stands below a cliff, which shields it from the land. */
export function enrollmentOf({
  sensorId,
  position,
  azimuthDeg,
  ...watch
}: SimulatedSensor): object {
  const azimuthRadiationPattern = Array.from({ length: 360 }, (_, angle) => ({
    angle,
    gain: Math.min(angle, 360 - angle) <= 75 ? 6 : -70,
  }));
  const installationParam = {
    latitude: position.latDeg,
    longitude: position.lonDeg,
    height: 10,
    heightType: 'AGL',
    antennaAzimuth: azimuthDeg,
    azimuthRadiationPattern,
  };
  return { record: { id: sensorId, installationParam }, ...watch };
}

export class SensorSimulator {
  radar: SimulatedRadar | undefined;
  /** A faulty sensor says so, and a silent one says nothing. Neither detects. */
  readonly failures = new Map<string, 'faulty' | 'silent'>();
  /** The last of each sensor on each range. */
  readonly #bursts = new Map<string, Burst>();

  /** `detects` decides the fate of each burst that reaches a sensor (TM-18-526, 2.2). */
  constructor(
    readonly sensors: SimulatedSensor[],
    private readonly detects: () => boolean = () => true,
  ) {}

  /** The radar's beam sweeps the coast once. Returns the complete report that follows. */
  scan(nowMs: number): object {
    const time = new Date(nowMs).toISOString();
    const { radar, failures } = this;
    for (const { sensorId, position, reachKm = Infinity } of this.sensors) {
      if (!radar || failures.has(sensorId)) continue;
      if (geodesicInverse(position, radar.position).distanceKm > reachKm) continue;
      if (!this.detects()) continue;
      const { frequencyRange } = radar;
      const key = JSON.stringify([sensorId, frequencyRange]);
      this.#bursts.set(key, { sensorId, time, frequencyRange });
    }
    for (const [key, burst] of this.#bursts) {
      if (Date.parse(burst.time) < nowMs - MEMORY_MS) this.#bursts.delete(key);
    }
    const isHeard = ({ sensorId }: { sensorId: string }): boolean =>
      failures.get(sensorId) !== 'silent';
    return {
      complete: true,
      selfTests: this.sensors
        .filter(isHeard)
        .map(({ sensorId }) => ({ sensorId, time, passed: !failures.has(sensorId) })),
      bursts: [...this.#bursts.values()].filter(isHeard),
    };
  }
}
