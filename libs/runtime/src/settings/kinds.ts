// The kinds of value that a setting can have.
import { z } from 'zod';

export const DAY_S = 86_400;

export function whole(least: number, most: number): z.ZodType<number> {
  const error = `expected a whole number from ${least} to ${most}`;
  const digits = z.string().trim().regex(/^\d+$/).transform(Number);
  return z
    .union([z.number(), digits], { error })
    .pipe(z.number().int({ error }).min(least, { error }).max(most, { error }));
}

export function list(item: z.ZodType<string, string>): z.ZodType<string[]> {
  return z
    .string()
    .transform((items) => items.split(',').map((entry) => entry.trim()))
    .pipe(z.array(item));
}

export const text = z.string().min(1, { error: 'expected a value' });
export const port = whole(0, 65_535);
export const webUrl = z.url({ protocol: /^https?$/, error: 'expected an http:// or https:// URL' });
export const natsUrl = z.url({ protocol: /^(nats|tls)$/, error: 'expected nats://HOST:PORT' });
export const address = z.string().regex(/^\S+:\d+$/, { error: 'expected HOST:PORT' });
export const credentials = z.string().regex(/:/, { error: 'expected USER:PASSWORD' });
export const onOrOff = z.union([z.boolean(), z.stringbool()], { error: 'expected on or off' });
