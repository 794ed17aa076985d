import { status, type MethodDefinition } from '@grpc/grpc-js';
import { InvalidRequestError, NotFoundError, UnavailableError } from './errors.ts';

interface Codec<Message> {
  encode(message: Message): { finish(): Uint8Array };
  decode(bytes: Uint8Array): Message;
}

interface Method {
  name: string;
  requestStream: boolean;
  responseStream: boolean;
  requestType: Codec<unknown>;
  responseType: Codec<unknown>;
}

/** A service as ts-proto's generic definitions describe it. */
export interface GrpcDefinition {
  fullName: string;
  methods: Record<string, Method>;
}

/** A service's methods as async functions: what a server implements and a client offers. */
export type GrpcMethods<Definition extends GrpcDefinition> = {
  [Name in keyof Definition['methods']]: (
    request: ReturnType<Definition['methods'][Name]['requestType']['decode']>,
  ) => Promise<ReturnType<Definition['methods'][Name]['responseType']['decode']>>;
};

/** Above the largest body that the gateway accepts. */
const MAX_MESSAGE_BYTES = 128 * 1024 * 1024;

export const CHANNEL_OPTIONS = {
  'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
  'grpc.enable_channelz': 0,
};

export const TOKEN_HEADER = 'x-breakwater-token';

/** Errors that keep their kind across a call. Any other reaches the caller as unavailability. */
export const ERROR_STATUSES = [
  { kind: InvalidRequestError, code: status.INVALID_ARGUMENT },
  { kind: NotFoundError, code: status.NOT_FOUND },
  { kind: UnavailableError, code: status.UNAVAILABLE },
];

export function describeMethod(
  service: GrpcDefinition,
  method: Method,
): MethodDefinition<unknown, unknown> {
  const serializer = (codec: Codec<unknown>) => (message: unknown) => {
    const bytes = codec.encode(message).finish();
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  };
  return {
    path: `/${service.fullName}/${method.name}`,
    requestStream: method.requestStream,
    responseStream: method.responseStream,
    requestSerialize: serializer(method.requestType),
    requestDeserialize: (bytes) => method.requestType.decode(bytes),
    responseSerialize: serializer(method.responseType),
    responseDeserialize: (bytes) => method.responseType.decode(bytes),
  };
}
