import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PathTable } from './path-table.ts';

const sites = fc.record({
  position: fc.record({ latDeg: fc.constantFrom(37, 37 + 1e-12), lonDeg: fc.nat(3) }),
  heightM: fc.constantFrom(0, -0, 3, 6.5),
  heightType: fc.constantFrom('AGL', 'AMSL'),
  indoor: fc.boolean(),
});
const rowOf = (table, site) => {
  const start = table.find(site);
  return start < 0 ? undefined : [...table.values.subarray(start, start + table.width)];
};
const siteAt = (latDeg) => ({
  position: { latDeg, lonDeg: -122 },
  heightM: 3,
  heightType: 'AGL',
  indoor: false,
});

test('a table is a map from sites to rows, also after it is stored', () => {
  const entries = fc.array(fc.tuple(sites, fc.tuple(fc.double(), fc.double())), {
    maxLength: 90,
    size: 'max',
  });
  fc.assert(
    fc.property(entries, entries, fc.array(sites), (before, after, others) => {
      const first = new PathTable(2);
      for (const [site, row] of before) first.add(site, row);
      // At an odd offset, as bytes come from the network.
      const table = new PathTable(2, Uint8Array.of(0, ...first.toBytes()).subarray(1));
      for (const [site, row] of after) table.add(site, row);

      const all = [...before, ...after];
      const model = new Map(all.map(([site, row]) => [JSON.stringify(site), row]));
      expect(table.size).toBe(model.size);
      expect(table.added).toBe(model.size - first.size);
      for (const site of [...all.map(([site]) => site), ...others]) {
        expect(rowOf(table, site)).toEqual(model.get(JSON.stringify(site)));
      }
    }),
  );
});

test('sites that nobody asked for can be left behind', () => {
  const first = new PathTable(1);
  for (const latDeg of [1, 2, 3]) first.add(siteAt(latDeg), [latDeg]);
  const second = new PathTable(1, first.toBytes());
  second.find(siteAt(2));
  second.add(siteAt(4), [4]);
  expect(second.unwanted).toBe(2);
  const third = new PathTable(1, second.toBytes('wanted'));
  expect([1, 2, 3, 4].map((latDeg) => rowOf(third, siteAt(latDeg)))).toEqual([
    undefined,
    [2],
    undefined,
    [4],
  ]);
});

test('bytes of another width, a cut table or noise give an empty table', () => {
  const table = new PathTable(6);
  table.add(siteAt(1), [1, 2, 3, 4, 5, 6]);
  const bytes = table.toBytes();
  expect(new PathTable(1, bytes).size).toBe(0);
  expect(new PathTable(6, bytes.subarray(0, -3)).size).toBe(0);
  expect(
    new PathTable(
      6,
      bytes.map((byte) => byte ^ 1),
    ).size,
  ).toBe(0);
  expect(() => table.add(siteAt(2), [1])).toThrow(/6 numbers, not 1/);
});
