import { FaultKind, type Fault } from '@breakwater/contracts';
import type { z } from 'zod';

/** One wrong array can hold hundreds of faults; the first few tell the story. */
const MAX_FAULTS = 12;

export type Reading<Value> =
  { value: Value; faults?: undefined } | { value?: undefined; faults: Fault[] };

export function isJsonObject(json: unknown): json is Record<string, unknown> {
  return typeof json === 'object' && json !== null && !Array.isArray(json);
}

/**
 * Reads parsed JSON by a schema, or names each field that is missing or wrong. A member that is
 * null counts as absent, and so does a required one that is an empty string (WINNF.FT.S.REG.5).
 * `json` loses its nulls, and must be of bounded depth.
 */
export function readJson<Value>(
  schema: z.ZodType<Value>,
  json: unknown,
  wholeName: string,
): Reading<Value> {
  dropNulls(json);
  const parsed = schema.safeParse(json, { error: explain });
  if (parsed.success) return { value: parsed.data };

  const faults = parsed.error.issues.map(({ path, message, code }): Fault => {
    const field = fieldName(path) || wholeName;
    const given = path.reduce<unknown>(
      (parent, key) => (parent as Record<PropertyKey, unknown>)?.[key],
      json,
    );
    const isEmpty =
      code === 'too_small' && (given === '' || (Array.isArray(given) && given.length === 0));
    return given === undefined || isEmpty
      ? { kind: FaultKind.MISSING, field, problem: 'is missing' }
      : { kind: FaultKind.INVALID, field, problem: message };
  });
  const firstOf = (kind: FaultKind): Fault[] =>
    faults.filter((fault) => fault.kind === kind).slice(0, MAX_FAULTS);
  return { faults: [...firstOf(FaultKind.MISSING), ...firstOf(FaultKind.INVALID)] };
}

function dropNulls(json: unknown): void {
  if (Array.isArray(json)) json.forEach(dropNulls);
  if (!isJsonObject(json)) return;
  for (const key in json) {
    if (json[key] === null) delete json[key];
    else dropNulls(json[key]);
  }
}

function fieldName(path: PropertyKey[]): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return parts.join('').replace(/^\./, '');
}

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false, without quotes',
  array: 'an array',
  tuple: 'an array',
  object: 'an object',
};

/** Words that follow the field's name. They never quote the value, which may be huge. */
export function explain(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be one of ${issue.values.filter(Boolean).join(', ')}`;
    case 'too_small':
      return `must ${issue.origin === 'array' ? 'number' : 'be'} at least ${issue.minimum}`;
    case 'too_big':
      return `must ${issue.origin === 'array' ? 'number' : 'be'} at most ${issue.maximum}`;
    default:
      return undefined;
  }
}
