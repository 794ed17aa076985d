import { FaultKind, type Explanation, type Fault, type Outcome } from '@breakwater/contracts';

/** The response codes of the SAS-CBSD protocol v1.2 (WINNF-TS-0016). */
export const RESPONSE_CODES = {
  SUCCESS: 0,
  VERSION: 100,
  BLACKLISTED: 101,
  MISSING_PARAM: 102,
  INVALID_VALUE: 103,
  CERT_ERROR: 104,
  DEREGISTER: 105,
  REG_PENDING: 200,
  GROUP_ERROR: 201,
  UNSUPPORTED_SPECTRUM: 300,
  INTERFERENCE: 400,
  GRANT_CONFLICT: 401,
  TERMINATED_GRANT: 500,
  SUSPENDED_GRANT: 501,
  UNSYNC_OP_PARAM: 502,
} as const;

export const SUCCESS: Outcome = { code: RESPONSE_CODES.SUCCESS, message: 'Success', data: [] };

export function refusal(
  name: Exclude<keyof typeof RESPONSE_CODES, 'SUCCESS'>,
  message: string,
  data: string[] = [],
): Outcome {
  return { code: RESPONSE_CODES[name], message, data };
}

export function invalidValue(field: string, problem: string): Outcome {
  return refusal('INVALID_VALUE', `${field} ${problem}`, [field]);
}

export function describeExplanation({ text, rule }: Explanation): string {
  return `${text.replace(/\.$/, '')} (${rule})`;
}

export function describeFaults(faults: Fault[]): string {
  return faults.map(({ field, problem }) => `${field} ${problem}`).join('; ');
}

export function refuseMissing(faults: Fault[]): Outcome | undefined {
  return refuseFaults('MISSING_PARAM', faults, FaultKind.MISSING);
}

export function refuseInvalid(faults: Fault[]): Outcome | undefined {
  return refuseFaults('INVALID_VALUE', faults, FaultKind.INVALID);
}

function refuseFaults(
  name: 'MISSING_PARAM' | 'INVALID_VALUE',
  allFaults: Fault[],
  kind: FaultKind,
): Outcome | undefined {
  const faults = allFaults.filter((fault) => fault.kind === kind);
  if (faults.length === 0) return undefined;
  return refusal(
    name,
    describeFaults(faults),
    faults.map(({ field }) => field),
  );
}

/** UTC as YYYY-MM-DDThh:mm:ssZ. The protocol has no fractions of a second. */
export function protocolTime(timeMs: number): string {
  return `${new Date(timeMs).toISOString().slice(0, 19)}Z`;
}

/** A transmit time that is strictly in the past even after it is cut to whole seconds. */
export function stopTransmittingMs(nowMs: number): number {
  return nowMs - 1000;
}
