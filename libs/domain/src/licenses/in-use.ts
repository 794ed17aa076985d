import { RadioStatus, TerminationReason, type Radio } from '@breakwater/contracts';
import type { LicensesView } from './view.ts';

const IDLE_LIMIT_MS = 7 * 86_400_000;

/**
 * Whether a radio counts toward its PPA's contour (TS-0112 R0-SGN-04 a ii). Heartbeats leave no
 * event, so a live grant stands for contact: the grant service ends it after seven silent days.
 */
export function isInUse(view: LicensesView, radio: Radio, nowMs: number): boolean {
  if (radio.status !== RadioStatus.REGISTERED) return false;
  const ending = view.tables.grantEndings.get(radio.cbsdId);
  if (ending?.silent && radio.lastRecordedContactMs < ending.atMs) return false;
  const heldUntilMs = radio.grants.map(({ termination, expiresAtMs }) =>
    termination && termination.reason !== TerminationReason.EXPIRED
      ? (ending?.atMs ?? 0)
      : expiresAtMs,
  );
  return nowMs - Math.max(radio.lastRecordedContactMs, ...heldUntilMs) < IDLE_LIMIT_MS;
}
