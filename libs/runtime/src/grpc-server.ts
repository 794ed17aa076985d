import { createHash, timingSafeEqual } from 'node:crypto';
import { HealthDefinition } from '@breakwater/contracts';
import { Server, ServerCredentials, status, type handleUnaryCall } from '@grpc/grpc-js';
import { hostAndPort } from './addresses.ts';
import { messageOf } from './errors.ts';
import {
  CHANNEL_OPTIONS,
  describeMethod,
  ERROR_STATUSES,
  TOKEN_HEADER,
  type GrpcDefinition,
  type GrpcMethods,
} from './grpc-definition.ts';
import type { RunningService, ServiceContext } from './service.ts';
import { inSpan } from './telemetry.ts';

const DRAIN_LIMIT_MS = 5000;

export interface GrpcApi<Definition extends GrpcDefinition> {
  definition: Definition;
  methods: GrpcMethods<Definition>;
}

export interface GrpcServerOptions<Definition extends GrpcDefinition> {
  /** Absent for a service that answers health checks only. */
  api?: GrpcApi<Definition>;
  /** Further services on the same listener, each a `GrpcApi` of its own definition. */
  moreApis?: { definition: GrpcDefinition; methods: object }[];
  /** Rejects while the service should get no traffic. */
  checkReady: () => Promise<unknown>;
}

type Handler = (request: unknown) => Promise<unknown>;

/** Serves until the context's lifetime ends, then lets the calls in flight finish. */
export async function serveGrpc<Definition extends GrpcDefinition>(
  context: ServiceContext,
  { api, moreApis = [], checkReady }: GrpcServerOptions<Definition>,
): Promise<RunningService> {
  const server = new Server(CHANNEL_OPTIONS);
  const add = (
    definition: GrpcDefinition,
    name: string,
    handle: handleUnaryCall<unknown, unknown>,
  ): void =>
    server.addService(
      { [name]: describeMethod(definition, definition.methods[name]) },
      { [name]: handle },
    );

  // Probes carry no token and leave no trace. The name "liveness" asks only whether we still run.
  add(HealthDefinition, 'check', (call, reply) => {
    const { service } = call.request as { service: string };
    (service === 'liveness' ? Promise.resolve() : checkReady()).then(
      () => reply(null, { status: 'SERVING' }),
      () => reply(null, { status: 'NOT_SERVING' }),
    );
  });
  for (const { definition, methods } of [...(api ? [api] : []), ...moreApis]) {
    for (const [name, handler] of Object.entries(methods as Record<string, Handler>)) {
      const spanName = `${definition.fullName}/${definition.methods[name].name}`;
      add(definition, name, unaryCall(context, spanName, handler));
    }
  }

  const { grpcHost, grpcPort } = context.settings;
  const wanted = hostAndPort(grpcHost, grpcPort);
  const port = await new Promise<number>((resolve, reject) => {
    server.bindAsync(wanted, ServerCredentials.createInsecure(), (error, bound) => {
      if (error) reject(new Error(`cannot listen for gRPC on ${wanted}: ${error.message}`));
      else resolve(bound);
    });
  });
  context.lifetime.defer(async () => {
    const limit = setTimeout(() => server.forceShutdown(), DRAIN_LIMIT_MS);
    await new Promise((resolve) => server.tryShutdown(resolve));
    clearTimeout(limit);
  });
  return { grpcAddress: hostAndPort(grpcHost, port) };
}

function unaryCall(
  { settings, logger }: ServiceContext,
  spanName: string,
  handler: Handler,
): handleUnaryCall<unknown, unknown> {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  const expectedToken = settings.grpcToken === undefined ? undefined : digest(settings.grpcToken);
  return (call, reply) => {
    const header = (name: string): string | undefined => call.metadata.get(name)[0]?.toString();
    if (expectedToken && !timingSafeEqual(expectedToken, digest(header(TOKEN_HEADER) ?? ''))) {
      reply({ code: status.UNAUTHENTICATED, details: 'the call lacks the right --grpc-token' });
      return;
    }
    inSpan(spanName, { kind: 'SERVER', parent: header }, () => handler(call.request)).then(
      (response) => reply(null, response),
      (error: unknown) => {
        const known = ERROR_STATUSES.find(({ kind }) => error instanceof kind);
        if (!known) logger.error({ err: error }, `${spanName} failed`);
        // Details travel in an HTTP/2 header, which must stay small.
        const details = known ? messageOf(error).slice(0, 1000).toWellFormed() : 'internal error';
        reply({ code: known?.code ?? status.INTERNAL, details });
      },
    );
  };
}
