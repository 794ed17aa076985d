import { StreamReportsRequest } from '@breakwater/contracts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readReportMessage } from './grpc-messages.ts';
import { readReport } from './report-json.ts';

const timeMs = Date.UTC(2026, 0, 31, 12, 0, 0, 250);
const range = { lowHz: 3550e6, highHz: 3551e6 };
const frequencyRange = { lowFrequency: 3550e6, highFrequency: 3551e6 };
const burst = { sensorId: 'op-a', time: '2026-01-31T04:00:00.250-08:00', frequencyRange };
const event = {
  eventId: 'e',
  dpaIds: ['A'],
  frequencyRange,
  activationTime: burst.time,
  retentionSeconds: 0,
};
const message = {
  selfTests: [{ sensorId: 'op-a', timeMs, passed: true, deafRanges: [range] }],
  bursts: [{ sensorId: 'op-a', timeMs, range }],
  events: [{ eventId: 'e', dpaIds: ['A'], range, activationTimeMs: timeMs, retentionSeconds: 0 }],
  endedEventIds: ['d'],
  complete: true,
};
const encoded = (more = {}) => StreamReportsRequest.encode({ ...message, ...more }).finish();
const ANY = { dpaIds: [] };

test('JSON and gRPC give the same report', () => {
  const selfTests = [
    { sensorId: 'op-a', time: burst.time, passed: true, deafRanges: [frequencyRange] },
  ];
  const json = {
    selfTests,
    bursts: [burst],
    events: [{ ...event, deactivationTime: null }],
    endedEventIds: ['d'],
    complete: true,
  };
  const expected = { report: message, problems: [], unread: [] };
  expect([readReport(json), readReportMessage(encoded())]).toEqual([expected, expected]);
});

test('a member beyond R2-ESC-12 is refused and dropped, and its radar is kept', () => {
  const read = readReport({
    events: [{ ...event, shipLatitude: 39.123 }],
    bursts: [{ ...burst, frequencyRange: { ...frequencyRange, bearing: 39.123 } }],
  });
  expect(read.problems.join()).toMatch(/bursts\[0\].*"bearing".*events\[0\].*"shipLatitude"/);
  expect(read).toMatchObject({
    report: { events: message.events, bursts: message.bursts },
    unread: [],
  });
  expect(JSON.stringify(read)).not.toContain('39.123');
});

test('so is a field of a gRPC message', () => {
  const bytes = [...encoded({ selfTests: [], bursts: [], endedEventIds: [], complete: false })];
  const inEvent = readReportMessage(
    Uint8Array.from([bytes[0], bytes[1] + 2, ...bytes.slice(2), 7 << 3, 1]),
  );
  expect(inEvent).toMatchObject({
    report: { events: message.events },
    problems: [expect.stringContaining('field 7')],
    unread: [],
  });
  const inReport = readReportMessage(Uint8Array.from([...bytes, 6 << 3, 1]));
  expect(inReport).toMatchObject({ report: { events: message.events }, unread: [ANY] });
});

test.each([
  [
    { bursts: [{ ...burst, time: '2026-01-31 12:00' }] },
    'bursts[0]: time must be a time',
    { sensorId: 'op-a', dpaIds: [] },
  ],
  [
    { events: [{ ...event, frequencyRange: 3 }] },
    'events[0]: frequencyRange must be',
    { dpaIds: ['A'] },
  ],
  [{ bursts: [null] }, 'bursts[0]', ANY],
  [{ bursts: burst }, 'bursts must be an array', ANY],
  [{ Bursts: [burst] }, 'no member "Bursts"', ANY],
  [{ bursts: Array(2001).fill(burst) }, 'at most 2000', ANY],
  [[burst], 'must be an object', ANY],
])('what cannot be read is told of: case %#', (json, words, part) => {
  expect(readReport(json)).toMatchObject({
    problems: [expect.stringContaining(words)],
    unread: [part],
  });
});

test.each([0, Math.floor(timeMs / 1000), 9e15])(
  '%d is not taken for the time of a burst',
  (wrongMs) => {
    const read = readReportMessage(
      encoded({ bursts: [{ ...message.bursts[0], timeMs: wrongMs }] }),
    );
    expect(read).toMatchObject({ report: { bursts: [] }, unread: [{ sensorId: 'op-a' }] });
  },
);

test('a damaged message never throws, and no burst goes missing in silence', () => {
  const damaged = fc
    .tuple(fc.nat(encoded().length - 1), fc.nat(255))
    .map(([at, byte]) => encoded().with(at, byte));
  fc.assert(
    fc.property(fc.oneof(damaged, fc.uint8Array()), (bytes) => {
      const { report, unread } = readReportMessage(bytes);
      if (unread.length === 0)
        expect(report.bursts).toHaveLength(StreamReportsRequest.decode(bytes).bursts.length);
    }),
    { numRuns: 1000 },
  );
});
