// What one run learned at a point, for the next. With the same seed a link has the same draws, so
// the next run draws only the links that came or went, and those of the beams near the threshold.

import type { FrequencyRange } from '../grant.ts';
import { pickLinks, VARIABILITY_LENGTH, type LinkColumns } from './links.ts';
import type { PointSetting, Simulation } from './simulation.ts';
import { subtract } from './trial-sum.ts';

/** Fewer draws than this are as quickly made again. */
const LEAST_DRAWN = 32;
/** Links this far below the threshold together are left out, and next time count as new. */
const FAINT_SHARE = 1e-3;
/** A checkpoint is replaced once this share of its links has come or gone. */
const STALE_SHARE = 0.1;

export interface Checkpoint {
  /** The kept links, but for the faintest. */
  links: LinkColumns;
  /** For each: 1 if it is in `totalMw`. */
  drawn: Float64Array;
  totalMw: Float64Array;
  boundsMw: Float64Array;
}

/** Of a simulation whose aggregate holds the first `kept` links. */
export function takeCheckpoint(simulation: Simulation, kept: number): Checkpoint | undefined {
  const { aggregate, radar } = simulation;
  if (radar.trials === 1) return undefined;
  const { drawn, powersMw } = aggregate.drawnTotal();
  if (!powersMw || drawn.size < LEAST_DRAWN) return undefined;
  let first = 0;
  for (let faintMw = 0; !drawn.has(first); first++) {
    faintMw += simulation.peakMw(first);
    if (faintMw > FAINT_SHARE * radar.thresholdMw) break;
  }
  const numbers = Float64Array.from({ length: kept - first }, (_, link) => first + link);
  return {
    links: pickLinks(simulation.links, numbers),
    drawn: numbers.map((link) => +drawn.has(link)),
    totalMw: powersMw,
    boundsMw: aggregate.bounds(),
  };
}

/** Fills an empty aggregate with the links up to the checkpoint's cut, and says how many. */
export function resumeFrom(
  simulation: Simulation,
  old: Checkpoint,
): { held: number; isStale: boolean } {
  const { aggregate, links, radar } = simulation;
  const totalMw = old.totalMw.slice();
  const drawn: number[] = [];
  let first = -1;
  let next = 0;
  let held = 0;
  let staying = 0;
  for (let oldLink = 0; oldLink < old.drawn.length; oldLink++) {
    const medianDbm = old.links.medianDbm[oldLink];
    while (links.medianDbm[next] < medianDbm) next++;
    let link = next;
    while (links.medianDbm[link] === medianDbm && !isSame(links, link, old.links, oldLink)) link++;
    if (links.medianDbm[link] === medianDbm) {
      simulation.add(link);
      if (old.drawn[oldLink]) drawn.push(link);
      if (staying++ === 0) first = link;
      held = next = link + 1;
    } else if (old.drawn[oldLink]) {
      simulation.draw(old.links, oldLink, radar.scratch);
      subtract(totalMw, radar.scratch);
    }
  }
  aggregate.tighten(old.boundsMw);
  aggregate.resume(drawn, totalMw);
  for (let link = 0; link < held; link++) if (!aggregate.has(link)) simulation.add(link);
  const changes = old.drawn.length - staying + (held - first - staying);
  return { held, isStale: changes > STALE_SHARE * old.drawn.length };
}

function isSame(a: LinkColumns, linkA: number, b: LinkColumns, linkB: number): boolean {
  for (let at = 0; at < VARIABILITY_LENGTH; at++) {
    if (
      a.variability[VARIABILITY_LENGTH * linkA + at] !==
      b.variability[VARIABILITY_LENGTH * linkB + at]
    )
      return false;
  }
  return a.drawKeys[linkA] === b.drawKeys[linkB] && a.bearingsDeg[linkA] === b.bearingsDeg[linkB];
}

/** A point's checkpoints by channel, which can be stored as bytes. */
export class Checkpoints {
  /** Whether they differ from the bytes that they were read from. */
  hasChanged = false;
  private readonly byLowHz = new Map<number, Checkpoint>();
  private readonly header: number[];

  /** Starts empty unless the bytes are from `toBytes` with the same setting. */
  constructor({ dpa, point, seed, trials }: PointSetting, bytes?: Uint8Array) {
    const { minDeg, maxDeg } = dpa.azimuthRange;
    this.header = [seed, trials ?? 0, point.latDeg, point.lonDeg, dpa.beamwidthDeg, minDeg, maxDeg];
    if (!bytes || bytes.length % Float64Array.BYTES_PER_ELEMENT !== 0) return;
    const numbers = new Float64Array(new Uint8Array(bytes).buffer);
    let at = this.header.length;
    if (this.header.some((value, index) => numbers[index] !== value)) return;
    const next = (): Float64Array => numbers.subarray(at + 1, (at += 1 + (numbers[at] >>> 0)));
    while (at < numbers.length) {
      const lowHz = numbers[at++];
      const links = {
        drawKeys: next(),
        medianDbm: next(),
        bearingsDeg: next(),
        variability: next(),
      };
      this.byLowHz.set(lowHz, { links, drawn: next(), totalMw: next(), boundsMw: next() });
    }
    if (at !== numbers.length) this.byLowHz.clear();
  }

  get(channel: FrequencyRange): Checkpoint | undefined {
    return this.byLowHz.get(channel.lowHz);
  }

  set(channel: FrequencyRange, checkpoint: Checkpoint | undefined): void {
    if (checkpoint) this.byLowHz.set(channel.lowHz, checkpoint);
    else if (!this.byLowHz.delete(channel.lowHz)) return;
    this.hasChanged = true;
  }

  toBytes(): Uint8Array {
    const parts: ArrayLike<number>[] = [this.header];
    for (const [lowHz, { links, drawn, totalMw, boundsMw }] of this.byLowHz) {
      const { drawKeys, medianDbm, bearingsDeg, variability } = links;
      parts.push([lowHz]);
      for (const column of [
        drawKeys,
        medianDbm,
        bearingsDeg,
        variability,
        drawn,
        totalMw,
        boundsMw,
      ]) {
        parts.push([column.length], column);
      }
    }
    const numbers = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
    let at = 0;
    for (const part of parts) {
      numbers.set(part, at);
      at += part.length;
    }
    return new Uint8Array(numbers.buffer);
  }
}
