import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { knifeEdgeLoss, pickEdges } from './mod.ts';
import { scaledRepeatedErfc } from './repeated-erfc.ts';

const MHZ = 3600;
const WAVELENGTH_M = 299.792458 / MHZ;
const within = (min, max) => fc.double({ min, max, noNaN: true });

function row(spacingsM, heightsM = []) {
  let distanceM = 0;
  return [0, ...spacingsM].map((spacingM, index) => ({
    distanceM: (distanceM += spacingM),
    heightM: heightsM[index] ?? 0,
  }));
}
const levelRow = (edges) => row(new Array(edges + 1).fill(1000));
/** The height at which an edge midway along a level span has this real part of β. */
const heightAtBetaM = (part, spanM) =>
  (part * spanM) / 4 / Math.sqrt((Math.PI * spanM) / 8 / WAVELENGTH_M);

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10])('%i level edges leave 1 / (N + 1) of the field', (n) => {
  const { attenuationDb, converged, errorDb } = knifeEdgeLoss(MHZ, levelRow(n));
  expect(converged).toBe(true);
  expect(Math.abs(attenuationDb - 20 * Math.log10(n + 1))).toBeLessThan(errorDb + 1e-12);
});

test.each([
  [5, 90, '0.166667'],
  [6, 100, '0.142855'],
  [7, 160, '0.12499975'],
  [8, 160, '0.111107'],
  [9, 160, '0.0999674'],
  [10, 160, '0.0907650'],
])('Table 1: %i edges cut at order %i give %s', (edges, order, printed) => {
  expect(knifeEdgeLoss(MHZ, levelRow(edges), { order }).field.toFixed(printed.length - 2)).toBe(
    printed,
  );
});

// The report does not give these paths. Low edges midway along the middle spans of a level row come
// nearest to its figures.
test.each([
  [2, -3, [0], 0.494791],
  [3, -3, [1], 0.333172],
  [4, -1.5, [1], 0.248615],
  [5, -1.5, [1, 2], 0.247253],
  [6, -1.2, [1, 3], 0.20063],
  [7, -1.2, [1, 2, 3], 0.201019],
  [8, -1, [1, 2, 3], 0.169766],
  [9, -1, [1, 2, 3, 4], 0.170914],
  [10, -1, [1, 2, 3, 4], 0.143444],
])('Table 2: %i edges change over at Re β = %s', (edges, part, spans, field) => {
  const path = (beta) =>
    [
      ...levelRow(edges - spans.length),
      ...spans.map((span) => ({
        distanceM: 1000 * span + 500,
        heightM: heightAtBetaM(beta, 1000),
      })),
    ].sort((a, b) => a.distanceM - b.distanceM);
  const above = knifeEdgeLoss(MHZ, path(part + 1e-9), { order: 160 });
  expect(above.edges).toHaveLength(edges);
  expect(Math.abs(above.field - field)).toBeLessThan(0.0002);
  expect(knifeEdgeLoss(MHZ, path(part - 1e-9), { order: 4 }).droppedEdges).not.toEqual([]);
  const below = knifeEdgeLoss(MHZ, path(-3.1));
  expect(below.droppedEdges).toHaveLength(spans.length);
  expect(below.field).toBeCloseTo(1 / (edges - spans.length + 1), 3);
});

test('paths whose integral (25) is known by quadrature', () => {
  expect(
    knifeEdgeLoss(MHZ, row([2000, 3000, 2500, 1500], [30, 45, 50, 38, 10])).attenuationDb,
  ).toBeCloseTo(49.7457, 4);
  expect(
    knifeEdgeLoss(MHZ, row([1000, 1000, 1000, 1000], [0, 10, 7, 10, 0])).attenuationDb,
  ).toBeCloseTo(31.8972, 4);
  expect(knifeEdgeLoss(MHZ, row([1000, 2000, 3000])).field).toBeCloseTo(0.32379181, 8);
});

test.each([1, -1])('one edge at v = %i follows the Fresnel integrals', (v) => {
  const field = Math.hypot(0.5 - v * 0.7798934004, 0.5 - v * 0.4382591474) / Math.SQRT2;
  const heightM = heightAtBetaM((v * Math.sqrt(Math.PI)) / 2, 2000);
  expect(knifeEdgeLoss(MHZ, row([1000, 1000], [0, heightM, 0])).field).toBeCloseTo(field, 9);
});

test('with no edge the path is free space', () => {
  expect(knifeEdgeLoss(MHZ, row([1000]))).toMatchObject({ attenuationDb: 0, converged: true });
});

test.each([0.05, -0.05])('the repeated integrals agree where the method changes, at %s', (part) => {
  const [inside, outside] = [1 - 1e-14, 1].map((scale) => scaledRepeatedErfc(part * scale, 640));
  inside.forEach(({ re, im }, n) => {
    expect(Math.hypot(re - outside[n].re, im - outside[n].im) / Math.hypot(re, im)).toBeLessThan(
      1e-10,
    );
  });
});

