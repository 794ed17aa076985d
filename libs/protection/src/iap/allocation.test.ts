import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Allocator } from './allocation.ts';
import { allocateBlock } from './block.ts';
import { ChannelPlan } from './channels.ts';
import { fromDb, quotaMw, toDb } from './entity.ts';
import { aGrant, anArea, aSensor, aStation, mhz } from './iap.fixture.ts';

/** So that 1 mW is shared out. */
const QUOTA_MW = fromDb(1);

function allocate(grants, channelCount = 1) {
  const footprints = grants.map(({ channels = [0] }) =>
    channels.map((channel) => ({ channel, widthMhz: 1 })),
  );
  const allocator = new Allocator(footprints, channelCount);
  allocator.levelsMwPerMhz.set(grants.map(({ mw }) => mw));
  allocator.allocate(QUOTA_MW);
  return allocator;
}

describe('IAP at one point', () => {
  test('passes what quiet grants leave on to loud ones', () => {
    // 0.1 is under a third and 0.4 under half the rest; 10 must then come under 0.5.
    expect([...allocate([{ mw: 0.1 }, { mw: 0.4 }, { mw: 10 }]).cutsDb]).toEqual([0, 0, 14]);
  });

  test('holds a grant to its tightest channel', () => {
    const { cutsDb, tightestChannels } = allocate(
      [
        { mw: 2, channels: [0, 1] },
        { mw: 0.45, channels: [1] },
      ],
      2,
    );

    expect([cutsDb[0], tightestChannels[0]]).toEqual([6, 1]);
  });

  test('refuses a power that is not a number', () => {
    expect(() => allocate([{ mw: NaN }])).toThrow('no finite power');
  });

  test('stays within the quota, and cuts no grant more than an equal share would', () => {
    const grant = fc.record({
      mw: fc.integer({ min: -400, max: 2000 }).map((tenths) => fromDb(tenths / 10 + 0.01)),
      channels: fc.subarray([0, 1, 2], { minLength: 1 }),
    });
    fc.assert(
      fc.property(fc.array(grant, { maxLength: 30 }), (grants) => {
        const { cutsDb } = allocate(grants, 3);
        const on = (channel) =>
          [...grants.keys()].filter((at) => grants[at].channels.includes(channel));
        for (const channel of [0, 1, 2]) {
          const levels = on(channel).map((at) => grants[at].mw * fromDb(-cutsDb[at]));
          expect(levels.reduce((sum, mw) => sum + mw, 0)).toBeLessThan(1);
        }
        grants.forEach(({ mw, channels }, at) => {
          const crowd = Math.max(...channels.map((channel) => on(channel).length));
          expect(cutsDb[at]).toBeLessThanOrEqual(Math.max(0, Math.ceil(toDb(mw * crowd))));
        });
      }),
    );
  });
});

