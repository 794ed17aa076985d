// EscOperatorService, for the client of one connection.
import { once } from 'node:events';
import {
  Server,
  status,
  type handleUnaryCall,
  type ServerDuplexStream,
  type StatusObject,
} from '@grpc/grpc-js';
import {
  EscOperatorServiceDefinition,
  type EnrollSensorRequest,
  type StreamReportsResponse,
} from '@breakwater/contracts';
import type { ClientIdentity } from '@breakwater/pki';
import { describeMethod, untraced, type Logger } from '@breakwater/runtime';
import type { DoorRequest, HttpError } from '../door/mod.ts';
import { answerTraced } from '../handling.ts';
import { enrollmentToJson, readReportMessage } from './grpc-messages.ts';
import type { OperatorCall, OperatorDesk } from './operator-desk.ts';

/** Decoding swells a message, and 2,000 items of each kind need far less. */
const MAX_MESSAGE_BYTES = 2 * 1024 * 1024;

const SERVER_OPTIONS = {
  'grpc.max_receive_message_length': MAX_MESSAGE_BYTES,
  'grpc.max_concurrent_streams': 16,
  'grpc.max_connection_idle_ms': 75_000,
  'grpc.keepalive_time_ms': 60_000,
  'grpc.enable_channelz': 0,
};

const CODES: Record<number, status> = {
  400: status.INVALID_ARGUMENT,
  403: status.PERMISSION_DENIED,
  404: status.NOT_FOUND,
  429: status.RESOURCE_EXHAUSTED,
};

function statusOf(error: HttpError): Partial<StatusObject> {
  // Details travel in an HTTP/2 header, which must stay small.
  const details = error.message.slice(0, 1000).toWellFormed();
  return { code: CODES[error.status] ?? status.UNAVAILABLE, details };
}

/** `admit` gives the client while its certificate is good, and throws an `HttpError` otherwise. */
export function operatorServer(
  admit: () => ClientIdentity,
  desk: OperatorDesk,
  logger: Logger,
): Server {
  /** Rejects with an `HttpError`, as the same call by HTTPS would. */
  const answer = async (
    pastTheRate: 'refuse' | 'wait',
    work: (call: OperatorCall) => Promise<unknown>,
  ): Promise<unknown> => {
    const answering = untraced(() =>
      answerTraced('gRPC for an ESC', { headers: {} } as DoorRequest, logger, async () =>
        work(await desk.admit(admit(), pastTheRate)),
      ),
    );
    return (await answering).body;
  };
  const unary =
    <Request>(
      work: (request: Request, call: OperatorCall) => Promise<unknown>,
    ): handleUnaryCall<Request, unknown> =>
    ({ request }, reply) =>
      void answer('refuse', (call) => work(request, call)).then(
        (response) => reply(null, response),
        (error: HttpError) => reply(statusOf(error)),
      );

  async function streamReports(
    stream: ServerDuplexStream<Buffer, StreamReportsResponse>,
  ): Promise<void> {
    const cancelled = new AbortController();
    stream.once('cancelled', () => cancelled.abort());
    // A stranger is sent away at once, and not at its first message.
    await answer('wait', () => Promise.resolve());
    for await (const bytes of stream.iterator({ destroyOnReturn: false })) {
      const receipt = await answer('wait', (call) =>
        desk.report(readReportMessage(bytes as Buffer), call),
      );
      if (!stream.write(receipt as StreamReportsResponse))
        await once(stream, 'drain', { signal: cancelled.signal });
    }
    stream.end();
  }

  const definition = EscOperatorServiceDefinition;
  const { methods } = definition;
  const server = new Server(SERVER_OPTIONS);
  server.addService(
    {
      enrollSensor: describeMethod(definition, methods.enrollSensor),
      retireSensor: describeMethod(definition, methods.retireSensor),
      getEscStatus: describeMethod(definition, methods.getEscStatus),
      // A message that cannot be decoded must still be heard of.
      streamReports: {
        ...describeMethod(definition, methods.streamReports),
        requestDeserialize: (bytes: Buffer) => bytes,
      },
    },
    {
      enrollSensor: unary((request: EnrollSensorRequest, call) =>
        desk.enroll(enrollmentToJson(request), call),
      ),
      retireSensor: unary((request, call) => desk.retire(request, call)),
      getEscStatus: unary((_, call) => desk.status(call)),
      streamReports: (stream: ServerDuplexStream<Buffer, StreamReportsResponse>) =>
        void streamReports(stream).catch((error: HttpError) => {
          if (!stream.cancelled) stream.emit('error', statusOf(error));
        }),
    },
  );
  return server;
}
