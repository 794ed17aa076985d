// The id of a simulated detection spells out its channels and its DPA, so nothing need be stored.
import type { FrequencyRange } from '@breakwater/contracts';
import { CHANNEL_WIDTH_HZ } from '@breakwater/domain';
import { z } from 'zod';

const TRIGGER_ID = /^(\d{1,4})-(\d{1,4}):(.+)$/s;
const HIGHEST_MHZ = 9990;

/** A detection takes whole channels, and only the whole of a channel can be cleared again. */
export function triggerIdOf(dpaId: string, { lowHz, highHz }: FrequencyRange): string {
  const lowMhz = (Math.floor(lowHz / CHANNEL_WIDTH_HZ) * CHANNEL_WIDTH_HZ) / 1e6;
  const highMhz = (Math.ceil(highHz / CHANNEL_WIDTH_HZ) * CHANNEL_WIDTH_HZ) / 1e6;
  return `${Math.max(lowMhz, 0)}-${Math.min(highMhz, HIGHEST_MHZ)}:${dpaId}`;
}

export const triggerIdJson: z.ZodType<{ dpaId: string; range: FrequencyRange }> = z
  .string()
  .max(1000)
  .regex(TRIGGER_ID, { error: 'must be one that trigger/esc_detection gave' })
  .transform((triggerId) => {
    const [, lowMhz, highMhz, dpaId] = TRIGGER_ID.exec(triggerId)!;
    return { dpaId, range: { lowHz: Number(lowMhz) * 1e6, highHz: Number(highMhz) * 1e6 } };
  });
