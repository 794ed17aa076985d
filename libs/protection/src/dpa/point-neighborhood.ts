// A protection point's neighbors and their links, channel by channel: R2-SGN-24 c i and ii.

import type { LatLon } from '@breakwater/geo';
import type { PropagationData } from '@breakwater/propagation';
import type { Enhancement } from '../enhancement.ts';
import type { FrequencyRange } from '../grant.ts';
import type { PathTable } from '../path-table.ts';
import { isOutOfBand, type DpaParameters } from './dpa.ts';
import { medianPowerDbm } from './emission.ts';
import { emptyLinks, VARIABILITY_LENGTH, type LinkColumns } from './links.ts';
import { affectsChannel, reachKm } from './neighborhood.ts';
import { GrantReader, type PackedGrant } from './packed-grants.ts';
import { aboveGround, findPaths, PATH, type Paths } from './paths.ts';

export interface GrantLinks extends LinkColumns {
  /** The index of each link's grant. */
  grants: number[];
}

interface Job {
  dpa: DpaParameters;
  point: LatLon;
  channels: FrequencyRange[];
  grants: Float64Array;
  enhancements?: readonly Enhancement[];
}

export class PointNeighborhood {
  readonly paths: Paths;
  private readonly reader: GrantReader;
  private readonly pathsByChannel: number[][];
  /** The channels that a range affects, by its two ends. Few ranges are in use. */
  private readonly affected = new Map<number, Map<number, number[]>>();
  private last = { lowHz: NaN, highHz: NaN, channels: [0] };

  constructor(
    data: PropagationData,
    private readonly job: Job,
    table?: PathTable,
  ) {
    const { channels, dpa } = job;
    const farthestKm = (grant: PackedGrant): number => {
      let km = -1;
      for (const at of this.channelsOf(grant))
        km = Math.max(km, reachKm(dpa.neighborhood, grant, channels[at]));
      return km;
    };
    this.reader = new GrantReader(job.grants, job.enhancements);
    const { grants, rows } = (this.paths = findPaths(data, job, job.grants, farthestKm, table));
    this.pathsByChannel = channels.map(() => []);
    for (let path = 0; path < grants.length; path++) {
      const row = path * PATH.width;
      const grant = aboveGround(this.reader.read(grants[path]), rows[row + PATH.heightAglM]);
      for (const at of this.channelsOf(grant)) {
        const km = reachKm(dpa.neighborhood, grant, channels[at]);
        if (rows[row + PATH.distanceKm] <= km) this.pathsByChannel[at].push(path);
      }
    }
  }

  /** For a channel of the job, by its index. Unassessed neighbors have no link. */
  on(at: number): { neighbors: Uint32Array; links: GrantLinks; unassessed: number[] } {
    const { grants, missing } = this.paths;
    const channel = this.job.channels[at];
    const inReach = this.pathsByChannel[at];
    const counted = isOutOfBand(channel) ? this.lowestOfEachDevice(inReach) : inReach;
    const neighbors = counted.map((path) => grants[path]);
    const known = missing.size > 0 ? counted.filter((path) => !missing.has(grants[path])) : counted;
    return {
      neighbors: new Uint32Array(neighbors),
      links: this.sortedLinks(known, channel),
      unassessed: missing.size > 0 ? neighbors.filter((grant) => missing.has(grant)) : [],
    };
  }

  private channelsOf(grant: PackedGrant): number[] {
    const { lowHz, highHz } = grant.range;
    if (lowHz === this.last.lowHz && highHz === this.last.highHz) return this.last.channels;
    let byHighHz = this.affected.get(lowHz);
    if (!byHighHz) this.affected.set(lowHz, (byHighHz = new Map<number, number[]>()));
    let channels = byHighHz.get(highHz);
    if (!channels) {
      channels = this.job.channels.flatMap((channel, at) =>
        affectsChannel(grant, channel) ? at : [],
      );
      byHighHz.set(highHz, channels);
    }
    this.last = { lowHz, highHz, channels };
    return channels;
  }

  /** Below the band a device counts once, by the grant closest to the channel. */
  private lowestOfEachDevice(paths: number[]): number[] {
    const lowest = new Map<number, { path: number; lowHz: number }>();
    for (const path of paths) {
      const { device, range } = this.reader.read(this.paths.grants[path]);
      if (range.lowHz < (lowest.get(device)?.lowHz ?? Infinity))
        lowest.set(device, { path, lowHz: range.lowHz });
    }
    return [...lowest.values()].map(({ path }) => path).sort((a, b) => a - b);
  }

  private sortedLinks(paths: number[], channel: FrequencyRange): GrantLinks {
    const { grants, rows } = this.paths;
    const mediansDbm = new Float64Array(paths.length);
    const drawKeys = new Float64Array(paths.length);
    for (let at = 0; at < paths.length; at++) {
      const grant = this.reader.read(grants[paths[at]]);
      mediansDbm[at] = medianPowerDbm(grant, channel, rows, paths[at] * PATH.width);
      // By the device below the band, so that the end of one of its grants never raises a trial.
      drawKeys[at] = isOutOfBand(channel) ? grant.deviceDrawKey : grant.grantDrawKey;
    }

    const order = risingOrder(mediansDbm);
    const links = { ...emptyLinks(paths.length), grants: new Array<number>(paths.length) };
    for (let link = 0; link < order.length; link++) {
      const at = order[link];
      const row = paths[at] * PATH.width;
      links.grants[link] = grants[paths[at]];
      links.drawKeys[link] = drawKeys[at];
      links.medianDbm[link] = mediansDbm[at];
      links.bearingsDeg[link] = rows[row + PATH.backBearingDeg];
      for (let field = 0; field < VARIABILITY_LENGTH; field++) {
        links.variability[VARIABILITY_LENGTH * link + field] = rows[row + PATH.variability + field];
      }
    }
    return links;
  }
}

/**
 * A stable sort's indexes. Counting puts each value in a narrow bin first, which leaves the
 * comparisons, the slow part, almost nothing to do.
 */
function risingOrder(values: Float64Array): number[] {
  const count = values.length;
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < count; at++) {
    least = Math.min(least, values[at]);
    most = Math.max(most, values[at]);
  }
  const binsPerUnit = (4 * count) / (most - least + 1);
  const starts = new Int32Array(4 * count + 2);
  for (let at = 0; at < count; at++) starts[1 + (((values[at] - least) * binsPerUnit) | 0)]++;
  for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
  const order = new Array<number>(count).fill(0);
  for (let at = 0; at < count; at++) order[starts[((values[at] - least) * binsPerUnit) | 0]++] = at;
  return order.sort((a, b) => values[a] - values[b]);
}
