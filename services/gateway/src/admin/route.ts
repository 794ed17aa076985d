import type { Caller } from '@breakwater/contracts';
import { describeFaults, readJson } from '@breakwater/domain';
import { z } from 'zod';
import type { Backends } from '../backends.ts';
import { HttpError } from '../door/mod.ts';

export interface AdminCall extends Backends {
  caller: Caller;
  receivedAtMs: number;
}

/** Resolves to the reply's JSON. */
export type AdminRoute = (json: unknown, call: AdminCall) => Promise<unknown>;

export const noBody = z.unknown();

/** The whole body is checked before `handle` runs, so bad input changes nothing. */
export function route<Body>(
  schema: z.ZodType<Body>,
  handle: (body: Body, call: AdminCall) => Promise<unknown>,
): AdminRoute {
  return (json, call) => {
    const { value, faults } = readJson(schema, json ?? {}, 'the body');
    if (faults) throw new HttpError(400, describeFaults(faults));
    return handle(value, call);
  };
}
