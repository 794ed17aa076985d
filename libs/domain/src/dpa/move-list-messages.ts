// Between the jobs and results for a DPA's points on the work queue, and in the algorithms.
import type { DpaJob, DpaPathsResult, MoveListResult } from '@breakwater/contracts';
import type { LatLon } from '@breakwater/geo';
import type {
  PackedPointJob,
  PackedPointResult,
  PointPaths,
  PointResult,
} from '@breakwater/protection';
import { criteriaFromMessage, criteriaToMessage } from '../dpa-messages.ts';
import { enhancementsFromMessage, enhancementsToMessage } from '../iap/enhancement-messages.ts';

/** Several points share one copy of the grants. */
export interface PointsJob extends Pick<
  PackedPointJob,
  'dpa' | 'channels' | 'grants' | 'enhancements' | 'seed'
> {
  points: LatLon[];
}

export function dpaJobToMessage({ dpa, grants, enhancements, ...rest }: PointsJob): DpaJob {
  return {
    ...rest,
    criteria: criteriaToMessage(dpa),
    grants: toBytes(grants),
    enhancements: enhancementsToMessage(enhancements),
  };
}

export function dpaJobFromMessage({ criteria, grants, enhancements, ...rest }: DpaJob): PointsJob {
  return {
    ...rest,
    dpa: criteriaFromMessage(criteria!),
    grants: toDoubles(grants),
    enhancements: enhancementsFromMessage(enhancements),
  };
}

export function moveListsToMessage(
  { channels }: PointsJob,
  results: PackedPointResult[],
): MoveListResult {
  return {
    neighbors: channels.map((_, at) => ({
      grants: unite(results.map((result) => result.channels[at].neighbors)),
    })),
    points: results.map(({ channels, unassessed }) => ({
      moved: channels.map(({ moved, excessTenthsDb }) => ({ grants: moved, excessTenthsDb })),
      unassessed,
    })),
  };
}

/** For `mergePointResults`. The first point is given the neighbors of all. */
export function moveListsFromMessage(
  { channels }: PointsJob,
  grantIds: readonly string[],
  { neighbors, points }: MoveListResult,
): PointResult[] {
  const ids = (indexes: number[]): string[] => indexes.map((index) => grantIds[index]);
  return points.map(({ moved, unassessed }, point) => ({
    channels: channels.map((channel, at) => ({
      channel,
      neighborIds: point === 0 ? ids(neighbors[at].grants) : [],
      movedIds: ids(moved[at].grants),
      excessTenthsDb: moved[at].excessTenthsDb,
    })),
    unassessed: unassessed.map(({ grants, ...gap }) => ({ ...gap, grantIds: ids(grants) })),
  }));
}

export function pathsToMessage(points: PointPaths[]): DpaPathsResult {
  return { points: points.map((paths) => ({ ...paths, rows: toBytes(paths.rows) })) };
}

export function pathsFromMessage({ points }: DpaPathsResult): PointPaths[] {
  return points.map((paths) => ({ ...paths, rows: toDoubles(paths.rows) }));
}

/** Each list rises, and so does the result. */
function unite(lists: Uint32Array[]): number[] {
  const isListed = new Uint8Array(1 + Math.max(-1, ...lists.map((list) => list.at(-1) ?? -1)));
  for (const list of lists) for (let at = 0; at < list.length; at++) isListed[list[at]] = 1;
  return [...isListed.keys()].filter((index) => isListed[index]);
}

function toBytes(values: Float64Array): Uint8Array {
  return new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
}

/** A copy, since the bytes of a message lie at any offset. */
function toDoubles(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}
