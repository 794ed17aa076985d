import { HealthDefinition } from '@breakwater/contracts';
import { Client, credentials, Metadata, type ServiceError } from '@grpc/grpc-js';
import { UnavailableError } from './errors.ts';
import {
  CHANNEL_OPTIONS,
  describeMethod,
  ERROR_STATUSES,
  TOKEN_HEADER,
  type GrpcDefinition,
  type GrpcMethods,
} from './grpc-definition.ts';
import type { Lifetime } from './lifetime.ts';
import type { ServiceContext } from './service.ts';
import { requireSetting, type SettingName } from './settings.ts';
import { inSpan, traceHeaders } from './telemetry.ts';

/** Half of the usual heartbeat interval. */
export const GRPC_DEADLINE_MS = 30_000;

export interface GrpcClientOptions {
  /** HOST:PORT */
  address: string;
  token?: string;
  lifetime: Lifetime;
  /** Per call. */
  deadlineMs?: number;
}

export function connectGrpc<Definition extends GrpcDefinition>(
  definition: Definition,
  { address, token, lifetime, deadlineMs = GRPC_DEADLINE_MS }: GrpcClientOptions,
): GrpcMethods<Definition> {
  const client = new Client(address, credentials.createInsecure(), {
    ...CHANNEL_OPTIONS,
    // Internal traffic never goes through a proxy that the environment names.
    'grpc.enable_http_proxy': 0,
    // The default grows to two minutes, which is longer than radios can wait.
    'grpc.initial_reconnect_backoff_ms': 200,
    'grpc.max_reconnect_backoff_ms': 2000,
  });
  lifetime.defer(() => client.close());

  const methods = Object.entries(definition.methods).map(([name, method]) => {
    const { path, requestSerialize, responseDeserialize } = describeMethod(definition, method);
    const send = (request: unknown): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const metadata = new Metadata();
        for (const [key, value] of Object.entries(traceHeaders())) metadata.set(key, value);
        if (token !== undefined) metadata.set(TOKEN_HEADER, token);
        client.makeUnaryRequest(
          path,
          requestSerialize,
          responseDeserialize,
          request,
          metadata,
          { deadline: Date.now() + deadlineMs },
          (error, response) => (error ? reject(errorFrom(error)) : resolve(response)),
        );
      });
    const traced = (request: unknown): Promise<unknown> =>
      inSpan(path.slice(1), { kind: 'CLIENT' }, () => send(request));
    return [name, traced];
  });
  return Object.fromEntries(methods) as GrpcMethods<Definition>;
}

function errorFrom({ code, details }: ServiceError): Error {
  const Kind = ERROR_STATUSES.find((known) => known.code === code)?.kind ?? UnavailableError;
  return new Kind(details);
}

type AddressSetting = Extract<SettingName, `${string}Address`>;

/** Connects one service to another, whose address a setting gives. */
export function connectService<Definition extends GrpcDefinition>(
  { settings, lifetime }: ServiceContext,
  definition: Definition,
  setting: AddressSetting,
  deadlineMs?: number,
): GrpcMethods<Definition> {
  const address = requireSetting(settings, setting);
  return connectGrpc(definition, { address, token: settings.grpcToken, lifetime, deadlineMs });
}

/** Returns a function that tells whether another service is ready for traffic. */
export function connectHealth(
  context: ServiceContext,
  setting: AddressSetting,
): () => Promise<boolean> {
  const health = connectService(context, HealthDefinition, setting, 3000);
  return () =>
    health.check({ service: '' }).then(
      ({ status }) => status === 'SERVING',
      () => false,
    );
}
