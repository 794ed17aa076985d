// Enters an operator's report in the ledger. A report that is refused can only activate.
import type {
  BurstDetection,
  EscLedger,
  IngestRequest,
  SelfTest,
  SensorHealth,
  StreamReportsResponse,
} from '@breakwater/contracts';
import { overlaps, subtractRanges } from '@breakwater/domain';
import { hearBurst, QUIET_TRACK } from '@breakwater/sensing';
import { channelKey, lowEdgeMhz } from './clearances.ts';
import { chargeDebts } from './debts.ts';
import { EventBook, MAX_EVENTS_OF_AN_OPERATOR } from './detection-events.ts';
import { declarationRules } from './ledger.ts';
import { ownSensors, screenReport, sensorsInDoubt } from './screening.ts';
import type { Situation } from './situation.ts';

const MAX_PROBLEMS_TOLD = 8;
/** What two self-tests can name. */
const MAX_DEAF_RANGES = 30;

export function ingestReport(
  ledger: EscLedger,
  request: IngestRequest,
  situation: Situation,
): StreamReportsResponse {
  const { operatorId, receivedAtMs } = request;
  const { report, problems, unread } = screenReport(request, situation.network);
  const own = ownSensors(operatorId, situation.network);

  hearBursts(ledger, report.bursts, situation);
  const book = new EventBook(ledger.events, operatorId);
  for (const event of report.events) {
    if (book.add(event)) continue;
    problems.push(`the limit is ${MAX_EVENTS_OF_AN_OPERATOR} events at a time`);
    unread.push({ dpaIds: event.dpaIds });
  }
  chargeDebts(ledger, sensorsInDoubt(unread, own), situation);

  const isSound = problems.length === 0;
  for (const test of report.selfTests) {
    const { sensorId, timeMs } = test;
    const validUntilMs = Math.min(timeMs, receivedAtMs) + situation.policy.timeoutMs;
    const health = healthAfter(ledger.health[sensorId], test, validUntilMs, isSound);
    const { duty } = situation.network.sensors.get(sensorId)!;
    if (health) ledger.health[sensorId] = { ...health, duty };
    // One that was made before the loss may lack what was lost.
    if (isSound && report.complete && timeMs >= ledger.debts[sensorId]?.sinceMs)
      delete ledger.debts[sensorId];
  }
  if (isSound) for (const eventId of report.endedEventIds) book.end(eventId, situation.nowMs);

  return {
    refusal: isSound ? undefined : [...new Set(problems)].slice(0, MAX_PROBLEMS_TOLD).join('; '),
    owingSensorIds: own.map(({ sensorId }) => sensorId).filter((id) => id in ledger.debts),
  };
}

/** A radar on any part of a channel takes the whole channel, in every DPA that the sensor watches. */
function hearBursts(ledger: EscLedger, bursts: BurstDetection[], situation: Situation): void {
  const rules = declarationRules(ledger, situation);
  const tracks = new Map(ledger.tracks.map((old) => [channelKey(old.dpaId, old.channelMhz), old]));
  for (const { sensorId, timeMs, range } of bursts.toSorted((a, b) => a.timeMs - b.timeMs)) {
    // The burst's companions may be among what was lost.
    const ownRules = sensorId in ledger.debts ? { ...rules, burstCount: 1 } : rules;
    for (const { dpa, channels } of situation.network.sensors.get(sensorId)!.areas) {
      for (const channelMhz of channels.filter((each) => overlaps(each, range!)).map(lowEdgeMhz)) {
        const key = channelKey(dpa.id, channelMhz);
        const track = hearBurst(tracks.get(key) ?? QUIET_TRACK, timeMs, situation.nowMs, ownRules);
        tracks.set(key, { ...track, dpaId: dpa.id, channelMhz });
      }
    }
  }
  ledger.tracks = [...tracks.values()];
}

/** The newest self-test counts. Of two at one time, or from a refused report, only the faults do. */
function healthAfter(
  known: SensorHealth | undefined,
  { timeMs, passed, deafRanges }: SelfTest,
  validUntilMs: number,
  isSound: boolean,
): Omit<SensorHealth, 'duty'> | undefined {
  if (known && timeMs < known.testedAtMs) return known;
  if (isSound && timeMs !== known?.testedAtMs)
    return { testedAtMs: timeMs, validUntilMs, passed, deafRanges };
  if (passed && deafRanges.length === 0) return known;
  const deaf = subtractRanges([...(known?.deafRanges ?? []), ...deafRanges], []);
  return {
    testedAtMs: timeMs,
    validUntilMs: known?.validUntilMs ?? 0,
    // Past the limit it counts as deaf everywhere.
    passed: (known?.passed ?? true) && passed && deaf.length <= MAX_DEAF_RANGES,
    deafRanges: deaf.slice(0, MAX_DEAF_RANGES),
  };
}
