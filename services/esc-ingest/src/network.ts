// Which sensors watch which DPA, as the log has it.
import { createHash } from 'node:crypto';
import type { EscSensorEnrolled, FrequencyRange } from '@breakwater/contracts';
import { BAND, dpaFromMessage, subtractRanges, type IncumbentsView } from '@breakwater/domain';
import type { EscNetworkView } from '@breakwater/domain/esc';
import { dpaChannels, type Dpa } from '@breakwater/protection';
import { chainWatchers, coverageCells, type Cell } from '@breakwater/sensing';
import { watchedChannels } from './clearances.ts';

export interface Area {
  dpa: Dpa;
  /** Those that can be clear. */
  channels: FrequencyRange[];
  /** The sensors whose bursts count here. */
  watcherIds: string[];
  cells: Cell[];
}

export interface Sensor extends EscSensorEnrolled {
  /** The lower edges of the channels to the whole of which it listens. */
  channelsHz: Set<number>;
  areas: Area[];
  /** Changes with its site, or with the DPAs and channels that it watches. */
  duty: string;
}

export interface Network {
  areas: Map<string, Area>;
  sensors: Map<string, Sensor>;
  operatorIds: Set<string>;
  /** Of the log's stream of operators and sensors. */
  revision: number;
}

type Watch = Pick<Area, 'watcherIds' | 'cells'>;

function groupsOf(
  sensors: EscSensorEnrolled[],
  keyOf: (sensor: EscSensorEnrolled) => string,
): EscSensorEnrolled[][] {
  const groups = new Map<string, EscSensorEnrolled[]>();
  for (const sensor of sensors) {
    const group = groups.get(keyOf(sensor)) ?? [];
    groups.set(keyOf(sensor), group);
    group.push(sensor);
  }
  return [...groups.values()];
}

/** `team` is one chain, or those of an operator's other sensors that name the DPA. */
function watchOf(dpa: Dpa, team: EscSensorEnrolled[]): Watch {
  const sites = team
    .toSorted((a, b) => (a.watch!.chain?.place ?? 0) - (b.watch!.chain?.place ?? 0))
    .map(({ sensorId, position, watch }) => ({
      id: sensorId,
      position: position!,
      reachKm: watch!.reachKm,
    }));
  if (!team[0].watch!.chain) {
    return { watcherIds: sites.map(({ id }) => id), cells: coverageCells(dpa.shape, sites) };
  }
  // No sensor of a chain stands in for its neighbor.
  const watcherIds = chainWatchers(dpa.shape, sites).map(({ id }) => id);
  return { watcherIds, cells: watcherIds.map((id) => [id]) };
}

function dutyOf({ position, watch }: EscSensorEnrolled, areas: Area[]): string {
  const watched = areas.map(({ dpa, channels }) => JSON.stringify([dpa.id, channels])).sort();
  const ranges = watch!.ranges.map(({ lowHz, highHz }) => [lowHz, highHz]);
  const facts = [position!.latDeg, position!.lonDeg, watch!.reachKm, ranges, watched];
  return createHash('sha256').update(JSON.stringify(facts)).digest('base64').slice(0, 12);
}

/** Returns a function that gives the network as the views now have it. */
export function followNetwork(incumbents: IncumbentsView, esc: EscNetworkView): () => Network {
  const areasByDpa = new WeakMap<Dpa, { rows: EscSensorEnrolled[]; area: Area }>();

  /** Each team must cover the DPA by itself: a failed ESC activates its DPAs (R2-SGN-23 c). */
  function areaOf(dpa: Dpa, allTeams: EscSensorEnrolled[][]): Area {
    const names = ({ watch }: EscSensorEnrolled): boolean => watch!.dpaIds.includes(dpa.id);
    const teams = allTeams
      .filter((team) => dpa.monitoring === 'esc' && team.some(names))
      .map((team) => (team[0].watch!.chain ? team : team.filter(names)));
    const rows = teams.flat();
    const known = areasByDpa.get(dpa);
    if (known?.rows.length === rows.length && known.rows.every((row, at) => row === rows[at]))
      return known.area;
    const watches = teams.map((team) => watchOf(dpa, team));
    const area = {
      dpa,
      channels: dpa.monitoring === 'esc' ? watchedChannels(dpa) : dpaChannels(dpa),
      watcherIds: watches.flatMap(({ watcherIds }) => watcherIds),
      cells: watches.flatMap(({ cells }) => cells),
    };
    areasByDpa.set(dpa, { rows, area });
    return area;
  }

  function build(): Network {
    const enrolled = [...esc.tables.sensors.values()];
    const teams = groupsOf(enrolled, ({ operatorId, watch }) =>
      JSON.stringify([operatorId, watch!.chain?.chainId]),
    );
    const areas = [...incumbents.tables.dpas.values()].map(({ dpa }) =>
      areaOf(dpaFromMessage(dpa!), teams),
    );
    const sensors = enrolled.map((sensor): Sensor => {
      const { ranges } = sensor.watch!;
      const own = areas.filter(({ watcherIds }) => watcherIds.includes(sensor.sensorId));
      const heard = own
        .flatMap(({ channels }) => channels)
        .filter((channel) => !subtractRanges([channel], ranges.length ? ranges : [BAND]).length);
      const channelsHz = new Set(heard.map(({ lowHz }) => lowHz));
      return { ...sensor, areas: own, channelsHz, duty: dutyOf(sensor, own) };
    });
    return {
      areas: new Map(areas.map((area) => [area.dpa.id, area])),
      sensors: new Map(sensors.map((sensor) => [sensor.sensorId, sensor])),
      operatorIds: new Set(esc.tables.operators.keys()),
      revision: esc.revision,
    };
  }

  let latest: { stamp: number; network: Network } | undefined;
  return () => {
    const stamp = incumbents.tables.dpas.changeCount + esc.tables.changes.changeCount;
    if (latest?.stamp !== stamp) latest = { stamp, network: build() };
    return latest.network;
  };
}
