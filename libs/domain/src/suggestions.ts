// What a radio could ask for instead. Among channels that would do, the least crowded comes first,
// which spreads GAA radios over the band (TS-0112 R1-SGU-01).
import type {
  FrequencyRange,
  GeoPoint,
  Operation,
  Radio,
  Registration,
} from '@breakwater/contracts';
import { positionOf } from './protected-grant.ts';
import { coexistenceKeyOf } from './release2/membership.ts';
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

/** Milliwatts per MHz in each slot, by coexistence group. */
type Cell = Map<string, Float64Array>;
const UNGROUPED = '';

function sumOver(slots: Float64Array, { lowHz, highHz }: FrequencyRange): number {
  let milliwatts = 0;
  for (let slot = Math.floor(slotOf(lowHz)); slot < slotOf(highHz); slot++)
    milliwatts += slots[slot];
  return milliwatts;
}

export class Crowding {
  #countedAt = -Infinity;
  #cells = new Map<number, Cell>();

  constructor(private readonly radios: RadiosView) {}

  /**
   * Ranges as wide as `wanted` that avoid it and all of `taken`, the least crowded first. The members
   * of a coexistence group manage their own interference, so they draw a member and do not crowd it.
   */
  alternatives(radio: Radio, wanted: FrequencyRange, taken: FrequencyRange[]): FrequencyRange[] {
    const widthHz = wanted.highHz - wanted.lowHz;
    const { own, rivals, ungrouped } = this.#around(radio.registration!);
    const found: { range: FrequencyRange; strangers: number; mates: number }[] = [];
    for (
      let lowHz = BAND.lowHz;
      lowHz + widthHz <= BAND.highHz;
      lowHz += Math.min(widthHz, CHANNEL_WIDTH_HZ)
    ) {
      const range = { lowHz, highHz: lowHz + widthHz };
      if ([wanted, ...taken].some((other) => overlaps(other, range))) continue;
      const strangers = sumOver(rivals, range) + sumOver(ungrouped, range);
      found.push({ range, strangers, mates: sumOver(own, range) });
    }
    return found
      .sort((a, b) => a.strangers - b.strangers || b.mates - a.mates)
      .map(({ range }) => range);
  }

  /**
   * Those of `channels` that a member of a coexistence group should leave to the other groups near
   * it: they use them and its own does not. An even share of the channels always remains.
   */
  cededChannels(radio: Radio, channels: FrequencyRange[]): FrequencyRange[] {
    if (coexistenceKeyOf(radio.registration!) === undefined) return [];
    const { own, rivals, rivalCount } = this.#around(radio.registration!);
    const share = Math.ceil(channels.length / (rivalCount + 1));
    return channels
      .filter((channel) => sumOver(rivals, channel) > 0 && sumOver(own, channel) === 0)
      .sort((a, b) => sumOver(rivals, b) - sumOver(rivals, a))
      .slice(0, channels.length - share);
  }

  /** Counts a grant. One that has only been suggested is forgotten at the next count. */
  add(registration: Registration, { range, maxEirpDbmPerMhz }: Operation): void {
    const key = cellKey(positionOf(registration));
    const group = coexistenceKeyOf(registration) ?? UNGROUPED;
    let cell = this.#cells.get(key);
    if (!cell) this.#cells.set(key, (cell = new Map<string, Float64Array>()));
    let slots = cell.get(group);
    if (!slots) cell.set(group, (slots = new Float64Array(SLOTS)));
    for (let slot = slotOf(range!.lowHz); slot < slotOf(range!.highHz); slot++)
      slots[slot] += 10 ** (maxEirpDbmPerMhz / 10);
  }

  #around(
    registration: Registration,
  ): Record<'own' | 'rivals' | 'ungrouped', Float64Array> & { rivalCount: number } {
    this.#countIfStale();
    const [position, ownGroup] = [positionOf(registration), coexistenceKeyOf(registration)];
    const [own, rivals, ungrouped] = [0, 1, 2].map(() => new Float64Array(SLOTS));
    const rivalGroups = new Set<string>();
    for (const north of [-1, 0, 1]) {
      for (const east of [-1, 0, 1]) {
        for (const [group, slots] of this.#cells.get(cellKey(position, north, east)) ?? []) {
          const sum = group === ownGroup ? own : group === UNGROUPED ? ungrouped : rivals;
          if (sum === rivals) rivalGroups.add(group);
          for (let slot = 0; slot < SLOTS; slot++) sum[slot] += slots[slot];
        }
      }
    }
    return { own, rivals, ungrouped, rivalCount: rivalGroups.size };
  }

  #countIfStale(): void {
    const { radios } = this.radios.tables;
    if (radios.changeCount - this.#countedAt <= STALE_SHARE * radios.size) return;
    this.#countedAt = radios.changeCount;
    this.#cells = new Map();
    for (const { registration, grants } of radios.values()) {
      for (const { operation, termination } of grants)
        if (!termination) this.add(registration!, operation!);
    }
  }
}

/** Cut down to a tenth of a dB, or undefined if that is less than a grant may ask for. */
export function askableEirp(dbmPerMhz: number): number | undefined {
  const tenths = Math.floor(dbmPerMhz * 10) / 10;
  return tenths >= LEAST_EIRP_DBM_PER_MHZ ? tenths : undefined;
}
