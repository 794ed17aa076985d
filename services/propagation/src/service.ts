import {
  requireSetting,
  serveGrpc,
  workOnQueue,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { ComputePool } from './compute/mod.ts';
import { runJob } from './jobs.ts';

/** A stateless worker: any number may pull from the one queue. */
export async function startPropagation(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, logger } = context;
  const { missingTerrain, threads, tileMemoryMb } = settings;
  const pool = await ComputePool.start({
    dataDir: requireSetting(settings, 'data'),
    missingTerrain,
    threads,
    tileMemoryMb,
  });
  lifetime.defer(() => pool.close());

  const nats = await context.nats();
  await workOnQueue(nats, lifetime, threads, (job, lane) =>
    runJob(pool, job, { urgent: lane === 'urgent' }, logger),
  );
  return serveGrpc(context, { checkReady: () => nats.rtt() });
}
