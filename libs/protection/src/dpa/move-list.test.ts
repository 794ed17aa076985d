import { clutterLossDb, ItmPathModel } from '@breakwater/propagation';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  assessPoint,
  dpaChannels,
  dpaProximity,
  isDpaNeighbor,
  keepLevelDbm,
  mergePointResults,
  MOVED_INSIDE,
  MOVED_UNASSESSED,
  packGrants,
  inIdOrder,
  pointJob,
  withMethod,
} from '../mod.ts';
import { aDpa, aGrant, data, fromRadar, mhz, radar } from './dpa.fixture.ts';

const inBand = mhz(3550, 3560);
const belowBand = mhz(3540, 3550);

function moveLists(dpa, grants, channels = [inBand]) {
  const run = { dpa, grants, channels, seed: 1, trials: 100 };
  // As between threads.
  const results = dpa.protectionPoints.map((point) =>
    structuredClone(assessPoint(data, structuredClone(pointJob(run, point)))),
  );
  return mergePointResults(run, results);
}

function linksAt(dpa, grants, channel) {
  const run = { dpa, channels: [channel], grants, seed: 1, withLinks: true };
  return assessPoint(data, pointJob(run, radar)).channels[0].links;
}

describe("a link's median", () => {
  const lossDb = ({ position, heightM, indoor }) =>
    new ItmPathModel(data)
      .prepare({ ...position, heightM, indoor }, { ...radar, heightM: 50 })
      .medianDb();

  test.each([
    ['the whole channel', mhz(3550, 3570), inBand, 40],
    ['a tenth of it', mhz(3559, 3570), inBand, 30],
    // Below the band it is the mask over 10 MHz, plus the antenna's 7 dBi.
    ['the mask beside the grant', mhz(3550, 3560), belowBand, -13 + 10 + 7],
    ['the mask half near, half far', mhz(3555, 3560), belowBand, -5.7446 + 7],
    ['the mask far from the grant', mhz(3600, 3610), belowBand, -25 + 10 + 7],
    ['the mask below 3540 MHz', mhz(3550, 3560), mhz(3530, 3540), -25 + 10 + 7],
    ['the mask below 3530 MHz', mhz(3550, 3560), mhz(3520, 3530), -40 + 10 + 7],
  ])('counts %s', (_, range, channel, radiatedDbm) => {
    const grant = aGrant('g', { range, antenna: { peakGainDbi: 7 } });
    const [medianDbm] = linksAt(aDpa(), [grant], channel).medianDbm;
    expect(medianDbm).toBeCloseTo(radiatedDbm - lossDb(grant), 3);
  });

  test('loses 20 dB behind a sector, and in 2024 clutter and 8 dB more', () => {
    const antenna = { peakGainDbi: 15, azimuthDeg: 90, beamwidthDeg: 60 };
    const grant = aGrant('g', { antenna, heightM: 4, indoor: true });
    const [medianDbm] = linksAt(withMethod(aDpa(), 'median-clutter'), [grant], inBand).medianDbm;
    expect(medianDbm).toBeCloseTo(40 - 20 - lossDb(grant) - clutterLossDb(20, 4) - 8, 9);
  });

  test('takes a height above sea level down to the ground, for class and clutter too', () => {
    const dpa = withMethod(aDpa(), 'median-clutter');
    const links = (km, height) =>
      linksAt(dpa, [aGrant('g', { position: fromRadar(90, km), ...height })], inBand);
    const aboveSea = { heightM: 105, heightType: 'AMSL' };
    expect(links(55, aboveSea)).toEqual(links(55, { heightM: 5 }));
    expect(links(55, aboveSea).grantIds).toEqual(['g']);
    expect(links(65, aboveSea).grantIds).toEqual([]);
  });
});

