// What a radio could ask for instead. Among channels that would do, the least crowded comes first,
// which spreads GAA radios over the band (TS-0112 R1-SGU-01).
import type { FrequencyRange, GeoPoint, Radio } from '@breakwater/contracts';
import { positionOf } from './protected-grant.ts';
import { BAND, CHANNEL_WIDTH_HZ, overlaps } from './spectrum.ts';
import type { RadiosView } from './views/radios.ts';

/** About 11 km from north to south. A radio's own cell and the eight around it count. */
const CELLS_PER_DEG = 10;
const SLOT_HZ = 5e6;
const SLOTS = (BAND.highHz - BAND.lowHz) / SLOT_HZ;
/** Counting again after this share of the radios has changed keeps the cost per change constant. */
const STALE_SHARE = 0.01;

/** The least that a grant may ask for (WINNF-TS-0016). */
const LEAST_EIRP_DBM_PER_MHZ = -137;

const cellKey = ({ latDeg, lonDeg }: GeoPoint, north = 0, east = 0): number =>
  (Math.floor(latDeg * CELLS_PER_DEG) + north) * 10_000 + Math.floor(lonDeg * CELLS_PER_DEG) + east;
const slotOf = (hz: number): number => (hz - BAND.lowHz) / SLOT_HZ;

export class Crowding {
  #countedAt = -Infinity;
  #milliwattsByCell = new Map<number, Float64Array>();

  constructor(private readonly radios: RadiosView) {}

  /** Ranges as wide as `wanted` that avoid it and all of `taken`, the least crowded first. */
  alternatives(radio: Radio, wanted: FrequencyRange, taken: FrequencyRange[]): FrequencyRange[] {
    const widthHz = wanted.highHz - wanted.lowHz;
    const cells = this.#cellsAround(positionOf(radio.registration!));
    const found: { range: FrequencyRange; milliwatts: number }[] = [];
    for (
      let lowHz = BAND.lowHz;
      lowHz + widthHz <= BAND.highHz;
      lowHz += Math.min(widthHz, CHANNEL_WIDTH_HZ)
    ) {
      const range = { lowHz, highHz: lowHz + widthHz };
      if ([wanted, ...taken].some((other) => overlaps(other, range))) continue;
      let milliwatts = 0;
      for (const cell of cells)
        for (let slot = slotOf(lowHz); slot < slotOf(range.highHz); slot++)
          milliwatts += cell[slot];
      found.push({ range, milliwatts });
    }
    return found.sort((a, b) => a.milliwatts - b.milliwatts).map(({ range }) => range);
  }

  #cellsAround(position: GeoPoint): Float64Array[] {
    const { changeCount, size } = this.radios.tables.radios;
    if (changeCount - this.#countedAt > STALE_SHARE * size) {
      this.#countedAt = changeCount;
      this.#count();
    }
    const steps = [-1, 0, 1];
    return steps.flatMap((north) =>
      steps.flatMap((east) => this.#milliwattsByCell.get(cellKey(position, north, east)) ?? []),
    );
  }

  #count(): void {
    this.#milliwattsByCell = new Map();
    for (const { registration, grants } of this.radios.tables.radios.values()) {
      for (const { operation, termination } of grants) {
        if (termination) continue;
        const key = cellKey(positionOf(registration!));
        let cell = this.#milliwattsByCell.get(key);
        if (!cell) this.#milliwattsByCell.set(key, (cell = new Float64Array(SLOTS)));
        const { range, maxEirpDbmPerMhz } = operation!;
        for (let slot = slotOf(range!.lowHz); slot < slotOf(range!.highHz); slot++)
          cell[slot] += 10 ** (maxEirpDbmPerMhz / 10);
      }
    }
  }
}

/** Cut down to a tenth of a dB, or undefined if that is less than a grant may ask for. */
export function askableEirp(dbmPerMhz: number): number | undefined {
  const tenths = Math.floor(dbmPerMhz * 10) / 10;
  return tenths >= LEAST_EIRP_DBM_PER_MHZ ? tenths : undefined;
}
