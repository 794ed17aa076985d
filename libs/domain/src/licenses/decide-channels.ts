import type { EventBody, Pal, PalReassigned, PalState } from '@breakwater/contracts';
import { protocolTime } from '../outcome.ts';
import { describeRange, overlaps } from '../spectrum.ts';
import { isPalChannel, type PlannedPal } from './channel-plan.ts';
import { firstOf, palLapse, palsOf, ppaLapse, rangeAt, rangesAt, steadyRange } from './standing.ts';
import { refuse, type Refused, type Verdict } from './verdict.ts';
import type { LicensesView } from './view.ts';

/** What must be recorded for the view to hold a database's records, and no others of its. */
export function palDatabaseChanges(view: LicensesView, pals: Pal[]): EventBody[] {
  const listed = new Set(pals.map(({ palId }) => palId));
  const changed = pals.filter(({ palId, recordJson }) => {
    const known = view.tables.pals.get(palId)?.pal;
    return !known?.fromDatabase || known.recordJson !== recordJson;
  });
  const vanished = [...view.tables.pals.values()]
    .map(({ pal }) => pal!)
    .filter(({ palId, fromDatabase }) => fromDatabase && !listed.has(palId));
  return [
    ...changed.map((pal): EventBody => ({ $case: 'palRecorded', value: { pal } })),
    ...vanished.map(({ palId }): EventBody => ({ $case: 'palWithdrawn', value: { palId } })),
  ];
}

/** The PALs that need a channel now or later. */
function currentPals(view: LicensesView, nowMs: number): PalState[] {
  return [...view.tables.pals.values()].filter(
    ({ pal }) => pal!.status === 'VALID' && nowMs < pal!.expiresAtMs,
  );
}

export function palsToPlan(view: LicensesView, nowMs: number): PlannedPal[] {
  return currentPals(view, nowMs).map((state) => {
    const { palId, userId, county } = state.pal!;
    return { palId, userId, county, steady: steadyRange(state), temporary: rangeAt(state, nowMs) };
  });
}

/** Moves PALs for a while, all or none, so that two can change places (TS-0112 R1-SPU-05). */
export function decideReassignment(
  view: LicensesView,
  moves: PalReassigned[],
  nowMs: number,
): Verdict {
  const refused =
    firstOf(moves, ({ palId, range, expiresAtMs }) => {
      const no = (reason: string): Refused => refuse('R1-SPU-05', palId, reason);
      const lapse = palLapse(view, palId, nowMs);
      if (lapse) return no(lapse);
      if (!steadyRange(view.tables.pals.get(palId)!))
        return no(`PAL ${palId} has no steady-state channel to return to`);
      if (!isPalChannel(range!))
        return refuse('R2-SPU-01', palId, `${describeRange(range!)} is not one PAL channel`);
      if (expiresAtMs <= nowMs) return no(`${protocolTime(expiresAtMs)} has already passed`);
      return undefined;
    }) ?? refuseCollision(view, new Map(moves.map((move) => [move.palId, move])), nowMs);
  return refused ?? { events: moves.map((value) => ({ $case: 'palReassigned', value })) };
}

/** Returns PALs to their steady-state channels early, all or none. */
export function decideRestoration(view: LicensesView, palIds: string[], nowMs: number): Verdict {
  const unmoved = palIds.find((palId) => !view.tables.pals.get(palId)?.reassignment);
  if (unmoved !== undefined)
    return refuse('R1-SPU-05', unmoved, `PAL ${unmoved} has no temporary channel`);
  const refused = refuseCollision(view, new Map(palIds.map((id) => [id, undefined])), nowMs);
  return refused ?? { events: palIds.map(reassignmentEnded) };
}

/** The clock alone ends a reassignment. These events give that end a position in the log. */
export function reassignmentExpiries(view: LicensesView, nowMs: number): EventBody[] {
  const events: EventBody[] = [];
  for (const { reassignment } of view.tables.pals.values()) {
    if (reassignment && reassignment.expiresAtMs <= nowMs)
      events.push(reassignmentEnded(reassignment.palId));
  }
  return events;
}

function reassignmentEnded(palId: string): EventBody {
  return { $case: 'palReassignmentEnded', value: { palId } };
}

/** Looks at the present and at each later moment when some PAL returns to its own channel. */
function refuseCollision(
  view: LicensesView,
  moves: Map<string, PalReassigned | undefined>,
  nowMs: number,
): Refused | undefined {
  const isMoved = ({ pal }: PalState): boolean => moves.has(pal!.palId);
  const after = (state: PalState): PalState =>
    isMoved(state) ? { ...state, reassignment: moves.get(state.pal!.palId) } : state;
  const timesOf = (pals: PalState[]): number[] =>
    [nowMs, ...pals.map(({ reassignment }) => reassignment?.expiresAtMs ?? nowMs)]
      .filter((timeMs) => timeMs >= nowMs)
      .sort((a, b) => a - b);
  const pals = currentPals(view, nowMs).map(after);

  const collision = firstOf(pals.filter(isMoved), (state) => {
    const { palId, county } = state.pal!;
    const others = pals.filter((other) => other !== state && other.pal!.county === county);
    return firstOf(others, (other) =>
      firstOf(timesOf([state, other]), (timeMs) => {
        const [mine, theirs] = [rangeAt(state, timeMs), rangeAt(other, timeMs)];
        const bothLast = timeMs < Math.min(state.pal!.expiresAtMs, other.pal!.expiresAtMs);
        if (!bothLast || !mine || !theirs || !overlaps(mine, theirs)) return undefined;
        const reason = `PALs ${palId} and ${other.pal!.palId} would share ${describeRange(mine)} in county ${county} from ${protocolTime(timeMs)}`;
        return refuse('R1-SPU-05', other.pal!.palId, reason);
      }),
    );
  });
  if (collision) return collision;

  return firstOf(view.tables.ppas.values(), ({ ppa }) => {
    if (ppa!.peerId !== undefined) return undefined;
    if (!ppa!.palIds.some((id) => moves.has(id)) || ppaLapse(view, ppa!, nowMs)) return undefined;
    const parents = palsOf(view, ppa!.palIds).map(after);
    if (timesOf(parents).every((timeMs) => haveSameChannels(parents, timeMs))) return undefined;
    const reason = `PPA ${ppa!.ppaId} would have other channels in one county than in the next; move its PALs together`;
    return refuse('R1-SPU-05', ppa!.ppaId, reason);
  });
}

/** A PPA is protected on all its channels everywhere, so each of its counties must license them. */
export function haveSameChannels(pals: PalState[], timeMs: number): boolean {
  const channelsIn = (county: string): string =>
    rangesAt(
      pals.filter(({ pal }) => pal!.county === county),
      timeMs,
    )
      .map(describeRange)
      .join();
  return new Set(pals.map(({ pal }) => channelsIn(pal!.county))).size <= 1;
}
