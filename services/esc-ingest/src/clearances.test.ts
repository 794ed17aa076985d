import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyReport as apply, applySimulatedChange, repeatSimulated } from './clearances.ts';

const mhz = (low, high) => ({ lowHz: low * 1e6, highHz: high * 1e6 });
const dpas = [
  { id: 'A', monitoring: 'esc', protectedRanges: [mhz(3500, 3590)] },
  { id: 'B', monitoring: 'esc', protectedRanges: [mhz(3550, 3570)] },
  { id: 'P', monitoring: 'portal', protectedRanges: [mhz(3550, 3650)] },
];
const at = (nowMs) => ({ dpas, nowMs, validUntilMs: nowMs + 60 });
const applyReport = (current, reports, moment, reportedAtMs = moment.nowMs) =>
  apply(current, { dpas: reports, reportedAtMs, doubtfulDpaIds: [] }, moment);
const clear = (clearances) =>
  Object.fromEntries(clearances.map(({ dpaId, channelsMhz }) => [dpaId, channelsMhz]));

test('a report clears exactly the in-band channels that no radar touches', () => {
  const radar = fc
    .tuple(fc.integer({ min: 3550, max: 3600 }), fc.integer({ min: 1, max: 15 }))
    .map(([low, width]) => [low, low + width]);
  fc.assert(
    fc.property(fc.array(radar, { maxLength: 3 }), (radars) => {
      // One entry for each radar, so a DPA that is named twice keeps all of them.
      const reports = [
        ...radars.map((range) => ({ dpaId: 'A', activeRanges: [mhz(...range)] })),
        { dpaId: 'A', activeRanges: [] },
      ];
      const expected = [3550, 3560, 3570, 3580].filter((edge) =>
        radars.every(([low, high]) => high <= edge || low >= edge + 10),
      );
      expect(clear(applyReport([], reports, at(0)))).toEqual({ A: expected });
    }),
  );
});

test('a report extends no DPA that it does not name, and drops what has run out', () => {
  const first = applyReport([], [{ dpaId: 'A', activeRanges: [] }], at(0));
  const reportB = (nowMs) =>
    applyReport(first, [{ dpaId: 'B', activeRanges: [] }], at(nowMs)).map(
      ({ validUntilMs }) => validUntilMs,
    );
  expect([reportB(30), reportB(60)]).toEqual([[60, 90], [120]]);
});

test.each([
  [{ dpaId: 'C', activeRanges: [] }, 'names no loaded DPA'],
  [{ dpaId: 'P', activeRanges: [] }, 'portal DPA'],
  [{ dpaId: 'A', activeRanges: [{ lowHz: 3550, highHz: 3560 }] }, 'frequencies are in Hz'],
])('%j is refused', (report, message) => {
  expect(() => applyReport([], [report], at(0))).toThrow(message);
});

test('the simulated ESC activates on any overlap, and clears whole channels only', () => {
  let state = applySimulatedChange([], { active: false }, at(0));
  expect(clear(state)).toEqual({ A: [3550, 3560, 3570, 3580], B: [3550, 3560] });
  state = applySimulatedChange(state, { dpaId: 'A', range: mhz(3559, 3571), active: true }, at(1));
  expect(clear(state).A).toEqual([3580]);
  state = applySimulatedChange(state, { dpaId: 'A', range: mhz(3555, 3570), active: false }, at(2));
  expect(clear(state)).toEqual({ A: [3560, 3580], B: [3550, 3560] });
});

test("the simulated ESC repeats its own word, never a real ESC's", () => {
  const real = applyReport([], [{ dpaId: 'A', activeRanges: [] }], at(0));
  expect(repeatSimulated(real, at(10))).toBeUndefined();
  const both = applySimulatedChange(real, { dpaId: 'B', active: false }, at(0));
  expect(repeatSimulated(both, at(10)).map(({ validUntilMs }) => validUntilMs)).toEqual([60, 70]);
});

test('a report that was overtaken can activate a channel, but not clear one', () => {
  const newer = applyReport([], [{ dpaId: 'A', activeRanges: [mhz(3550, 3560)] }], at(20));
  const after = applyReport(newer, [{ dpaId: 'A', activeRanges: [mhz(3570, 3580)] }], at(30), 10);
  expect(after).toMatchObject([{ channelsMhz: [3560, 3580], validUntilMs: 80 }]);
});

test('the simulated ESC refuses MHz too', () => {
  const change = { dpaId: 'A', range: { lowHz: 3550, highHz: 3560 }, active: true };
  expect(() => applySimulatedChange([], change, at(0))).toThrow('frequencies are in Hz');
});
