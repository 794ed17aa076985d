// Grants as rows of numbers, which cross threads and the network far quicker than objects with ids.

import { EnhancementTable, type Enhancement } from '../enhancement.ts';
import { commonDeviceIdOf, commonIdOf, type ProtectedGrant } from '../grant.ts';
import { drawKeyOf } from './draws.ts';

export interface PackedGrant extends Omit<
  ProtectedGrant,
  'id' | 'deviceId' | 'commonId' | 'commonDeviceId'
> {
  /** The same for all grants of one device. */
  device: number;
  grantDrawKey: number;
  deviceDrawKey: number;
}

const WIDTH = 13;
const CATEGORY_B = 1;
const INDOOR = 2;
const ABOVE_SEA = 4;
/** Above the flags stands 1 + the number of the grant's enhancement, or 0. */
const FLAG_BITS = 3;

/** A grant is then known by its index. Enhancements go into the table, and travel beside the rows. */
export function packGrants(
  grants: readonly ProtectedGrant[],
  enhancements = new EnhancementTable(),
): Float64Array {
  const packed = new Float64Array(WIDTH * grants.length);
  const devices = new Map<string, number>();
  let at = 0;
  for (const grant of grants) {
    const { position, antenna, enhancement, range, deviceId } = grant;
    if (!devices.has(deviceId)) devices.set(deviceId, devices.size);
    packed[at++] = position.latDeg;
    packed[at++] = position.lonDeg;
    packed[at++] = grant.heightM;
    packed[at++] =
      (grant.category === 'A' ? 0 : CATEGORY_B) +
      (grant.indoor ? INDOOR : 0) +
      (grant.heightType === 'AMSL' ? ABOVE_SEA : 0) +
      (enhancement ? (1 + enhancements.numberOf(enhancement)) << FLAG_BITS : 0);
    packed[at++] = antenna.peakGainDbi;
    packed[at++] = antenna.azimuthDeg ?? 0;
    // An antenna with no azimuth is omnidirectional, as is one with a beamwidth of 0.
    packed[at++] = antenna.azimuthDeg === undefined ? 0 : (antenna.beamwidthDeg ?? 0);
    packed[at++] = grant.maxEirpDbmPerMhz;
    packed[at++] = range.lowHz;
    packed[at++] = range.highHz;
    packed[at++] = devices.get(deviceId)!;
    packed[at++] = drawKeyOf(commonIdOf(grant));
    packed[at++] = drawKeyOf(commonDeviceIdOf(grant));
  }
  return packed;
}

export class GrantReader {
  readonly count: number;
  private readonly grant: PackedGrant = {
    position: { latDeg: NaN, lonDeg: NaN },
    heightM: NaN,
    heightType: 'AGL',
    category: 'A',
    indoor: false,
    antenna: { peakGainDbi: NaN, azimuthDeg: NaN, beamwidthDeg: NaN },
    enhancement: undefined,
    maxEirpDbmPerMhz: NaN,
    range: { lowHz: NaN, highHz: NaN },
    device: NaN,
    grantDrawKey: NaN,
    deviceDrawKey: NaN,
  };

  /** Without `enhancements`, grants are read without theirs. */
  constructor(
    private readonly packed: Float64Array,
    private readonly enhancements?: readonly Enhancement[],
  ) {
    this.count = packed.length / WIDTH;
    if (!Number.isInteger(this.count)) throw new RangeError('The packed grants are cut short');
  }

  /** The next call overwrites the result. */
  read(index: number): PackedGrant {
    const { packed, grant } = this;
    const at = WIDTH * index;
    grant.position.latDeg = packed[at];
    grant.position.lonDeg = packed[at + 1];
    grant.heightM = packed[at + 2];
    const flags = packed[at + 3];
    grant.category = flags & CATEGORY_B ? 'B' : 'A';
    grant.indoor = (flags & INDOOR) !== 0;
    grant.heightType = flags & ABOVE_SEA ? 'AMSL' : 'AGL';
    const enhanced = flags >> FLAG_BITS;
    grant.enhancement = enhanced > 0 ? this.enhancements?.[enhanced - 1] : undefined;
    grant.antenna.peakGainDbi = packed[at + 4];
    grant.antenna.azimuthDeg = packed[at + 5];
    grant.antenna.beamwidthDeg = packed[at + 6];
    grant.maxEirpDbmPerMhz = packed[at + 7];
    grant.range.lowHz = packed[at + 8];
    grant.range.highHz = packed[at + 9];
    grant.device = packed[at + 10];
    grant.grantDrawKey = packed[at + 11];
    grant.deviceDrawKey = packed[at + 12];
    return grant;
  }
}
