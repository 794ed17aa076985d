// Parts a report into what can be believed, and the sensors that the rest puts in doubt.
import type {
  FrequencyRange,
  IngestRequest,
  StreamReportsRequest,
  UnreadPart,
} from '@breakwater/contracts';
import { overlaps } from '@breakwater/domain';
import type { Network, Sensor } from './network.ts';

const CLOCK_SKEW_MS = 5000;
const LONGEST_NOTICE_MS = 86_400_000;
/** The radar bands round ours. Outside them, MHz were most likely sent for Hz. */
const PLAUSIBLE: FrequencyRange = { lowHz: 3100e6, highHz: 4200e6 };

export interface Screened {
  report: StreamReportsRequest;
  problems: string[];
  unread: UnreadPart[];
}

function rangeProblem(name: string, ranges: FrequencyRange[]): string | undefined {
  if (ranges.every((range) => overlaps(range, PLAUSIBLE))) return undefined;
  return `${name} must overlap 3100-4200 MHz; frequencies are in Hz`;
}

export function ownSensors(operatorId: string, { sensors }: Network): Sensor[] {
  return [...sensors.values()].filter((sensor) => sensor.operatorId === operatorId);
}

export function screenReport(request: IngestRequest, network: Network): Screened {
  const { operatorId, receivedAtMs } = request;
  const report = request.report!;
  const problems = [...request.problems];
  const unread = [...request.unread];
  const passes = (what: string, problem: string | undefined, part?: UnreadPart): boolean => {
    if (problem === undefined) return true;
    problems.push(`${what}: ${problem}`);
    if (part) unread.push(part);
    return false;
  };
  const ownerProblem = (sensorId: string): string | undefined =>
    network.sensors.get(sensorId)?.operatorId === operatorId
      ? undefined
      : 'sensorId names no sensor of yours';
  const timeProblem = (timeMs: number): string | undefined =>
    timeMs > receivedAtMs + CLOCK_SKEW_MS ? "time is over 5 s ahead of the SAS's clock" : undefined;
  const isWatched = (dpaId: string): boolean =>
    network.areas.get(dpaId)?.watcherIds.some((id) => !ownerProblem(id)) ?? false;

  const selfTests = report.selfTests.filter(({ sensorId, timeMs, deafRanges }) => {
    const what = `the self-test of ${sensorId}`;
    const problem = timeProblem(timeMs) ?? rangeProblem('deafRanges', deafRanges);
    // That of a sensor just retired tells of no radar, and of no gap.
    return passes(what, ownerProblem(sensorId)) && passes(what, problem, { sensorId, dpaIds: [] });
  });
  const bursts = report.bursts.filter(({ sensorId, timeMs, range }) =>
    passes(
      `a burst of ${sensorId}`,
      ownerProblem(sensorId) ?? timeProblem(timeMs) ?? rangeProblem('frequencyRange', [range!]),
      { sensorId, dpaIds: [] },
    ),
  );
  const events = report.events.filter(({ eventId, dpaIds, range, activationTimeMs }) => {
    const stray = dpaIds.find((dpaId) => !isWatched(dpaId));
    const problem = [
      stray !== undefined && `no sensor of yours watches ${JSON.stringify(stray)}`,
      activationTimeMs > receivedAtMs + LONGEST_NOTICE_MS && 'activationTime is over a day ahead',
    ].find((found) => found !== false);
    const what = `the event ${JSON.stringify(eventId)}`;
    return passes(what, problem ?? rangeProblem('frequencyRange', [range!]), { dpaIds });
  });
  return { report: { ...report, selfTests, bursts, events }, problems, unread };
}

/** The sensors that unread parts may be about. */
export function sensorsInDoubt(unread: UnreadPart[], own: Sensor[]): Sensor[] {
  const sensorIds = new Set(unread.flatMap(({ sensorId }) => sensorId ?? []));
  const dpaIds = new Set(unread.flatMap((part) => part.dpaIds));
  const named = own.filter(
    ({ sensorId, areas }) => sensorIds.has(sensorId) || areas.some(({ dpa }) => dpaIds.has(dpa.id)),
  );
  const knownSensorIds = new Set(named.map(({ sensorId }) => sensorId));
  const knownDpaIds = new Set(named.flatMap(({ areas }) => areas.map(({ dpa }) => dpa.id)));
  const isPlaced = (part: UnreadPart): boolean =>
    (part.sensorId === undefined ? part.dpaIds.length > 0 : knownSensorIds.has(part.sensorId)) &&
    part.dpaIds.every((dpaId) => knownDpaIds.has(dpaId));
  return unread.every(isPlaced) ? named : own;
}
