// The PPAs in force, worked out again only when the view changes or one of their dates passes.
import type { FrequencyRange, GeoShape, PalState, Ppa } from '@breakwater/contracts';
import { shapeBounds, type Bounds, type Shape } from '@breakwater/geo/shapes';
import { shapeFromMessage } from '../shapes.ts';
import { subtractRanges } from '../spectrum.ts';
import { leasesOf, palsOf, ppaEndMs, ppaLapse, ppaRanges, termsOf } from './standing.ts';
import type { LicensesView } from './view.ts';

/** A PPA that must be protected. It is the same object for as long as none of this changes. */
export interface ActivePpa {
  id: string;
  /** The other SAS that manages it. */
  peerId?: string;
  shape: Shape;
  bounds: Bounds;
  /** Its present channels, temporary ones included: rising, with adjacent ones joined. */
  ranges: FrequencyRange[];
  /** The cluster list, whose radios it is not protected from. */
  cbsdIds: ReadonlySet<string>;
  region?: 'URBAN' | 'SUBURBAN' | 'RURAL';
  /** Of the last event that changed its shape, cluster or channels, or brought it into force. */
  changedAtPosition: number;
  /** The latest date that did so with no event: a beginning, or the end of a reassignment. */
  changedAtMs: number;
}

export interface PpaInForce {
  ppa: Ppa;
  pals: PalState[];
  endsAtMs: number;
  /** Undefined while no cluster radio is in use. */
  active?: ActivePpa;
}

export interface InForce {
  changeCount: number;
  fromMs: number;
  untilMs: number;
  active: readonly ActivePpa[];
  byId: Map<string, PpaInForce>;
  byMember: Map<string, PpaInForce[]>;
}

const latest = new WeakMap<LicensesView, InForce>();
const shapes = new WeakMap<GeoShape, Shape>();

/** One object for each stored shape, so that it is indexed once. */
export function shapeOf(message: GeoShape): Shape {
  let shape = shapes.get(message);
  if (!shape) shapes.set(message, (shape = shapeFromMessage(message)));
  return shape;
}

/** The PPAs that must be protected at a time. The array, too, stays the same while they do. */
export function activePpas(view: LicensesView, nowMs: number): readonly ActivePpa[] {
  return inForceAt(view, nowMs).active;
}

export function inForceAt(view: LicensesView, nowMs: number): InForce {
  const { changeCount } = view;
  const before = latest.get(view);
  if (before?.changeCount === changeCount && before.fromMs <= nowMs && nowMs < before.untilMs)
    return before;

  let [fromMs, untilMs] = [-Infinity, Infinity];
  const byId = new Map<string, PpaInForce>();
  const byMember = new Map<string, PpaInForce[]>();
  for (const state of view.tables.ppas.values()) {
    const ppa = state.ppa!;
    const pals = palsOf(view, ppa.palIds);
    const datesMs = [
      ...termsOf(view, ppa).flatMap((term) => [term.beginsAtMs, term.expiresAtMs ?? Infinity]),
      ...pals.flatMap(({ reassignment }) => reassignment?.expiresAtMs ?? []),
    ];
    const changedAtMs = Math.max(...datesMs.filter((dateMs) => dateMs <= nowMs));
    fromMs = Math.max(fromMs, changedAtMs);
    untilMs = Math.min(untilMs, ...datesMs.filter((dateMs) => dateMs > nowMs));
    if (ppaLapse(view, ppa, nowMs)) continue;

    const leased = leasesOf(view, ppa).flatMap((lease) => palsOf(view, lease.palIds));
    const changedAtPosition = Math.max(
      ...[state, ...pals, ...leased].map((row) => row.changedAtPosition),
    );
    const known = before?.byId.get(ppa.ppaId)?.active;
    const ranges = ppaRanges(view, ppa, nowMs);
    // A peer's PPA can lose a withdrawn PAL's channel, which leaves no position behind.
    const isSame =
      known?.changedAtPosition === changedAtPosition &&
      known.changedAtMs === changedAtMs &&
      subtractRanges(known.ranges, ranges).length === 0;
    const active = isSame ? known : protectionOf(ppa, { ranges, changedAtPosition, changedAtMs });
    const entry = { ppa, pals, endsAtMs: ppaEndMs(view, ppa), active };
    byId.set(ppa.ppaId, entry);
    // A peer cannot give our radios a PAL.
    for (const cbsdId of ppa.peerId === undefined ? ppa.cbsdIds : [])
      byMember.set(cbsdId, [...(byMember.get(cbsdId) ?? []), entry]);
  }

  const found = [...byId.values()].flatMap((entry) => entry.active ?? []);
  const isSame =
    before?.active.length === found.length && found.every((ppa, n) => ppa === before.active[n]);
  const active = isSame ? before.active : found;
  const inForce = { changeCount, fromMs, untilMs, active, byId, byMember };
  latest.set(view, inForce);
  return inForce;
}

function protectionOf(
  ppa: Ppa,
  present: Pick<ActivePpa, 'ranges' | 'changedAtPosition' | 'changedAtMs'>,
): ActivePpa | undefined {
  if (!ppa.shape?.polygons.length) return undefined;
  const shape = shapeOf(ppa.shape);
  return {
    id: ppa.ppaId,
    peerId: ppa.peerId,
    shape,
    bounds: shapeBounds(shape),
    cbsdIds: new Set(ppa.cbsdIds),
    region: ppa.region as ActivePpa['region'],
    ...present,
  };
}
