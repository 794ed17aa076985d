import { serveGrpc, type RunningService, type ServiceContext } from '@breakwater/runtime';
import { workWhileAgreed } from './agreement.ts';
import { Workbench } from './workbench.ts';

/** A stateless worker: any number may pull from the one queue. */
export async function startPropagation(context: ServiceContext): Promise<RunningService> {
  const bench = await Workbench.start(context, new URL('./compute.thread.js', import.meta.url));
  const nats = await context.nats();
  workWhileAgreed(context, nats, bench);
  return serveGrpc(context, { checkReady: () => nats.rtt() });
}
