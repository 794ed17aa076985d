// The purge list of WINNF-TS-0112 R2-SGN-29, which keeps out-of-band emissions from a TT&C station.

import { HEADROOM_DB } from './allocation.ts';
import { INSERTION_LOSS_DB } from './channels.ts';
import type { CouplingResult } from './couplings.ts';
import { fromDb, quotaMw, toDb, type FssEntity, type IapGrant } from './entity.ts';
import { describeDb, explain, type IapExplanation } from './explanation.ts';
import { iapProximity } from './neighborhood.ts';
import { iapPoints, pointAt } from './points.ts';
import { listUnassessed, type Unassessed } from './run.ts';
import { iapSources, type IapSources } from './sources.ts';
import type { IapWorkers } from './workers.ts';

const RULE = 'TS-0112 R2-SGN-29';
const BAND_END_HZ = 3700e6;
/** RefBW */
const REFERENCE_MHZ = 5;
/** R0-DEV-05 e: the mask is higher within 10 MHz of a grant. */
const NEAR_EDGE_HZ = 10e6;
const NEAR_MASK_DBM_PER_MHZ = -13;
const FAR_MASK_DBM_PER_MHZ = -25;

/** An earth station for telemetry, tracking and control. An agreed level is in dBm/MHz. */
export type TtcStation = Omit<FssEntity, 'kind'>;

export interface PurgedGrant {
  grantId: string;
  /** A peer ends its own grants, but they too are left out of IAP (R2-SGN-29 f vi). */
  isPeer: boolean;
  explanation: IapExplanation;
}

export interface PurgeOutcome extends Unassessed {
  purged: PurgedGrant[];
}

/** A device, by those of its grants that have its highest mask. */
interface Emission {
  device: number;
  maskDbmPerMhz: number;
  levelMw: number;
}

/** `allGrants` may be anywhere, and should include the peers'. */
export async function purgeNearStation(
  station: TtcStation,
  allGrants: readonly IapGrant[],
  workers: IapWorkers,
): Promise<PurgeOutcome> {
  // The neighborhood and the paths are those of blocking, and the level that of co-channel.
  const receiver: FssEntity = { ...station, kind: 'fss-blocking' };
  const limitMw = quotaMw({ ...station, kind: 'fss-cochannel' }) * fromDb(-HEADROOM_DB);
  const grants = allGrants.filter(({ position }) => iapProximity(receiver, position) !== 'none');
  const sources = iapSources(grants);
  const points = iapPoints(receiver);
  const job = { receiver, points, devices: sources.devices, isRepeated: true };
  const couplings = grants.length > 0 ? await workers.couple(job) : [];

  const lowHz = Math.max(station.passband.lowHz, BAND_END_HZ);
  const channel = { lowHz, highHz: lowHz + REFERENCE_MHZ * 1e6 };
  const excessesDb = purgeList(sources, couplings, limitMw);
  const purged = grants.flatMap(({ id, isPeer = false }, grant) => {
    const excessDb = excessesDb.get(grant);
    if (excessDb === undefined) return [];
    const what = `Out-of-band emissions would be ${describeDb(excessDb)} over the limit`;
    const where = { point: pointAt(points, 0), channel, excessDb };
    return [{ grantId: id, isPeer, explanation: explain(receiver, what, where, RULE) }];
  });
  return {
    purged,
    ...listUnassessed(grants, (grant) => {
      const result = couplings[sources.grants[grant].device];
      return 'missing' in result ? result.missing : undefined;
    }),
  };
}

/** R2-SGN-29 f ii, in the reference bandwidth and after the station's filter. */
function outOfBandMw(maskDbmPerMhz: number, peakGainDbi: number, coupling: number): number {
  return fromDb(maskDbmPerMhz + peakGainDbi - INSERTION_LOSS_DB) * REFERENCE_MHZ * coupling;
}

function maskDbmPerMhz(highHz: number): number {
  return highHz > BAND_END_HZ - NEAR_EDGE_HZ ? NEAR_MASK_DBM_PER_MHZ : FAR_MASK_DBM_PER_MHZ;
}

/** For each purged grant, by how much it and the devices that stayed would exceed the limit. */
function purgeList(
  { devices, grants }: IapSources,
  couplings: readonly CouplingResult[],
  limitMw: number,
): Map<number, number> {
  const grantsOf = devices.map((): number[] => []);
  grants.forEach(({ device }, grant) => grantsOf[device].push(grant));
  const maskOf = (grant: number): number => maskDbmPerMhz(grants[grant].range.highHz);
  const excessesDb = new Map<number, number>();
  const emissionOf = (device: number): Emission[] => {
    const result = couplings[device];
    const masks = grantsOf[device].filter((grant) => !excessesDb.has(grant)).map(maskOf);
    if ('missing' in result || masks.length === 0) return [];
    const mask = Math.max(...masks);
    const levelMw = outOfBandMw(mask, devices[device].antenna.peakGainDbi, result.coupling[0]);
    return [{ device, maskDbmPerMhz: mask, levelMw }];
  };

  let emissions = devices.flatMap((_, device) => emissionOf(device));
  for (;;) {
    emissions.sort((a, b) => a.levelMw - b.levelMw);
    let sumMw = 0;
    let staying = 0;
    while (staying < emissions.length && sumMw + emissions[staying].levelMw < limitMw) {
      sumMw += emissions[staying++].levelMw;
    }
    const leaving = emissions.splice(staying);
    if (leaving.length === 0) return excessesDb;
    for (const { device, maskDbmPerMhz, levelMw } of leaving) {
      for (const grant of grantsOf[device]) {
        if (maskOf(grant) === maskDbmPerMhz)
          excessesDb.set(grant, toDb((sumMw + levelMw) / limitMw));
      }
    }
    // R2-SGN-29 f v: a device with grants of the lower mask is tried again with those.
    emissions = emissions.concat(leaving.flatMap(({ device }) => emissionOf(device)));
  }
}
