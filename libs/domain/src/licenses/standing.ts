// Whether a PAL, a lease or a PPA is in force at a time, and on which channels.
import type { FrequencyRange, Lease, PalState, Ppa } from '@breakwater/contracts';
import { protocolTime } from '../outcome.ts';
import { mergeRanges } from '../spectrum.ts';
import type { LicensesView } from './view.ts';

export function steadyRange({ pal, assigned }: PalState): FrequencyRange | undefined {
  return pal!.range ?? assigned;
}

/** TS-0112 R1-SPU-04 and R1-SPU-05. */
export function rangeAt(state: PalState, timeMs: number): FrequencyRange | undefined {
  const { reassignment } = state;
  return reassignment && timeMs < reassignment.expiresAtMs
    ? reassignment.range
    : steadyRange(state);
}

export function rangesAt(pals: PalState[], timeMs: number): FrequencyRange[] {
  return mergeRanges(pals.flatMap((state) => rangeAt(state, timeMs) ?? []));
}

/** Those of the PALs that are known. */
export function palsOf(view: LicensesView, palIds: string[]): PalState[] {
  return palIds.flatMap((palId) => view.tables.pals.get(palId) ?? []);
}

export function leasesOf(view: LicensesView, { derivation }: Ppa): Lease[] {
  return (derivation?.leaseIds ?? []).flatMap((leaseId) => view.tables.leases.get(leaseId) ?? []);
}

function lapseByDate(
  name: string,
  { beginsAtMs, expiresAtMs = Infinity }: { beginsAtMs: number; expiresAtMs?: number },
  nowMs: number,
): string | undefined {
  if (nowMs < beginsAtMs) return `${name} does not begin until ${protocolTime(beginsAtMs)}`;
  return nowMs < expiresAtMs ? undefined : `${name} expired at ${protocolTime(expiresAtMs)}`;
}

/** Why a PAL is not in force, or undefined if it is. */
export function palLapse(view: LicensesView, palId: string, nowMs: number): string | undefined {
  const pal = view.tables.pals.get(palId)?.pal;
  if (!pal) return `PAL ${palId} is not in the PAL database`;
  if (pal.status !== 'VALID') return `PAL ${palId} has the status ${pal.status}`;
  return lapseByDate(`PAL ${palId}`, pal, nowMs);
}

/** Why a lease is not in force, or undefined if it is. */
export function leaseLapse(view: LicensesView, lease: Lease, nowMs: number): string | undefined {
  const name = `lease ${lease.leaseId}`;
  if (lease.terminated) return `${name} was terminated`;
  const sold = palsOf(view, lease.palIds).find(({ pal }) => pal!.userId !== lease.lessorUserId);
  if (sold) return `the lessor of ${name} no longer holds PAL ${sold.pal!.palId}`;
  return (
    lapseByDate(name, lease, nowMs) ?? firstOf(lease.palIds, (id) => palLapse(view, id, nowMs))
  );
}

/** A PPA's channels. A peer's has the channel that it names, or those of its PALs in force. */
export function ppaRanges(view: LicensesView, ppa: Ppa, nowMs: number): FrequencyRange[] {
  if (ppa.channel) return [ppa.channel];
  const counts = (palId: string): boolean =>
    ppa.peerId === undefined || !palLapse(view, palId, nowMs);
  return rangesAt(palsOf(view, ppa.palIds.filter(counts)), nowMs);
}

/**
 * Why a PPA is not in force, or undefined if it is. Ours falls with any one parent (R2-SPU-08). A
 * peer may know better than our PAL database, so its PPA is protected while it has any channel.
 */
export function ppaLapse(view: LicensesView, ppa: Ppa, nowMs: number): string | undefined {
  if (ppa.terminated) return 'the PPA was terminated';
  if (ppa.peerId !== undefined) {
    const hasChannel = ppaRanges(view, ppa, nowMs).length > 0;
    const noChannel = hasChannel ? undefined : 'none of its PALs is in force with a channel';
    return lapseByDate('the PPA', ppa, nowMs) ?? noChannel;
  }
  const leases = leasesOf(view, ppa);
  const holder = ppa.derivation?.userId;
  const unusable = (state: PalState): string | undefined => {
    const { palId, userId } = state.pal!;
    if (!rangeAt(state, nowMs)) return `PAL ${palId} has no channel`;
    const isHeld =
      holder === undefined ||
      holder === userId ||
      leases.some((lease) => lease.palIds.includes(palId));
    return isHeld ? undefined : `user ${holder} no longer holds PAL ${palId}`;
  };
  return (
    lapseByDate('the PPA', ppa, nowMs) ??
    firstOf(ppa.palIds, (palId) => palLapse(view, palId, nowMs)) ??
    firstOf(leases, (lease) => leaseLapse(view, lease, nowMs)) ??
    firstOf(palsOf(view, ppa.palIds), unusable)
  );
}

/** A PPA and all that it rests on. */
export function termsOf(
  view: LicensesView,
  ppa: Ppa,
): { beginsAtMs: number; expiresAtMs?: number }[] {
  const leases = leasesOf(view, ppa);
  const palIds = [...ppa.palIds, ...leases.flatMap((lease) => lease.palIds)];
  return [ppa, ...leases, ...palsOf(view, palIds).map(({ pal }) => pal!)];
}

/** When a PPA will end if nothing changes. */
export function ppaEndMs(view: LicensesView, ppa: Ppa): number {
  if (ppa.peerId !== undefined) return ppa.expiresAtMs ?? Infinity;
  return Math.min(...termsOf(view, ppa).map(({ expiresAtMs }) => expiresAtMs ?? Infinity));
}

export function firstOf<Item, Found>(
  items: Iterable<Item>,
  find: (item: Item) => Found | undefined,
): Found | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}
