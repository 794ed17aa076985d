import { timeJson as anyTimeJson } from '@breakwater/domain/licenses';
import { z } from 'zod';

/** An earlier time is one left unset, or in seconds, and would make a radar look long gone. */
const EARLIEST_MS = Date.UTC(2020, 0);

export const timeJson = anyTimeJson.refine((timeMs) => timeMs >= EARLIEST_MS, {
  error: 'must be in 2020 or later',
});

export const operatorIdJson = z
  .string()
  .regex(/^[\w.]{1,32}$/, { error: 'must be 1 to 32 letters, digits, dots or underscores' });

/** A sensor's, a chain's or an event's. */
export const escIdJson = z.string().regex(/^[\w.-]{1,64}$/, {
  error: 'must be 1 to 64 letters, digits, dots, dashes or underscores',
});

export const MAX_DPA_IDS = 32;
export const MAX_RANGES = 15;
