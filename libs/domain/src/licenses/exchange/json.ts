// The JSON forms of leases, of notices and of the Commission's lease database. They are our own:
// TS-0112 R0-PAL-02 gives none.
import type { Lease, LeaseNoticeState, LesseeCertified } from '@breakwater/contracts';
import { z } from 'zod';
import { idOf, listOf, members, textOf } from '../../json/fields.ts';
import { readJson } from '../../json/read.ts';
import { userIdJson } from '../../json/registration.ts';
import { describeFaults, protocolTime } from '../../outcome.ts';
import { boundaryJson, featureCollectionOf, palIdsJson, timeJson } from '../records.ts';

/** Of leases, and of lessees. Auction 105 offered 22,631 licenses. */
const MAX_RECORDS = 100_000;

export interface LeaseDatabase {
  lessees: LesseeCertified[];
  leases: Lease[];
}

export const leaseIdJson = idOf(64);

export function leaseToJson({ area, beginsAtMs, expiresAtMs, ...lease }: Lease): object {
  return {
    ...lease,
    beginTime: protocolTime(beginsAtMs),
    expireTime: protocolTime(expiresAtMs),
    area: area && featureCollectionOf(area),
  };
}

export function noticeToJson({ noticeId, userId, notice, issuedAtMs }: LeaseNoticeState): object {
  const { change, lease, refusal, fromDatabase } = notice!;
  return {
    noticeId,
    userId,
    role: userId === lease!.lessorUserId ? 'LICENSEE' : 'LESSEE',
    receiveTime: protocolTime(issuedAtMs),
    source: fromDatabase ? 'FCC' : 'SAS',
    change: change.replace('LEASE_CHANGE_', ''),
    verified: refusal === undefined,
    reason: refusal?.text,
    lease: leaseToJson(lease!),
  };
}

const leaseJson: z.ZodType<Lease> = members({
  leaseId: leaseIdJson,
  lessorUserId: userIdJson,
  lesseeUserId: userIdJson,
  palIds: palIdsJson,
  area: boundaryJson.optional(),
  beginTime: timeJson,
  expireTime: timeJson,
  terminated: z.boolean().default(false),
}).transform((json) => ({
  leaseId: json.leaseId,
  lessorUserId: json.lessorUserId,
  lesseeUserId: json.lesseeUserId,
  palIds: json.palIds,
  area: json.area,
  beginsAtMs: json.beginTime,
  expiresAtMs: json.expireTime,
  terminated: json.terminated,
}));

const lesseeJson: z.ZodType<LesseeCertified> = members({
  userId: userIdJson,
  name: textOf(256).default(''),
}).transform(({ userId, name }) => ({ userId, name, fromDatabase: true }));

const databaseJson = members({
  certifiedLessees: listOf(lesseeJson, 0, MAX_RECORDS),
  leases: listOf(leaseJson, 0, MAX_RECORDS),
});

/** All of a parsed lease database, or the first problem. */
export function readLeaseDatabase(json: unknown): LeaseDatabase | { problem: string } {
  const { value, faults } = readJson(databaseJson, json, 'the reply');
  if (faults) return { problem: describeFaults(faults) };
  const { certifiedLessees: lessees, leases } = value;
  const problem =
    problemWithRepeats('certifiedLessees', lessees, 'userId') ??
    problemWithRepeats('leases', leases, 'leaseId');
  return problem ? { problem } : { lessees, leases };
}

function problemWithRepeats<Row>(
  name: string,
  rows: Row[],
  id: keyof Row & string,
): string | undefined {
  const seen = new Set();
  const index = rows.findIndex((row) => seen.size === seen.add(row[id]).size);
  return index < 0 ? undefined : `${name}[${index}] has the ${id} of an earlier record`;
}
