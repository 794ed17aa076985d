// Steady-state channels for PALs (TS-0112 R2-SPU-10). A set of channels is a mask of ten bits.
import type {
  ChannelPreference,
  FrequencyRange,
  PalChannelAssigned,
  UnassignedPal,
} from '@breakwater/contracts';
import { CHANNEL_WIDTH_HZ, overlaps, splitIntoChannels } from '../spectrum.ts';

/** TS-0112 R2-SPU-01. */
export const PAL_BAND: FrequencyRange = { lowHz: 3550e6, highHz: 3650e6 };
/** TS-0112 R0-SGN-03 and R0-SPU-03. */
export const MAX_PALS_PER_COUNTY = 7;
export const MAX_PALS_PER_HOLDER = 4;

export const CHANNELS = splitIntoChannels(PAL_BAND);
export const isPalChannel = (range: FrequencyRange): boolean =>
  CHANNELS.some(({ lowHz, highHz }) => range.lowHz === lowHz && range.highHz === highHz);

const ALL_MASKS = Array.from({ length: 2 ** CHANNELS.length }, (_, mask) => mask);
const SIZES = ALL_MASKS.map((mask) => mask.toString(2).replaceAll('0', '').length);
const MASKS_BY_SIZE = Array.from({ length: MAX_PALS_PER_HOLDER + 1 }, (_, size) =>
  ALL_MASKS.filter((mask) => SIZES[mask] === size),
);

/** Each aim outweighs all the later ones together. Ties go to the lower channels. */
const WEIGHTS = { gap: 1e10, adjoining: 1e6, localWish: 1e4, home: 1e2, wish: 1 };
/** Rounds in which each county is planned again, knowing its neighbors' plans. */
const MAX_ROUNDS = 4;

export interface PlannedPal {
  palId: string;
  userId: string;
  county: string;
  /** Its steady-state channel, if it has one. The planner never moves it. */
  steady?: FrequencyRange;
  /** Where it has been moved for a while, which is taken as well. */
  temporary?: FrequencyRange;
}

export interface ChannelPlan {
  assigned: PalChannelAssigned[];
  unassigned: UnassignedPal[];
}

/** One licensee's PALs in one county. */
interface Holding {
  userId: string;
  county: County;
  fixed: number;
  heldCount: number;
  waiting: string[];
  chosen: number;
  localWish: number;
  wish: number;
  /** The channels that its licensee aims for in all counties; 0 if this is the only one. */
  home: number;
  neighbors: Holding[];
}

interface County {
  fips: string;
  taken: number;
  holdings: Holding[];
}

const maskOf = (range: FrequencyRange | undefined): number =>
  CHANNELS.reduce(
    (mask, channel, n) => (range && overlaps(channel, range) ? mask | (1 << n) : mask),
    0,
  );
/** How many channels the smaller set has that the larger lacks. */
const mismatch = (a: number, b: number): number => Math.min(SIZES[a], SIZES[b]) - SIZES[a & b];
const runCount = (mask: number): number => SIZES[mask & ~(mask << 1)];
const sum = <Item>(items: Item[], of: (item: Item) => number): number =>
  items.reduce((total, item) => total + of(item), 0);
const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);

/**
 * Gives each PAL without a channel one of its own. Within a county the plan is the best there is:
 * each licensee's channels contiguous, then the same as in its adjoining counties (R0-SGN-13 b) and
 * its others, then as it prefers. Across counties it is a local search. The order of `pals` has no
 * effect; of two preferences for the same licensee and county, the later counts.
 */
export function planChannels(
  pals: PlannedPal[],
  preferences: ChannelPreference[],
  areAdjoining: (fips: string, otherFips: string) => boolean,
): ChannelPlan {
  const { counties, unassigned } = admit(pals.toSorted((a, b) => compareText(a.palId, b.palId)));
  const wishes = new Map(
    preferences.map(({ userId, county, range }) => [
      JSON.stringify([userId, county]),
      maskOf(range),
    ]),
  );
  const byLicensee = new Map<string, Holding[]>();
  for (const holding of counties.flatMap((county) => county.holdings)) {
    const { userId, county } = holding;
    holding.localWish = wishes.get(JSON.stringify([userId, county.fips])) ?? 0;
    holding.wish = holding.localWish || (wishes.get(JSON.stringify([userId, undefined])) ?? 0);
    if (!byLicensee.has(userId)) byLicensee.set(userId, []);
    byLicensee.get(userId)!.push(holding);
  }
  const spread = [...byLicensee.values()].filter((holdings) => holdings.length > 1);
  for (const holdings of spread) {
    for (const holding of holdings.filter(({ waiting }) => waiting.length > 0)) {
      holding.neighbors = holdings.filter(
        (other) => other !== holding && areAdjoining(holding.county.fips, other.county.fips),
      );
    }
  }
  chooseHomes(spread);

  const open = counties.filter(({ holdings }) => holdings.some(({ waiting }) => waiting.length));
  const stale = new Set(open);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const county of open) {
      if (!stale.delete(county)) continue;
      for (const { neighbors } of planCounty(county))
        for (const neighbor of neighbors) stale.add(neighbor.county);
    }
  }
  const assigned = open
    .flatMap((county) => county.holdings)
    .flatMap(({ waiting, chosen }) => {
      const ranges = CHANNELS.filter((_, n) => chosen & (1 << n));
      return waiting.map((palId, n) => ({ palId, range: ranges[n] }));
    });
  return { assigned, unassigned };
}

