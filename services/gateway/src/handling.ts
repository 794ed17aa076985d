// What the radio routes and the admin routes have in common.
import { randomUUID } from 'node:crypto';
import type { Caller } from '@breakwater/contracts';
import type { ClientIdentity } from '@breakwater/pki';
import {
  GRPC_DEADLINE_MS,
  inSpan,
  InvalidRequestError,
  messageOf,
  NotFoundError,
  UnavailableError,
  type Logger,
} from '@breakwater/runtime';
import { HttpError, type DoorRequest, type DoorResponse } from './door/mod.ts';

const RETRY_AFTER_S = '2';

export function callerOf(client: ClientIdentity, role: string, nowMs: number): Caller {
  const fingerprint = client.fingerprint256.replaceAll(':', '').toLowerCase();
  return {
    actor: `${role}:${client.commonName} sha256:${fingerprint}`,
    requestId: randomUUID(),
    deadlineMs: nowMs + GRPC_DEADLINE_MS,
  };
}

export function requirePost({ method }: DoorRequest): void {
  if (method !== 'POST') throw new HttpError(405, 'this route takes POST', { allow: 'POST' });
}

/**
 * Runs a route in a span of its own. Any failure of ours becomes HTTP 503, which radios retry,
 * and never a response code that would make them drop a registration or a grant.
 */
export function traced(
  spanName: string,
  { headers }: DoorRequest,
  logger: Logger,
  answer: () => Promise<DoorResponse>,
): Promise<DoorResponse> {
  const parent = (name: string): string | undefined => headers[name]?.toString();
  return inSpan(spanName, { kind: 'SERVER', parent }, async () => {
    try {
      return await answer();
    } catch (error) {
      if (error instanceof HttpError) throw error;
      if (error instanceof InvalidRequestError) throw new HttpError(400, error.message);
      if (error instanceof NotFoundError) throw new HttpError(404, error.message);
      if (error instanceof UnavailableError)
        logger.warn({ reason: messageOf(error) }, `${spanName} is unavailable`);
      else logger.error({ err: error }, `${spanName} failed`);
      throw new HttpError(503, 'the SAS cannot answer now; try again', {
        'retry-after': RETRY_AFTER_S,
      });
    }
  });
}

/** The same, for a route whose answer is JSON with status 200. */
export function answerTraced(
  spanName: string,
  request: DoorRequest,
  logger: Logger,
  answer: () => Promise<unknown>,
): Promise<DoorResponse> {
  return traced(spanName, request, logger, async () => ({ status: 200, body: await answer() }));
}