describe('the estimate of error', () => {
  test.each([30, 10])('reports that edges %i m apart have not converged', (gapM) => {
    const { converged, errorDb } = knifeEdgeLoss(MHZ, row([5000, gapM, 5000]));
    expect(converged).toBe(false);
    expect(errorDb).toBeGreaterThan(0.05);
  });

  test('covers the real error of two grazing edges', () => {
    fc.assert(
      fc.property(within(1, 5000), fc.constantFrom(40, 160, 640), (gapM, order) => {
        const { attenuationDb, errorDb } = knifeEdgeLoss(MHZ, row([5000, gapM, 5000]), { order });
        const exactDb = -20 * Math.log10(1 / 4 + Math.asin(5000 / (5000 + gapM)) / (2 * Math.PI));
        expect(Math.abs(attenuationDb - exactDb)).toBeLessThan(errorDb + 1e-11);
      }),
      { numRuns: 40 },
    );
  });

  test('holds against a longer sum taken from the other end', () => {
    const spans = fc.array(fc.tuple(within(300, 5000), within(-10, 30)), {
      minLength: 2,
      maxLength: 6,
    });
    fc.assert(
      fc.property(spans, (pairs) => {
        const points = row(
          pairs.map(([spacingM]) => spacingM),
          pairs.map(([, heightM]) => heightM),
        );
        const there = knifeEdgeLoss(MHZ, points, { order: 40 });
        const kept = points.filter((point) => !there.droppedEdges.includes(point));
        const mirrored = kept.map((point) => ({ ...point, distanceM: -point.distanceM })).reverse();
        const back = knifeEdgeLoss(MHZ, mirrored, { order: 160 });
        expect(Math.abs(there.attenuationDb - back.attenuationDb)).toBeLessThan(
          there.errorDb + back.errorDb + 1e-9,
        );
      }),
      { numRuns: 40 },
    );
  });
});

test.each([
  [levelRow(11), 'up to 10 edges'],
  [row([1000, 0, 1000]), 'Point 3 must be farther'],
  [row([1000, 1000], [0, NaN, 0]), 'Point 2 needs'],
])('a faulty path is refused (case %#)', (points, message) => {
  expect(() => knifeEdgeLoss(MHZ, points)).toThrow(message);
});

describe('edges from a profile', () => {
  const search = { frequencyMhz: MHZ, txHeightM: 50, rxHeightM: 50, earthRadiusKm: 1e15 };
  const pick = (crests, more) => {
    const elevationsM = Float64Array.from({ length: 101 }, (_, index) => crests[index] ?? 0);
    return pickEdges({ elevationsM, intervals: 100, stepM: 100 }, { ...search, ...more })
      .slice(1, -1)
      .map(({ distanceM, heightM }) => [distanceM, heightM].map((value) => +value.toFixed(3)));
  };

  test('a clear path has none', () => expect(pick({ 50: 20 })).toEqual([]));

  test("a crest is raised by the earth's bulge", () => {
    expect(pick({ 20: 100 }, { earthRadiusKm: 8000 })).toEqual([[2000, 101]]);
  });

  test('a crest under the string counts only within the Fresnel zone', () => {
    expect(pick({ 20: 100, 50: 95, 80: 100 })).toHaveLength(3);
    expect(pick({ 20: 100, 50: 80, 80: 100 })).toHaveLength(2);
  });

  test('close or surplus edges become one where their rays meet', () => {
    expect(pick({ 49: 99, 51: 99 })).toEqual([[5000, 100]]);
    expect(pick({ 20: 70, 80: 70 }, { maxEdges: 1 })).toEqual([[5000, 100]]);
  });

  test('any terrain gives edges in order, within the limit, on or above the ground', () => {
    const terrain = fc.array(within(0, 300), { minLength: 2, maxLength: 200 });
    fc.assert(
      fc.property(
        terrain,
        within(10, 1000),
        fc.integer({ min: 1, max: 10 }),
        (heightsM, stepM, maxEdges) => {
          const profile = {
            elevationsM: Float64Array.from(heightsM),
            intervals: heightsM.length - 1,
            stepM,
          };
          const points = pickEdges(profile, { ...search, earthRadiusKm: 8500, maxEdges });
          expect(points.length).toBeLessThanOrEqual(maxEdges + 2);
          points.slice(1).forEach(({ distanceM, heightM }, index) => {
            expect(distanceM).toBeGreaterThan(points[index].distanceM);
            const [before, after] = [Math.floor, Math.ceil].map(
              (round) => heightsM[round(distanceM / stepM)] ?? 0,
            );
            expect(heightM).toBeGreaterThanOrEqual(Math.min(before, after) - 1e-9);
          });
        },
      ),
    );
  });
});
