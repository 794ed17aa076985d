import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { GrantServiceDefinition, ProtectionServiceDefinition } from '@breakwater/contracts';
import {
  connectHealth,
  connectService,
  messageOf,
  serveGrpc,
  urlOf,
  type RunningService,
  type ServiceContext,
} from '@breakwater/runtime';
import { renderStatusPage, type Status } from './status-page.ts';

export async function startConsole(context: ServiceContext): Promise<RunningService> {
  const { settings, lifetime } = context;
  const grant = connectService(context, GrantServiceDefinition, 'grantAddress');
  const protection = connectService(
    context,
    ProtectionServiceDefinition,
    'incumbentProtectionAddress',
  );
  const probes = Object.entries({
    registration: connectHealth(context, 'registrationAddress'),
    grant: connectHealth(context, 'grantAddress'),
    'incumbent-protection': connectHealth(context, 'incumbentProtectionAddress'),
    'esc-ingest': connectHealth(context, 'escIngestAddress'),
  });

  async function readiness(): Promise<Status['ready']> {
    return Object.fromEntries(
      await Promise.all(probes.map(async ([name, isReady]) => [name, await isReady()] as const)),
    );
  }

  async function answer(path: string | undefined, response: ServerResponse): Promise<void> {
    const send = (status: number, type: string, body: string): void => {
      const policy = "default-src 'none'; style-src 'unsafe-inline'";
      response.writeHead(status, {
        'content-type': type,
        'content-security-policy': policy,
        'cache-control': 'no-store',
      });
      response.end(body);
    };
    if (path === '/healthz') {
      const ready = await readiness();
      return send(
        Object.values(ready).every(Boolean) ? 200 : 503,
        'application/json',
        JSON.stringify(ready),
      );
    }
    if (path !== '/') return send(404, 'text/plain', 'The pages here are / and /healthz.\n');
    const [ready, counts, dailyRun] = await Promise.all([
      readiness(),
      grant.countRadios({}).catch(() => undefined),
      protection.getDailyRunStatus({}).catch(() => undefined),
    ]);
    send(200, 'text/html; charset=utf-8', renderStatusPage({ ready, counts, dailyRun }));
  }

  const timeouts = {
    headersTimeout: 10_000,
    requestTimeout: 10_000,
    connectionsCheckingInterval: 1000,
  };
  const server = createServer(
    timeouts,
    (request, response) => void answer(request.url?.split('?')[0], response),
  );
  const { consoleHost, consolePort } = settings;
  await once(server.listen(consolePort, consoleHost), 'listening').catch((cause: unknown) => {
    throw new Error(`the status page cannot listen on port ${consolePort}: ${messageOf(cause)}`, {
      cause,
    });
  });
  lifetime.defer(() => server.close().closeAllConnections());

  const urls = { console: urlOf('http', consoleHost, (server.address() as AddressInfo).port) };
  return { ...(await serveGrpc(context, { checkReady: () => Promise.resolve() })), urls };
}
