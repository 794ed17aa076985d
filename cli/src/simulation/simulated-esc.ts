// The two kinds of ESC that a stage can have.
import type { SasClient } from './sas-client.ts';
import { DEMONSTRATION_SHIP, type SensorNetwork } from './sensor-network.ts';
import type { JsonRange } from './sensor-simulator.ts';

export interface ListedDpa {
  dpaId: string;
  monitoring: string;
  protectedRanges: JsonRange[];
}

export interface SimulatedEsc {
  longestPauseMs: number;
  report: () => Promise<void>;
  /** Resolves once the SAS acts on it. */
  setRadar: (dpa: ListedDpa | undefined) => Promise<void>;
}

/** It has no sensors to protect and needs no hold, so it suits any data folder. */
export function reportingEsc(admin: SasClient, watched: ListedDpa[]): SimulatedEsc {
  let radarAt: ListedDpa | undefined;
  let reported = Promise.resolve();
  const send = async (): Promise<void> => {
    const dpas = watched.map((dpa) => ({
      dpaId: dpa.dpaId,
      activeRanges: dpa === radarAt ? dpa.protectedRanges : [],
    }));
    await admin.post('/admin/esc_report', { dpas });
  };
  // One at a time, so that an older report never overtakes a newer one.
  const report = (): Promise<void> => (reported = reported.then(send, send));
  return {
    longestPauseMs: Infinity,
    report,
    setRadar: (dpa) => {
      radarAt = dpa;
      return report();
    },
  };
}

/** The sensors of the synthetic scene, which hear a ship in its DPA. */
export function sensingEsc(network: SensorNetwork): SimulatedEsc {
  const report = async (): Promise<void> => {
    await network.scan();
  };
  return {
    // Each turn of the radar must renew even the demonstration's short hold.
    longestPauseMs: 1000,
    report,
    setRadar: async (dpa) => {
      const frequencyRange = dpa?.protectedRanges[0];
      network.simulator.radar = frequencyRange && { position: DEMONSTRATION_SHIP, frequencyRange };
      await report();
      if (!dpa) await network.awaitEndOfHold();
    },
  };
}
