import type { Settings } from '@breakwater/runtime';
import type { Network } from './network.ts';

/** TS-0112 R2-ESC-12 a vi. */
export const REQUIRED_HOLD_S = 7200;

/** Radios have this long to stop (R0-SGN-13 a ii), so what is foreseen begins this much earlier. */
export const CLEARING_TIME_MS = 300_000;

export interface Policy {
  timeoutMs: number;
  burstCount: number;
  windowMs: number;
  holdMs: number;
  longestExtensionMs: number;
}

/** What every decision is given. */
export interface Situation {
  network: Network;
  policy: Policy;
  nowMs: number;
}

/** Only a trial, which protects no real radar, may have a shorter hold than the standard's. */
export function policyOf(settings: Settings, isTrial: boolean): Policy {
  return {
    timeoutMs: settings.escTimeoutSeconds * 1000,
    burstCount: settings.escBursts,
    windowMs: settings.escWindowSeconds * 1000,
    holdMs: Math.max(settings.escHoldSeconds, isTrial ? 0 : REQUIRED_HOLD_S) * 1000,
    longestExtensionMs: settings.escExtensionSeconds * 1000,
  };
}
