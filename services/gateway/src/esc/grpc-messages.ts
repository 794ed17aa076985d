// A gRPC message is put in the form of the JSON body, so that both pass the very same checks.
import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';
import {
  StreamReportsRequest,
  type EnrollSensorRequest,
  type FrequencyRange,
} from '@breakwater/contracts';
import { frequencyRangeToJson } from '@breakwater/domain';
import { readReport, unreadReport, type ReadReport } from './report-json.ts';

/** The lists of a report by their field numbers, and how many fields their items have. */
const ITEM_FIELDS: Record<number, { name: string; count: number }> = {
  1: { name: 'self_tests', count: 4 },
  2: { name: 'bursts', count: 3 },
  3: { name: 'events', count: 6 },
};
const REPORT_FIELD_COUNT = 5;

const rangeJson = (range?: FrequencyRange): unknown => range && frequencyRangeToJson(range);
const timeJson = (timeMs?: number): unknown => timeMs && (new Date(timeMs).toJSON() ?? timeMs);

export function enrollmentToJson(request: EnrollSensorRequest): object {
  const { installation: site, watch } = request;
  return {
    record: {
      id: request.sensorId,
      installationParam: site && {
        latitude: site.position?.latDeg,
        longitude: site.position?.lonDeg,
        height: site.heightM,
        heightType: site.heightType,
        antennaAzimuth: site.azimuthDeg,
        // One too many is enough to be refused.
        azimuthRadiationPattern: site.patternDbi
          .slice(0, 362)
          .map((gain, angle) => ({ angle, gain })),
      },
      protectionLevel: request.protectionLevelDbmPerMhz,
    },
    dpaIds: watch?.dpaIds,
    frequencyRanges: watch?.ranges.length ? watch.ranges.map(rangeJson) : undefined,
    reachKm: watch?.reachKm,
    chain: watch?.chain,
  };
}

/** Decoding passes over unknown fields in silence, so they are looked for in the bytes. */
function* fieldsOf(message: Uint8Array): Generator<{ number: number; bytes?: Uint8Array }> {
  for (const reader = new BinaryReader(message); reader.pos < reader.len;) {
    const [number, type] = reader.tag();
    if (type === WireType.LengthDelimited) {
      yield { number, bytes: reader.bytes() };
    } else {
      reader.skip(type, number);
      yield { number };
    }
  }
}

function withStrayFields(read: ReadReport, message: Uint8Array): ReadReport {
  let strayInItem: string | undefined;
  for (const { number, bytes } of fieldsOf(message)) {
    if (number > REPORT_FIELD_COUNT)
      return { ...unreadReport(`a report has no field ${number}`), report: read.report };
    const list = ITEM_FIELDS[number];
    const stray = list && bytes && [...fieldsOf(bytes)].find((field) => field.number > list.count);
    if (stray)
      strayInItem ??= `${list.name} may not have field ${stray.number} (TS-0112 R2-ESC-12)`;
  }
  return strayInItem ? { ...read, problems: [...read.problems, strayInItem] } : read;
}

export function readReportMessage(bytes: Uint8Array): ReadReport {
  try {
    const { selfTests, bursts, events, ...rest } = StreamReportsRequest.decode(bytes);
    const json = {
      ...rest,
      selfTests: selfTests.map(({ timeMs, deafRanges, ...test }) => ({
        ...test,
        time: timeJson(timeMs),
        deafRanges: deafRanges.map(rangeJson),
      })),
      bursts: bursts.map(({ sensorId, timeMs, range }) => ({
        sensorId,
        time: timeJson(timeMs),
        frequencyRange: rangeJson(range),
      })),
      events: events.map(({ range, activationTimeMs, deactivationTimeMs, ...event }) => ({
        ...event,
        frequencyRange: rangeJson(range),
        activationTime: timeJson(activationTimeMs),
        deactivationTime: timeJson(deactivationTimeMs),
      })),
    };
    return withStrayFields(readReport(json), bytes);
  } catch {
    return unreadReport('the message is not a StreamReportsRequest');
  }
}
