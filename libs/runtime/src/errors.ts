/** The service cannot answer safely right now. Callers may try again; radios get HTTP 503. */
export class UnavailableError extends Error {
  override name = 'UnavailableError';
}

/** The request is wrong and changed nothing. */
export class InvalidRequestError extends Error {
  override name = 'InvalidRequestError';
}

export class NotFoundError extends Error {
  override name = 'NotFoundError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