describe('an interference margin group', () => {
  // The quota is 1 mW in the one channel, and each grant's coupling is its level in mW.
  const receiver = anArea('gwpz', 1, { ranges: [mhz(3650, 3655)], agreedLevelDbm: toDb(2) });
  const share = (grants, sasCount = 1) =>
    allocateBlock(
      {
        receiver,
        points: new Float64Array(2),
        sasCount,
        devices: grants.map(() => aGrant('any')),
        grants: grants.map(({ group, isPeer = false }, device) => ({
          device,
          group,
          isPeer,
          maxEirpDbmPerMhz: 0,
          range: mhz(3650, 3651),
        })),
      },
      grants.map(({ mw }) => ({ coupling: Float32Array.of(mw) })),
    );

  test('keeps its power if its sum is within what its members may have together', () => {
    const result = share([
      { mw: 0.1, group: 0 },
      { mw: 0.8, group: 0 },
    ]);

    expect(result.cuts).toMatchObject([{ grant: 1, cutDb: 1 }]);
    expect(result.exceededGroups).toEqual([]);
    expect(result.usedMw[0]).toBeCloseTo(0.9, 6);
  });

  test('may not spend what belongs to other grants or other SASs', () => {
    const others = [{ mw: 0.001 }, { mw: 0.001 }, { mw: 0.001 }];
    const members = [
      { mw: 0.1, group: 0 },
      { mw: 0.8, group: 0 },
    ];

    expect(share([...members, ...others]).exceededGroups).toEqual([0]);
    expect(share(members, 2).exceededGroups).toEqual([0]);
    expect(share(members, 2).usedMw[0]).toBeCloseTo(0.1, 6);
  });

  test('never takes our SAS past its allowance', () => {
    const grant = fc.record({
      mw: fc.integer({ min: 1, max: 600 }).map((microwatts) => microwatts / 1000),
      owner: fc.constantFrom({ group: 0 }, { group: 0 }, { group: 1 }, {}, { isPeer: true }),
    });
    let excused = 0;
    fc.assert(
      fc.property(
        fc.array(grant, { maxLength: 5 }),
        fc.integer({ min: 1, max: 3 }),
        (list, sases) => {
          const { usedMw, totalMw, managedMw } = share(
            list.map(({ mw, owner }) => ({ mw, ...owner })),
            sases,
          );
          expect(usedMw[0]).toBeLessThanOrEqual((1 - totalMw[0]) / sases + managedMw[0] + 1e-12);
          if (usedMw[0] > managedMw[0] + 1e-9) excused++;
        },
      ),
      { numRuns: 1000 },
    );
    expect(excused).toBeGreaterThan(0);
  });
});

describe('channels and filters', () => {
  const widths = (entity, range, category = 'B') =>
    new ChannelPlan(entity).footprint({ category, range }).map(({ widthMhz }) => widthMhz);

  test('each kind has its standard quota, unless another is agreed', () => {
    const quotasDbm = [
      aSensor(),
      aStation('fss-cochannel'),
      aStation('fss-blocking'),
      anArea('ppa', 1),
      aSensor({ agreedLevelDbm: -99 }),
    ].map((entity) => toDb(quotaMw(entity)).toFixed(2));

    expect(quotasDbm).toEqual(['-102.01', '-122.01', '-60.00', '-83.01', '-92.01']);
  });

  test('a sensor hears Category A up to 3660 MHz and B up to 3680 MHz', () => {
    expect(widths(aSensor(), mhz(3655, 3700), 'A')).toHaveLength(1);
    expect(widths(aSensor(), mhz(3655, 3700), 'B')).toHaveLength(5);
    expect(widths(aSensor(), mhz(3645, 3650))[0]).toBeCloseTo(5 * fromDb(-0.5), 9);
  });

  test('part of a channel counts in full for a PPA, and in part for a zone', () => {
    expect(widths(anArea('ppa', 1), mhz(3653, 3660))).toEqual([5, 5]);
    expect(widths(anArea('gwpz', 1), mhz(3653, 3660))).toEqual([2, 5]);
  });

  test('a PPA on two licences has no channels between them', () => {
    const ppa = anArea('ppa', 1, { ranges: [mhz(3600, 3610), mhz(3550, 3560)] });

    expect(new ChannelPlan(ppa).channels.map(({ lowHz }) => lowHz / 1e6)).toEqual([
      3550, 3555, 3600, 3605,
    ]);
    expect(widths(ppa, mhz(3560, 3600))).toEqual([]);
  });

  test.each([
    [3625, 3624, 0.8],
    [3625, 3574, 30.625],
    [3900, 3600, 55.5],
  ])('below a passband from %i MHz, the megahertz at %i loses %f dB', (edge, low, lossDb) => {
    const station = aStation('fss-blocking', { passband: mhz(edge, 4200) });

    expect(-toDb(widths(station, mhz(low, low + 1))[0])).toBeCloseTo(lossDb, 9);
  });
});
