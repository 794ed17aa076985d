// Checked access to the metadata's fields, for errors that name the field.

import { z } from 'zod';

/** Four times a sweep of 18 channels. */
export const MOST_VALUES = 400_000;

export const count = z.int().min(1).max(MOST_VALUES);
export const offset = z.int().min(0).max(MOST_VALUES);

/** Sensors write null for what they could not measure. */
export function optional<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return schema.nullish().transform((value) => value ?? undefined);
}

/** `path` is where the value stands in the metadata. */
export function checked<Value>(schema: z.ZodType<Value>, value: unknown, path: string): Value {
  const result = schema.safeParse(value, {
    error: ({ input }) => (input === undefined ? 'is missing' : undefined),
  });
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const steps = issue.path.map((step) =>
    typeof step === 'number' ? `[${step}]` : `.${String(step)}`,
  );
  const field = `${path}${steps.join('')}`.replace(/^\./, '');
  throw new Error(`${field || 'the top level'}: ${issue.message}`);
}