/** Sorts PALs into holdings, and sets aside those that the limits leave no room for. */
function admit(pals: PlannedPal[]): { counties: County[]; unassigned: UnassignedPal[] } {
  const counties = new Map<string, County>();
  const holdingOf = ({ userId, county: fips }: PlannedPal): Holding => {
    const county = counties.get(fips) ?? { fips, taken: 0, holdings: [] };
    counties.set(fips, county);
    const known = county.holdings.find((holding) => holding.userId === userId);
    if (known) return known;
    const masks = { fixed: 0, chosen: 0, localWish: 0, wish: 0, home: 0 };
    const holding = { userId, county, heldCount: 0, waiting: [], neighbors: [], ...masks };
    county.holdings.push(holding);
    return holding;
  };
  for (const pal of pals.filter(({ steady }) => steady)) {
    const holding = holdingOf(pal);
    holding.fixed |= maskOf(pal.steady);
    holding.heldCount++;
    holding.county.taken |= maskOf(pal.steady) | maskOf(pal.temporary);
  }

  const unassigned: UnassignedPal[] = [];
  for (const pal of pals.filter(({ steady }) => !steady)) {
    const holding = holdingOf(pal);
    const reason = whyNoRoom(holding);
    if (reason) {
      unassigned.push({ palId: pal.palId, reason });
    } else {
      holding.heldCount++;
      holding.waiting.push(pal.palId);
    }
  }
  return { counties: [...counties.values()], unassigned };
}

function whyNoRoom({ userId, heldCount, county }: Holding): string | undefined {
  const { fips, taken, holdings } = county;
  if (heldCount >= MAX_PALS_PER_HOLDER)
    return `user ${userId} already has four PALs in county ${fips} (TS-0112 R0-SPU-03)`;
  if (sum(holdings, (holding) => holding.heldCount) >= MAX_PALS_PER_COUNTY)
    return `county ${fips} already has seven PALs (TS-0112 R0-SGN-03)`;
  if (SIZES[taken] + sum(holdings, ({ waiting }) => waiting.length) >= CHANNELS.length)
    return `county ${fips} has no free channel of ${CHANNEL_WIDTH_HZ / 1e6} MHz`;
  return undefined;
}

/**
 * Gives each licensee of several counties one block to aim for, clear of those it shares a county
 * with. Without it, two licensees could start on the same channels apart and collide where they meet.
 */
function chooseHomes(licensees: Holding[][]): void {
  const isBound = (holdings: Holding[]): number => Number(holdings.some(({ fixed }) => fixed));
  const hasWish = (holdings: Holding[]): number => Number(holdings.some(({ wish }) => wish));
  const inTurn = licensees.toSorted(
    (a, b) => isBound(b) - isBound(a) || hasWish(b) - hasWish(a) || b.length - a.length,
  );
  for (const holdings of inTurn) {
    const most = Math.max(...holdings.map(({ heldCount }) => heldCount));
    const width = Math.min(MAX_PALS_PER_HOLDER, most);
    const costOf = (block: number): number =>
      sum(holdings, ({ county, fixed, heldCount, wish }) => {
        const claimed = county.holdings.reduce((mask, { home }) => mask | home, county.taken);
        const shortfall = Math.max(0, heldCount - SIZES[block & (fixed | ~claimed)]);
        const clashes = shortfall + mismatch(block, fixed);
        return WEIGHTS.adjoining * clashes + mismatch(block, wish);
      });
    const blocks = MASKS_BY_SIZE[width].filter((mask) => runCount(mask) === 1);
    const costs = blocks.map(costOf);
    const home = blocks[costs.indexOf(Math.min(...costs))];
    for (const holding of holdings) holding.home = home;
  }
}

function costOfChoice(holding: Holding, chosen: number): number {
  const { fixed, neighbors, home, localWish, wish } = holding;
  const mask = fixed | chosen;
  return (
    WEIGHTS.gap * runCount(mask) +
    WEIGHTS.adjoining * sum(neighbors, (other) => mismatch(mask, other.fixed | other.chosen)) +
    // A licensee may give up its own sameness for a wish, but takes nobody's with no home to lose.
    WEIGHTS.localWish * (home ? mismatch(mask, localWish) : 0) +
    WEIGHTS.home * mismatch(mask, home) +
    WEIGHTS.wish * mismatch(mask, wish)
  );
}

/** Dynamic programming over the sets of channels used so far. Returns the holdings that moved. */
function planCounty({ taken, holdings }: County): Holding[] {
  interface Partial {
    cost: number;
    choices: number[];
  }
  const open = holdings.filter(({ waiting }) => waiting.length > 0);
  let best = new Map<number, Partial>([[taken, { cost: 0, choices: [] }]]);
  for (const holding of open) {
    const masks = MASKS_BY_SIZE[holding.waiting.length].filter((mask) => !(mask & taken));
    const costs = masks.map((mask) => costOfChoice(holding, mask));
    const next = new Map<number, Partial>();
    for (const [used, { cost, choices }] of best) {
      for (let n = 0; n < masks.length; n++) {
        if (masks[n] & used) continue;
        const total = cost + costs[n];
        if (total < (next.get(used | masks[n])?.cost ?? Infinity))
          next.set(used | masks[n], { cost: total, choices: [...choices, masks[n]] });
      }
    }
    best = next;
  }
  const [, { choices }] = [...best].reduce((a, b) =>
    (a[1].cost - b[1].cost || a[0] - b[0]) < 0 ? a : b,
  );
  const moved = open.filter((holding, n) => holding.chosen !== choices[n]);
  open.forEach((holding, n) => (holding.chosen = choices[n]));
  return moved;
}
