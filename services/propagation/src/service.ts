import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import {
  requireSetting,
  serveGrpc,
  workOnQueue,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { ComputePool } from './compute/mod.ts';
import { DataFingerprint } from './data-fingerprint.ts';
import { runJob } from './jobs.ts';
import { PathCache } from './path-cache.ts';
import { prepareSurveys } from './survey-job.ts';

/** A stateless worker: any number may pull from the one queue. */
export async function startPropagation(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime, logger } = context;
  const { missingTerrain, threads, tileMemoryMb } = settings;
  const dataDir = requireSetting(settings, 'data');
  const fingerprint = new DataFingerprint(dataDir);
  // The built file names its chunks by their hashes, so any change to a model changes it.
  const threadUrl = new URL('./compute.thread.js', import.meta.url);
  const model = createHash('sha256').update(readFileSync(threadUrl)).digest('hex');
  const pool = await ComputePool.start({
    dataDir,
    threadUrl,
    missingTerrain,
    threads,
    tileMemoryMb,
  });
  lifetime.defer(() => pool.close());
  await prepareSurveys(pool);

  const nats = await context.nats();
  const paths = new PathCache(nats, logger, {
    version() {
      const data = fingerprint.current();
      return data && `${model} ${data} ${missingTerrain}`;
    },
  });
  await workOnQueue(nats, lifetime, threads, (job, lane) =>
    runJob(pool, job, { urgent: lane === 'urgent' }, logger, paths),
  );
  return serveGrpc(context, { checkReady: () => nats.rtt() });
}
