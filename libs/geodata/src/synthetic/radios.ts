import { coastLonDeg, KM_PER_DEG_LON } from './landscape.ts';

/** A made-up radio, in the field names of the SAS-CBSD protocol (WINNF-TS-0016). */
export interface DemonstrationRadio {
  /** A whole registration request. For Category B, preload it or have an installer sign it. */
  registration: {
    userId: string;
    fccId: string;
    cbsdSerialNumber: string;
    cbsdCategory: 'A' | 'B';
    airInterface: { radioTechnology: string };
    measCapability: string[];
    installationParam: {
      latitude: number;
      longitude: number;
      height: number;
      heightType: 'AGL';
      indoorDeployment: boolean;
      antennaAzimuth: number;
      antennaDowntilt: number;
      antennaGain: number;
      antennaBeamwidth: number;
    };
  };
  /** For its grant request. */
  operationParam: {
    maxEirp: number;
    operationFrequencyRange: { lowFrequency: number; highFrequency: number };
  };
}

const MOST_RADIOS = 1_000_000;
/** Most share the first channel. The last lies above the range that the DPA protects. */
const CHANNELS_MHZ = [3550, 3550, 3560, 3550, 3550, 3600, 3550, 3550, 3550, 3660];
/** The steps of an additive sequence that covers a square evenly, from the plastic number. */
const STEP_NORTH = 0.7548776662466927;
const STEP_INLAND = 0.5698402909980532;

/** Radios on the plain of the demonstration scene. A longer list begins with the shorter one. */
export function demonstrationRadios(count = 60): DemonstrationRadio[] {
  if (!Number.isInteger(count) || count < 0 || count > MOST_RADIOS) {
    throw new RangeError(`The number of radios must be from 0 to ${MOST_RADIOS}, not ${count}`);
  }
  return Array.from({ length: count }, (_, index) => radio(index));
}

function radio(index: number): DemonstrationRadio {
  const isOutdoor = index % 3 === 0;
  const latDeg = 39.1 + 0.8 * ((0.1 + index * STEP_NORTH) % 1);
  // From the foot of the ridge, and thinning out away from the coast.
  const inlandKm = 10 + 45 * ((0.2 + index * STEP_INLAND) % 1) ** 2;
  const lowFrequency = CHANNELS_MHZ[index % CHANNELS_MHZ.length] * 1e6;
  return {
    registration: {
      userId: 'synthetic-operator',
      fccId: isOutdoor ? 'SYNTHETIC-B' : 'SYNTHETIC-A',
      cbsdSerialNumber: `synthetic-${String(index + 1).padStart(4, '0')}`,
      cbsdCategory: isOutdoor ? 'B' : 'A',
      airInterface: { radioTechnology: index % 2 === 0 ? 'NR' : 'E_UTRA' },
      measCapability: [],
      installationParam: {
        latitude: Number(latDeg.toFixed(6)),
        longitude: Number((coastLonDeg(latDeg) + inlandKm / KM_PER_DEG_LON).toFixed(6)),
        height: isOutdoor ? 15 + (index % 4) * 5 : 3,
        heightType: 'AGL',
        indoorDeployment: !isOutdoor,
        antennaAzimuth: isOutdoor ? (index * 35) % 360 : 0,
        antennaDowntilt: isOutdoor ? 4 : 0,
        antennaGain: isOutdoor ? 15 : 3,
        antennaBeamwidth: isOutdoor ? 65 : 360,
      },
    },
    operationParam: {
      maxEirp: isOutdoor ? 30 : 16,
      operationFrequencyRange: { lowFrequency, highFrequency: lowFrequency + 10e6 },
    },
  };
}