describe('a move list', () => {
  const faint = { maxEirpDbmPerMhz: -100 };

  test('takes the strong, leaves the faint, and ignores the far and those on other channels', () => {
    const grants = [
      aGrant('strong'),
      aGrant('faint', faint),
      aGrant('far', { position: fromRadar(0, 201) }),
      aGrant('elsewhere', { range: mhz(3560, 3570) }),
    ];
    expect(moveLists(aDpa(), grants)).toMatchObject({
      channels: [{ channel: inBand, neighborIds: ['strong', 'faint'], movedIds: ['strong'] }],
      unassessed: [],
    });
  });

  test('takes a device in the shape, however faint and far', () => {
    const inside = { ...faint, position: { latDeg: 36.9, lonDeg: -125.9 }, deviceId: 'd' };
    const grants = [aGrant('a', inside), aGrant('b', { ...inside, range: mhz(3690, 3700) })];
    const { channels } = moveLists(aDpa(), grants, [belowBand, inBand]);
    expect(channels.map(({ movedIds }) => movedIds)).toEqual([['a', 'b'], ['a']]);
    expect(channels[0].bindingPoints).toEqual([MOVED_INSIDE, MOVED_INSIDE]);
  });

  test('below the band counts a device by its lowest grant, and moves all its grants', () => {
    const grants = [
      aGrant('high', { deviceId: 'd', range: mhz(3690, 3700) }),
      aGrant('low', { deviceId: 'd' }),
    ];
    expect(linksAt(aDpa(), grants, belowBand).grantIds).toEqual(['low']);
    expect(moveLists(aDpa(), grants, [belowBand]).channels[0].movedIds).toEqual(['high', 'low']);
  });

  test('moves and reports grants that a missing tile leaves unassessed, and goes on', () => {
    const position = fromRadar(180, 80);
    const grants = [
      aGrant('a', { ...faint, position }),
      aGrant('b', { ...faint, position, heightType: 'AMSL' }),
      aGrant('beyond the tile', { ...faint, position: fromRadar(180, 190) }),
      aGrant('faint', faint),
      aGrant('strong'),
    ];
    const { channels, unassessed } = moveLists(aDpa(), grants);
    expect(channels[0].movedIds).toEqual(['a', 'b', 'beyond the tile', 'strong']);
    expect(channels[0].bindingPoints).toEqual([...Array(3).fill(MOVED_UNASSESSED), 0]);
    expect(unassessed).toEqual([
      {
        tile: 'n36w123',
        message: 'Terrain tile n36w123 is missing',
        grantIds: ['a', 'b', 'beyond the tile'],
      },
    ]);
  });

  test('breaks a tie by id, or by the given order if asked', () => {
    const dpa = withMethod(aDpa(), 'median-clutter');
    const grants = [aGrant('b'), aGrant('a')];
    const thresholdDbmPer10Mhz = linksAt(dpa, grants, inBand).medianDbm[0] + 1;
    const run = { dpa: { ...dpa, thresholdDbmPer10Mhz }, channels: [inBand], grants, seed: 1 };
    const moved = (ties) =>
      assessPoint(data, pointJob({ ...run, ties }, radar)).channels[0].movedIds;
    expect([moved(undefined), moved('given-order')]).toEqual([['b'], ['a']]);
  });

  test('says where each grant is most over, and by how much', () => {
    const protectionPoints = [fromRadar(270, 10), radar];
    const dpa = withMethod(aDpa({ protectionPoints }), 'median-clutter');
    const grants = [
      aGrant('strong'),
      aGrant('stronger', { maxEirpDbmPerMhz: 37, position: fromRadar(60, 20) }),
    ];
    const overDb = [...linksAt(dpa, grants, inBand).medianDbm].map((dbm) => dbm + 144);
    expect(moveLists(dpa, grants).channels[0]).toMatchObject({
      bindingPoints: [1, 1],
      excessTenthsDb: overDb.map((db) => Math.ceil(10 * db)),
    });
  });

  test('is refused if a point or a channel has no result', () => {
    const run = { dpa: aDpa(), grants: [], channels: [inBand] };
    expect(() => mergePointResults(run, [])).toThrow(/results for 1 points, not 0/);
    expect(() => mergePointResults(run, [{ channels: [], unassessed: [] }])).toThrow(/3550-3560/);
  });

  test('leaves no level when every grant moves', () => {
    const links = linksAt(aDpa(), [aGrant('g')], inBand);
    const job = { dpa: aDpa(), point: radar, seed: 1, links };
    expect(keepLevelDbm({ ...job, movedIds: ['g'] })).toBe(-Infinity);
    expect(keepLevelDbm({ ...job, movedIds: [] })).toBeGreaterThan(-144);
  });
});

describe('for any radios', () => {
  const devices = fc.record({
    category: fc.constantFrom('A', 'B'),
    indoor: fc.boolean(),
    position: fc
      .tuple(fc.nat(359), fc.oneof(fc.nat(30), fc.nat(230)))
      .map(([bearingDeg, km]) => fromRadar(bearingDeg, km)),
    heightM: fc.constantFrom(3, 6, 30, 104),
    heightType: fc.constantFrom('AGL', 'AMSL'),
    maxEirpDbmPerMhz: fc.integer({ min: -50, max: 37 }),
    lowsMhz: fc.subarray([3550, 3565, 3660], { minLength: 1 }),
  });
  const grantLists = fc
    .array(devices, { maxLength: 25, size: 'max' })
    .map((list) =>
      list.flatMap(({ lowsMhz, ...device }, index) =>
        lowsMhz.map((low) =>
          aGrant(`${index}/${low}`, { ...device, deviceId: `${index}`, range: mhz(low, low + 10) }),
        ),
      ),
    );
  const protectionPoints = [radar, { latDeg: 37, lonDeg: -122.5 }];
  const dpas = fc
    .constantFrom('monte-carlo', 'median-clutter')
    .map((method) =>
      withMethod(aDpa({ protectionPoints, protectedRanges: [mhz(3500, 3580)] }), method),
    );

  test('the quick test and the box filter miss no neighbor', () => {
    fc.assert(
      fc.property(dpas, grantLists, (dpa, grants) => {
        const channels = dpaChannels(dpa);
        const lists = moveLists(dpa, grants, channels);
        const job = { dpa, grants, channels, seed: 1, trials: 100 };
        const all = {
          grants: packGrants(inIdOrder(grants)),
          grantIds: inIdOrder(grants).map(({ id }) => id),
        };
        const unfiltered = protectionPoints.map((point) =>
          assessPoint(data, { ...job, ...all, point }),
        );
        expect(lists).toEqual(mergePointResults(job, unfiltered));

        for (const { channel, neighborIds, movedIds } of lists.channels) {
          const quickIds = grants
            .filter((grant) =>
              isDpaNeighbor(dpa, dpaProximity(dpa, grant.position), grant, channel),
            )
            .map(({ id }) => id);
          expect(quickIds).toEqual(expect.arrayContaining(neighborIds));
          expect(neighborIds).toEqual(expect.arrayContaining(movedIds));
        }
      }),
      { numRuns: 40 },
    );
  });

  test('a list depends neither on the order of grants nor on the other channels', () => {
    fc.assert(
      fc.property(dpas, grantLists, (dpa, grants) => {
        for (const { channel, movedIds } of moveLists(dpa, grants, dpaChannels(dpa)).channels) {
          const [alone] = moveLists(dpa, grants.toReversed(), [channel]).channels;
          expect(alone.movedIds.toReversed()).toEqual(movedIds);
        }
      }),
      { numRuns: 25 },
    );
  });
});
