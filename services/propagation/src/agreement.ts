import { hostname } from 'node:os';
import { ModelInputs, WorkerReport } from '@breakwater/contracts';
import { differenceOf, INPUTS_SUBJECT } from '@breakwater/geodata/checksums';
import { Lifetime, pause, workOnQueue, type ServiceContext } from '@breakwater/runtime';
import type { NatsConnection } from 'nats';
import type { Workbench } from './workbench.ts';

const REPORT_MS = 1000;
const LOOK_MS = 50;

/**
 * Takes jobs only while this worker's inputs are the coordinator's, as last heard, so that one with
 * other data leaves the work to the rest. Before any coordinator has answered, it takes them.
 */
export function workWhileAgreed(
  { lifetime, logger, settings }: ServiceContext,
  nats: NatsConnection,
  bench: Workbench,
): void {
  const worker = `${hostname()}, process ${process.pid}`;
  let wanted: ModelInputs | undefined;
  let lastDifference: string | undefined;
  let pulling: Lifetime | undefined;
  // Its last jobs may be waiting for the data, and reports must go on meanwhile.
  let draining: Promise<unknown> = Promise.resolve();
  const stopPulling = (): Promise<unknown> => {
    if (pulling) draining = Promise.all([draining, pulling.end()]);
    pulling = undefined;
    return draining;
  };
  lifetime.defer(stopPulling);

  lifetime.repeat('comparing data with the coordinator', 0, async (signal) => {
    const { inputs, failure } = bench;
    const report = WorkerReport.encode({ worker, inputs, failure }).finish();
    const reply = await nats.request(INPUTS_SUBJECT, report).catch(() => undefined);
    if (reply?.data.length) wanted = ModelInputs.decode(reply.data);
    const difference = inputs && wanted && differenceOf(inputs, wanted);
    if (difference && difference !== lastDifference) {
      logger.error({ difference }, "this worker's data are not the coordinator's; it takes no job");
      // The coordinator may only have been first to see a change in a folder that both share.
      bench.refresh().catch(() => undefined);
    }
    lastDifference = difference;

    if (!inputs || difference) void stopPulling();
    else if (!pulling) {
      const started = new Lifetime(logger);
      await workOnQueue(nats, started, settings.threads, (job, lane) =>
        bench.run(job, { urgent: lane === 'urgent' }),
      ).catch(async (error: unknown) => {
        await pause(REPORT_MS, signal);
        throw error;
      });
      pulling = started;
    }
    for (let waitedMs = 0; waitedMs < REPORT_MS && bench.inputs === inputs; waitedMs += LOOK_MS)
      await pause(LOOK_MS, signal);
  });
}
