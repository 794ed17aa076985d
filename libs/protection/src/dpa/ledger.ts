// What the grants that may transmit put at each of a DPA's points, for admitting one more at once.

import type { LatLon } from '@breakwater/geo';
import {
  commonDeviceIdOf,
  commonIdOf,
  type FrequencyRange,
  type ProtectedGrant,
} from '../grant.ts';
import { Aggregate, type Candidate, type Radar } from './aggregate.ts';
import { isOutOfBand, type DpaArea, type DpaParameters } from './dpa.ts';
import { drawKeyOf, seededDraws, type SeededDraws } from './draws.ts';
import { medianPowerDbm } from './emission.ts';
import { drawPowersMw, peakPowerMw } from './links.ts';
import { affectsChannel, reachKm } from './neighborhood.ts';
import { aboveGround, PATH } from './paths.ts';
import { radarOf } from './simulation.ts';
import { LINK_POINT, LINK_WIDTH, type SiteLinks } from './site-links.ts';

/** Covers the rounding of sums that links have joined and left. */
const ROUNDING_SHARE = 1e-8;
/** An excess is known to 0.05 dB. */
const EXCESS_SHARE = 0.01;
/** The least that WINNF-TS-0016 lets a grant ask for. */
const LEAST_EIRP_DBM_PER_MHZ = -137;

export type DpaRefusal =
  | {
      fits: false;
      cause: 'interference';
      point: LatLon;
      pointIndex: number;
      azimuthDeg: number;
      excessDb: number;
    }
  | { fits: false; cause: 'inside' }
  | { fits: false; cause: 'missing-terrain'; tile: string };
export type DpaVerdict = { fits: true } | DpaRefusal;

/** A grant on one channel. */
interface Entry {
  grant: ProtectedGrant;
  links: SiteLinks;
  drawKey: number;
}

/** What counts once: a grant, or below the band a device. The first entry stands for it. */
interface Source {
  number: number;
  entries: Entry[];
}

interface Account {
  channel: FrequencyRange;
  byPoint: (Aggregate | undefined)[];
  sources: Map<string, Source>;
  byNumber: (Source | undefined)[];
  freeNumbers: number[];
}

interface Trial {
  pointIndex: number;
  aggregate: Aggregate;
  candidate: Candidate;
}

/**
 * The charged grants of one DPA, channel by channel. With the seed of the move lists it has their
 * draws, so its verdicts are those of `keepLevelDbm`. It keeps the grants and links that it is given.
 */
export class DpaLedger {
  private readonly radar: Radar;
  private readonly limitMw: number;
  private readonly draws: SeededDraws[];
  private readonly accounts = new Map<number, Account>();
  private readonly candidateMw: Float64Array;
  private drawnCandidate: Candidate | undefined;

  constructor(
    private readonly dpa: DpaParameters & DpaArea,
    seed: number,
    trials?: number,
  ) {
    this.radar = radarOf(dpa, trials);
    this.limitMw = this.radar.thresholdMw * (1 - ROUNDING_SHARE);
    this.draws = dpa.protectionPoints.map((point) => seededDraws(seed, point));
    this.candidateMw = new Float64Array(this.radar.trials);
  }

  /** Counts a grant whether or not it fits, in place of any earlier charge of it on the channel. */
  charge(grant: ProtectedGrant, links: SiteLinks, channel: FrequencyRange): void {
    const account = this.accountOf(channel);
    const counts = affectsChannel(grant, channel) && links.rows.length > 0;
    this.replace(account, grant, counts ? entryOf(grant, links, channel) : undefined);
  }

  /** From one channel, or from all. A grant that is not charged is ignored. */
  release(grant: Pick<ProtectedGrant, 'id' | 'deviceId'>, channel?: FrequencyRange): void {
    const accounts = channel ? [this.accountOf(channel)] : this.accounts.values();
    for (const account of accounts) this.replace(account, grant, undefined);
  }

  /**
   * Whether every point that has the grant as a neighbor would be within the threshold with it. A
   * refusal names the worst azimuth of one point that would not: that with its strongest link.
   */
  test(grant: ProtectedGrant, links: SiteLinks, channel: FrequencyRange): DpaVerdict {
    const barred = this.bar(grant, links, channel);
    if (barred) return barred;
    return this.withTrials(grant, links, channel, (trials): DpaVerdict => {
      const over = trials.find((trial) => this.isOver(trial));
      if (!over) return { fits: true };
      const { pointIndex, aggregate, candidate } = over;
      const { beam, levelMw } = aggregate.findWorst(EXCESS_SHARE, candidate);
      return {
        fits: false,
        cause: 'interference',
        point: this.dpa.protectionPoints[pointIndex],
        pointIndex,
        azimuthDeg: this.radar.sweep.azimuthsDeg[beam],
        excessDb: Math.max(0, 10 * Math.log10(levelMw / this.radar.thresholdMw)),
      };
    });
  }

