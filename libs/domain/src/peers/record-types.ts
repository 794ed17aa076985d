/** The first token of a record's id (WINNF-TS-0096 Table 2, WINNF-TS-3003 Table 1). */
export const RECORD_TYPES = [
  'cbsd',
  'zone',
  'esc_sensor',
  'coordination',
  'sas_admin',
  'sas_impl',
  'sas_feature',
] as const;

export type RecordType = (typeof RECORD_TYPES)[number];

/** TS-0096, 6.3. */
export const PUSHED_TYPES: readonly RecordType[] = ['cbsd', 'zone', 'coordination'];

/** A Release 1 SAS gets the first edition of every record, which has no Release 2 member. */
export type Release = 1 | 2;

/** TS-0096 7.2, and TS-3003 Table 15. */
export const VERSIONS: Record<Release, string> = { 1: 'v1.3', 2: 'v2.0' };

/** Marks a call from a Breakwater with its log's identity, so that none is made its own peer. */
export const INSTANCE_HEADER = 'x-breakwater-instance';
/** An error's body must be empty (TS-0096, 7.3), so its reason goes here. */
export const REASON_HEADER = 'x-error-reason';

export function recordTypeOf(id: string): RecordType | undefined {
  return RECORD_TYPES.find((type) => id.startsWith(`${type}/`));
}
