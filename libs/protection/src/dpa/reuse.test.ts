import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { assessPackedPoint, Checkpoints, openDpaPaths, packGrants } from '../mod.ts';
import { aDpa, aGrant, data, fromRadar, mhz, radar } from './dpa.fixture.ts';
import { Simulation } from './simulation.ts';

const inBand = mhz(3550, 3560);
const setting = {
  dpa: aDpa({ beamwidthDeg: 10 }),
  point: radar,
  seed: 3,
  trials: 100,
  channels: [inBand, mhz(3560, 3570)],
};
const radio = (number, changes = {}) =>
  aGrant(`g${number}`, {
    position: fromRadar((number * 37.3) % 120, 50 + ((number * 7.7) % 60)),
    heightM: number % 2 ? 10 : 110,
    heightType: number % 2 ? 'AGL' : 'AMSL',
    maxEirpDbmPerMhz: (number % 23) - 8,
    range: mhz(3550, number % 3 ? 3560 : 3570),
    ...changes,
  });
const radios = Array.from({ length: 300 }, (_, number) => radio(number));

function assess(grants, stored = {}, changes = {}) {
  const job = { ...setting, ...changes, grants: packGrants(grants) };
  const paths = openDpaPaths(stored.paths);
  const checkpoints = new Checkpoints(job, stored.checkpoints);
  const result = assessPackedPoint(data, job, { paths, checkpoints });
  return {
    result,
    added: paths.added,
    paths: paths.toBytes('wanted'),
    checkpoints: checkpoints.toBytes(),
  };
}

test('a run on what earlier runs stored gives the result of a run from nothing', () => {
  const change = fc.record({
    number: fc.nat(350),
    changes: fc.oneof(
      fc.constant(undefined),
      fc.record({ maxEirpDbmPerMhz: fc.integer({ min: -20, max: 37 }) }),
      fc.record({ position: fc.nat(200).map((bearingDeg) => fromRadar(bearingDeg, 70)) }),
      fc.record({ id: fc.uuid() }),
    ),
  });
  const day = fc.record({
    edits: fc.array(change, { maxLength: 40, size: 'max' }),
    seed: fc.constantFrom(3, 3, 3, 4),
    thresholdDbmPer10Mhz: fc.constantFrom(-144, -144, -147, -141),
  });
  const first = assess(radios);
  fc.assert(
    fc.property(fc.array(day, { minLength: 3, maxLength: 3 }), (days) => {
      const grants = [...radios];
      let stored = first;
      for (const { edits, seed, thresholdDbmPer10Mhz } of days) {
        for (const { number, changes } of edits) grants[number] = changes && radio(number, changes);
        const today = { seed, dpa: { ...setting.dpa, thresholdDbmPer10Mhz } };
        stored = assess(grants.filter(Boolean), stored, today);
        expect(stored.result).toEqual(assess(grants.filter(Boolean), {}, today).result);
      }
    }),
    { numRuns: 8 },
  );
});

test('a second run computes only the new path, and draws far less', () => {
  const draw = vi.spyOn(Simulation.prototype, 'draw');
  const first = assess(radios);
  const firstDraws = draw.mock.calls.length;
  draw.mockClear();
  const second = assess([...radios.slice(1), radio(300)], first);
  expect([first.added, second.added]).toEqual([300, 1]);
  expect(first.result.channels[0].moved.length).toBeGreaterThan(0);
  expect(draw.mock.calls.length).toBeLessThan(firstDraws / 2);
  draw.mockRestore();
});

test('a path that lacks a tile is not stored', () => {
  const { result, added } = assess([radio(1, { position: fromRadar(180, 80) })]);
  expect([added, result.unassessed.length]).toEqual([0, 1]);
});