  /**
   * The grant's own EIRP if it fits, else the highest multiple of 0.1 dBm/MHz that does, or
   * undefined. Below the band a lower EIRP does not help. A grant with another id has other draws.
   */
  highestEirp(
    grant: ProtectedGrant,
    links: SiteLinks,
    channel: FrequencyRange,
  ): number | undefined {
    if (this.bar(grant, links, channel)) return undefined;
    const asked = grant.maxEirpDbmPerMhz;
    return this.withTrials(grant, links, channel, (trials) => {
      if (isOutOfBand(channel))
        return trials.some((trial) => this.isOver(trial)) ? undefined : asked;
      let eirp = asked;
      for (const trial of trials) {
        const isOverAt = (dbmPerMhz: number): boolean => {
          trial.candidate.scale = 10 ** ((dbmPerMhz - asked) / 10);
          return this.isOver(trial);
        };
        if (!isOverAt(eirp)) continue;
        let within = 10 * LEAST_EIRP_DBM_PER_MHZ;
        if (isOverAt(within / 10)) return undefined;
        for (let over = Math.ceil(10 * eirp); over - within > 1;) {
          const middle = (within + over) >> 1;
          if (isOverAt(middle / 10)) over = middle;
          else within = middle;
        }
        eirp = within / 10;
      }
      return eirp;
    });
  }

  /**
   * After many charges, the next test would make all the draws that they put off. This makes them
   * now, one point and channel a step, so that the caller can serve requests between steps.
   */
  *settle(): Generator<void> {
    for (const { byPoint } of this.accounts.values()) {
      for (const aggregate of byPoint) {
        aggregate?.findExceeded(this.limitMw);
        yield;
      }
    }
  }

  private isOver({ aggregate, candidate }: Trial): boolean {
    return aggregate.findExceeded(this.limitMw, candidate) >= 0;
  }

  /** What moves whatever its level, as in `mergePointResults`. */
  private bar(
    grant: ProtectedGrant,
    links: SiteLinks,
    channel: FrequencyRange,
  ): DpaRefusal | undefined {
    if (!affectsChannel(grant, channel)) return undefined;
    if (links.inside) return { fits: false, cause: 'inside' };
    const tile = this.missingTileOf(grant, links, channel);
    return tile === undefined ? undefined : { fits: false, cause: 'missing-terrain', tile };
  }

  /** The tile for lack of which the grant's interference on a channel is unknown. */
  missingTileOf(
    grant: ProtectedGrant,
    links: SiteLinks,
    channel: FrequencyRange,
  ): string | undefined {
    if (links.missingTile === undefined || !affectsChannel(grant, channel)) return undefined;
    const isUnknown = (row: number): boolean => Number.isNaN(links.rows[row + PATH.medianDb]);
    return this.rowsInReach(grant, links, channel).some(isUnknown) ? links.missingTile : undefined;
  }

  /** Judges what the grant would add at each point, from its strongest link to its weakest. */
  private withTrials<Result>(
    grant: ProtectedGrant,
    links: SiteLinks,
    channel: FrequencyRange,
    judge: (trials: Trial[]) => Result,
  ): Result {
    if (!affectsChannel(grant, channel)) return judge([]);
    const account = this.accountOf(channel);
    const entry = entryOf(grant, links, channel);
    const entries = account.sources.get(sourceId(grant, channel))?.entries ?? [];
    // Its own earlier charge, or a sibling that it would stand in for, must not count as well.
    const [leader] = entries.filter((other) => other.grant.id !== grant.id);
    const standing = leader && leader.grant.range.lowHz <= grant.range.lowHz ? leader : entry;
    this.setEntries(account, grant, []);
    try {
      const trials = this.knownRows(standing, channel).map((row) =>
        this.trialOf(account, standing, row),
      );
      return judge(trials.sort((a, b) => b.candidate.peakMw - a.candidate.peakMw));
    } finally {
      this.setEntries(account, grant, entries);
    }
  }

  private trialOf(account: Account, entry: Entry, row: number): Trial {
    const { rows } = entry.links;
    const pointIndex = rows[row + LINK_POINT];
    const { first, count } = this.radar.sweep.facing(rows[row + PATH.backBearingDeg]);
    const candidate: Candidate = {
      first,
      count,
      scale: 1,
      peakMw: peakOf(entry, row, account.channel),
      powersMw: () => {
        if (this.drawnCandidate !== candidate)
          this.draw(entry, row, account.channel, this.candidateMw);
        this.drawnCandidate = candidate;
        return this.candidateMw;
      },
    };
    return { pointIndex, aggregate: this.aggregateOf(account, pointIndex), candidate };
  }

