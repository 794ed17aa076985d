import type { CouplingResult } from './couplings.ts';
import type { IapDevice, IapEntity } from './entity.ts';
import { inTurn } from './in-turn.ts';
import { iapPoints } from './points.ts';
import { receiverOf, type IapWorkers } from './workers.ts';

/** About a tenth of a second, so that a radio waiting for a large area has all the workers. */
const PATHS_PER_JOB = 4096;

/** Each device's coupling to every point of an entity: four bytes a point. */
export async function coupleDevices(
  entity: IapEntity,
  devices: readonly IapDevice[],
  workers: IapWorkers,
): Promise<CouplingResult[]> {
  if (devices.length === 0) return [];
  const found = await receiverOf(entity, workers);
  if ('missing' in found) return devices.map(() => found);

  const points = iapPoints(entity);
  const pointCount = points.length / 2;
  const pointsPerJob = Math.min(pointCount, PATHS_PER_JOB);
  const devicesPerJob = Math.floor(PATHS_PER_JOB / pointsPerJob);
  const stretches = Math.ceil(pointCount / pointsPerJob);
  const results = devices.map((): CouplingResult => ({ coupling: new Float32Array(pointCount) }));
  const jobs = stretches * Math.ceil(devices.length / devicesPerJob);
  await inTurn(jobs, workers.atOnce, async (job) => {
    const firstPoint = (job % stretches) * pointsPerJob;
    const firstDevice = Math.floor(job / stretches) * devicesPerJob;
    const parts = await workers.couple({
      receiver: found.receiver,
      points: points.slice(2 * firstPoint, 2 * (firstPoint + pointsPerJob)),
      devices: devices.slice(firstDevice, firstDevice + devicesPerJob),
      isRepeated: false,
    });
    parts.forEach((part, index) => {
      const whole = results[firstDevice + index];
      if ('missing' in part) results[firstDevice + index] = part;
      else if ('coupling' in whole) whole.coupling.set(part.coupling, firstPoint);
    });
  });
  return results;
}
