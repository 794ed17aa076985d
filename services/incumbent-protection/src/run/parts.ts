// Keeps the daily run's events within NATS's default limit of 1 MB a message. Peers choose their
// ids' lengths, so lists are cut by bytes and not by count.
import type { DailyRunStarted, EntityFailure, MoveListPartComputed } from '@breakwater/contracts';
import type { DpaMoveLists } from '@breakwater/protection';

const PART_BYTES = 500_000;
/** An id's tag and length, and the numbers that go with it. */
const BYTES_BESIDE_ID = 16;

const sizeOf = (text: string): number => Buffer.byteLength(text) + BYTES_BESIDE_ID;

/** Consecutive slices that each fit an event. */
export function cutIds(ids: readonly string[]): string[][] {
  const parts: string[][] = [];
  let room = 0;
  for (const id of ids) {
    const size = sizeOf(id);
    if (size > room) {
      parts.push([]);
      room = PART_BYTES;
    }
    parts.at(-1)!.push(id);
    room -= size;
  }
  return parts;
}

/** An empty list of a channel with neighbors is one empty part, so that the log shows it was assessed. */
export function moveListParts(
  list: DpaMoveLists['channels'][number],
  dpaId: string,
  { runId, frozenPosition }: DailyRunStarted,
): MoveListPartComputed[] {
  if (list.neighborIds.length === 0) return [];
  let end = 0;
  return (list.movedIds.length > 0 ? cutIds(list.movedIds) : [[]]).map((grantIds, part) => {
    const start = end;
    end += grantIds.length;
    return {
      runId,
      frozenPosition,
      dpaId,
      channel: list.channel,
      part,
      neighborCount: list.neighborIds.length,
      grantIds,
      bindingPoints: list.bindingPoints.slice(start, end),
      excessTenthsDb: list.excessTenthsDb.slice(start, end),
    };
  });
}

/** A plan is one event and must name every entity that failed, so only reasons can give way. */
export function fitFailures(failures: EntityFailure[]): EntityFailure[] {
  let room = failures.reduce((left, { entityId }) => left - sizeOf(entityId), PART_BYTES);
  return failures.map(({ entityId, reason }) => {
    room -= Buffer.byteLength(reason);
    return { entityId, reason: room >= 0 ? reason : 'see the log' };
  });
}