  private replace(
    account: Account,
    grant: Pick<ProtectedGrant, 'id' | 'deviceId'>,
    entry?: Entry,
  ): void {
    const before = account.sources.get(sourceId(grant, account.channel))?.entries ?? [];
    const entries = before.filter((other) => other.grant.id !== grant.id).concat(entry ?? []);
    // The lowest grant leaks the most (R2-SGN-24 c ii).
    this.setEntries(
      account,
      grant,
      entries.sort((a, b) => a.grant.range.lowHz - b.grant.range.lowHz),
    );
  }

  private setEntries(
    account: Account,
    grant: Pick<ProtectedGrant, 'id' | 'deviceId'>,
    entries: Entry[],
  ): void {
    const { channel, sources, byNumber, freeNumbers } = account;
    const id = sourceId(grant, channel);
    const old = sources.get(id);
    if (old && old.entries[0] === entries[0]) {
      old.entries = entries;
      return;
    }
    // Whatever may throw comes before any change.
    const rows = entries.length > 0 ? this.knownRows(entries[0], channel) : [];
    const peaksMw = rows.map((row) => peakOf(entries[0], row, channel));
    if (old) {
      for (const aggregate of account.byPoint)
        if (aggregate?.has(old.number)) aggregate.remove(old.number);
      sources.delete(id);
      byNumber[old.number] = undefined;
      freeNumbers.push(old.number);
    }
    if (entries.length === 0) return;
    const source = { number: freeNumbers.pop() ?? byNumber.length, entries };
    sources.set(id, (byNumber[source.number] = source));
    const values = entries[0].links.rows;
    rows.forEach((row, at) => {
      const aggregate = this.aggregateOf(account, values[row + LINK_POINT]);
      aggregate.add(source.number, peaksMw[at], values[row + PATH.backBearingDeg]);
    });
  }

  private rowsInReach(
    grant: ProtectedGrant,
    { rows }: SiteLinks,
    channel: FrequencyRange,
  ): number[] {
    if (rows.length === 0) return [];
    const km = reachKm(this.dpa.neighborhood, aboveGround(grant, rows[PATH.heightAglM]), channel);
    const found: number[] = [];
    for (let row = 0; row < rows.length; row += LINK_WIDTH) {
      if (rows[row + PATH.distanceKm] <= km) found.push(row);
    }
    return found;
  }

  private knownRows({ grant, links }: Entry, channel: FrequencyRange): number[] {
    const rows = this.rowsInReach(grant, links, channel);
    if (links.missingTile === undefined) return rows;
    return rows.filter((row) => !Number.isNaN(links.rows[row + PATH.medianDb]));
  }

  private draw(entry: Entry, row: number, channel: FrequencyRange, powersMw: Float64Array): void {
    const { rows } = entry.links;
    const draws = this.draws[rows[row + LINK_POINT]];
    const medianDbm = medianOf(entry, row, channel);
    drawPowersMw(draws, entry.drawKey, medianDbm, rows, row + PATH.variability, powersMw);
  }

  private aggregateOf(account: Account, pointIndex: number): Aggregate {
    return (account.byPoint[pointIndex] ??= new Aggregate(this.radar, (number, powersMw) => {
      const [entry] = account.byNumber[number]!.entries;
      let row = 0;
      while (entry.links.rows[row + LINK_POINT] < pointIndex) row += LINK_WIDTH;
      this.draw(entry, row, account.channel, powersMw);
    }));
  }

  private accountOf(channel: FrequencyRange): Account {
    let account = this.accounts.get(channel.lowHz);
    if (!account) {
      const byPoint = this.dpa.protectionPoints.map(() => undefined);
      account = { channel, byPoint, sources: new Map(), byNumber: [], freeNumbers: [] };
      this.accounts.set(channel.lowHz, account);
    }
    return account;
  }
}

function sourceId(grant: Pick<ProtectedGrant, 'id' | 'deviceId'>, channel: FrequencyRange): string {
  return isOutOfBand(channel) ? grant.deviceId : grant.id;
}

function entryOf(grant: ProtectedGrant, links: SiteLinks, channel: FrequencyRange): Entry {
  const name = isOutOfBand(channel) ? commonDeviceIdOf(grant) : commonIdOf(grant);
  return { grant, links, drawKey: drawKeyOf(name) };
}

function medianOf({ grant, links: { rows } }: Entry, row: number, channel: FrequencyRange): number {
  return medianPowerDbm(grant, channel, rows, row);
}

function peakOf(entry: Entry, row: number, channel: FrequencyRange): number {
  return peakPowerMw(medianOf(entry, row, channel), entry.links.rows, row + PATH.variability);
}
