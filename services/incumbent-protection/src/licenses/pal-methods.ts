import { setImmediate as yieldToRequests } from 'node:timers/promises';
import {
  Event,
  type AssignChannelsRequest,
  type AssignChannelsResponse,
  type EventBody,
  type PalState,
} from '@breakwater/contracts';
import {
  decideReassignment,
  decideRestoration,
  palDatabaseChanges,
  palLapse,
  palsToPlan,
  planChannels,
  readPalDatabase,
  reassignmentExpiries,
  steadyRange,
} from '@breakwater/domain/licenses';
import { causeOf, serviceCause, type Cause } from '@breakwater/event-store';
import { growBounds, shapeBounds, uniteBounds, type Bounds } from '@breakwater/geo/shapes';
import { InvalidRequestError, UnavailableError } from '@breakwater/runtime';
import type { LicenseMethods, Registry } from './registry.ts';

/** Half of NATS's default message limit. */
const MAX_COMMIT_BYTES = 500_000;
/** Outlines that were simplified one by one leave gaps between neighbors. */
const ADJOINING_WITHIN_M = 100;

export function palMethods(
  registry: Registry,
): LicenseMethods<
  'injectPal' | 'listPals' | 'assignChannels' | 'reassignChannels' | 'restoreChannels'
> {
  const { licenses, context } = registry;
  return {
    injectPal: ({ caller, pal }) =>
      registry.record(causeOf(caller), [{ $case: 'palRecorded', value: { pal } }]),

    listPals: async ({ county, userId }) => {
      await registry.catchUp();
      const nowMs = context.now();
      const pals = [...licenses.tables.pals.values()]
        .filter(({ pal }) => (county ?? pal!.county) === pal!.county)
        .filter(({ pal }) => (userId ?? pal!.userId) === pal!.userId)
        .map((state) => ({
          recordJson: state.pal!.recordJson,
          lapse: palLapse(licenses, state.pal!.palId, nowMs),
          steady: steadyRange(state),
          reassignment:
            nowMs < (state.reassignment?.expiresAtMs ?? 0) ? state.reassignment : undefined,
        }));
      return { pals };
    },

    assignChannels: (request) => assignChannels(registry, request),

    reassignChannels: ({ caller, reassignments }) =>
      registry.decide(causeOf(caller), ({ nowMs }) =>
        decideReassignment(licenses, reassignments, nowMs),
      ),

    restoreChannels: ({ caller, palIds }) =>
      registry.decide(causeOf(caller), ({ nowMs }) => decideRestoration(licenses, palIds, nowMs)),
  };
}

/** A large change takes several commits. If it is cut short, the next call does the rest. */
export async function replacePalDatabase(
  registry: Registry,
  records: unknown,
  cause: Cause,
): Promise<number> {
  const pals = readPalDatabase(records);
  if ('problem' in pals) throw new InvalidRequestError(`the PAL database: ${pals.problem}`);
  await registry.catchUp();
  const changes = palDatabaseChanges(registry.licenses, pals);
  for (const events of inCommits(changes, (event) => [event])) {
    await registry.record(cause, events);
  }
  return changes.length;
}

export async function recordReassignmentExpiries(registry: Registry): Promise<void> {
  const { licenses, context } = registry;
  if (reassignmentExpiries(licenses, context.now()).length === 0) return;
  await registry.decide(serviceCause('incumbent-protection'), ({ nowMs }) => ({
    events: inCommits(reassignmentExpiries(licenses, nowMs), (event) => [event])[0] ?? [],
  }));
}

async function assignChannels(
  registry: Registry,
  { caller, preferences, dryRun }: AssignChannelsRequest,
): Promise<AssignChannelsResponse> {
  const { licenses, context } = registry;
  await registry.catchUp();
  const plannedFrom = new Map(licenses.tables.pals);
  const pals = palsToPlan(licenses, context.now());
  const waiting = new Set(pals.filter(({ steady }) => !steady).map(({ userId }) => userId));
  const counties = pals.filter(({ userId }) => waiting.has(userId)).map(({ county }) => county);
  const plan = planChannels(pals, preferences, await readAdjacency(registry, new Set(counties)));
  if (dryRun) return plan;

  const byCounty = new Map<string, EventBody[]>();
  for (const value of plan.assigned) {
    const { county } = plannedFrom.get(value.palId)!.pal!;
    byCounty.set(county, [...(byCounty.get(county) ?? []), { $case: 'palChannelAssigned', value }]);
  }
  // A county's channels are recorded together, and only if its PALs are still as they were.
  for (const part of inCommits([...byCounty], ([, events]) => events)) {
    const planned = new Set(part.map(([county]) => county));
    await registry.decide(causeOf(caller), () => {
      const isChanged = ([palId, state]: [string, PalState]): boolean =>
        planned.has(state.pal!.county) &&
        plannedFrom.get(palId) !== licenses.tables.pals.get(palId);
      if ([...plannedFrom, ...licenses.tables.pals].some(isChanged))
        throw new UnavailableError('PALs changed while their channels were planned');
      return { events: part.flatMap(([, events]) => events) };
    });
  }
  return plan;
}

/**
 * Counties count as adjoining if the boxes round them meet, which holds for all that do adjoin and
 * for a few more. One with no outline adjoins none.
 */
async function readAdjacency(
  registry: Registry,
  counties: Set<string>,
): Promise<(fips: string, otherFips: string) => boolean> {
  const { countyOf } = registry.situation();
  const boxes = new Map<string, Bounds>();
  for (const fips of counties) {
    const outline = countyOf(fips);
    if (!('problem' in outline))
      boxes.set(fips, growBounds(shapeBounds(outline), ADJOINING_WITHIN_M / 2));
    await yieldToRequests();
  }
  return (fips, otherFips) => {
    const [box, other] = [boxes.get(fips), boxes.get(otherFips)];
    if (!box || !other || box.southDeg > other.northDeg || other.southDeg > box.northDeg)
      return false;
    return widthDeg(uniteBounds([box, other])) <= widthDeg(box) + widthDeg(other);
  };
}

const widthDeg = ({ westDeg, eastDeg }: Bounds): number => eastDeg - westDeg;

function inCommits<Item>(items: Item[], eventsOf: (item: Item) => EventBody[]): Item[][] {
  const commits: Item[][] = [];
  let bytes = Infinity;
  for (const item of items) {
    const size = eventsOf(item).reduce(
      (total, body) => total + Event.encode({ schemaVersion: 1, body }).finish().length,
      0,
    );
    bytes += size;
    if (bytes > MAX_COMMIT_BYTES) {
      commits.push([]);
      bytes = size;
    }
    commits.at(-1)!.push(item);
  }
  return commits;
}
