import type { Installation, Landmark, Operation, SiteSurvey } from '@breakwater/contracts';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  explainSiteExcess,
  forbiddenRanges,
  registrationObstacle,
  siteMaxEirp,
  type SitedRadio,
} from './mod.ts';

const mhz = (low: number, high: number) => ({ lowHz: low * 1e6, highHz: high * 1e6 });
const operation = (maxEirpDbmPerMhz: number, low: number, high: number): Operation => ({
  maxEirpDbmPerMhz,
  range: mhz(low, high),
});
const surveyOf = (found: Partial<SiteSurvey> = {}): SiteSurvey => ({
  outsideTerritory: false,
  inQuietZone: false,
  zones: [],
  ...found,
});
/** Due north of the radio. */
const landmark = (distanceKm: number, lossDb?: number): Landmark => ({
  name: 'Plains',
  latDeg: 45,
  lonDeg: -100,
  distanceKm,
  bearingDeg: 0,
  lossDb,
});
function radioAt(
  found: Partial<SiteSurvey>,
  operations: Operation[] = [],
  antenna: Installation = {},
  category = 'B',
): SitedRadio {
  const installation = { antennaGainDbi: 16, ...antenna };
  const registration = { fccId: 'F', serialNumber: '1', groups: [], category, installation };
  return { survey: surveyOf(found), registration, operations };
}
const sector = (antennaAzimuthDeg: number, antennaBeamwidthDeg: number) => ({
  antennaAzimuthDeg,
  antennaBeamwidthDeg,
});

test('an ordinary site has no obstacle and no limit', () => {
  expect(registrationObstacle(surveyOf())).toBeUndefined();
  expect(siteMaxEirp(radioAt({}), mhz(3550, 3700))).toBe(Infinity);
  expect(explainSiteExcess(radioAt({}), operation(37, 3550, 3700))).toBeUndefined();
});

test.each([
  [{ outsideTerritory: true }, 'forbidden', 'border/united-states'],
  [{ inQuietZone: true, missingTile: 'n39w080' }, 'forbidden', 'quiet-zone/nrao-nrro'],
  [{ fieldOffice: landmark(2.4) }, 'forbidden', 'fcc-field-office/Plains'],
  [{ fieldOffice: landmark(2.401) }, undefined, undefined],
  [{ missingTile: 'n41w106' }, 'pending', 'terrain/n41w106'],
])('registration with %j is %s', (found, kind, entityId) => {
  const obstacle = registrationObstacle(surveyOf(found));
  expect([obstacle?.kind, obstacle?.explanation.entityId]).toEqual([kind, entityId]);
});

test('a zone forbids its range only while its kind is enforced', () => {
  const zones = [
    { name: 'West', ...mhz(3550, 3650), coastal: true },
    { name: 'Harbor', ...mhz(3650, 3700), coastal: false },
  ];
  const under = (coastal: boolean, inland: boolean) =>
    forbiddenRanges(surveyOf({ zones }), { coastal, inland }).map(({ range, explanation }) => [
      range,
      explanation.rule,
    ]);
  expect(under(true, false)).toEqual([[mhz(3550, 3650), 'TS-0112 R1-IPM-01']]);
  expect(under(false, true)).toEqual([[mhz(3650, 3700), 'TS-0112 R1-IPM-02']]);
});

describe('a field office', () => {
  const near = { fieldOffice: landmark(4) };

  test('allows 49.15 dBm in all and no more (WINNF.FT.S.QPR.7)', () => {
    expect(explainSiteExcess(radioAt(near), operation(29.15, 3550, 3650))).toBeUndefined();
    expect(explainSiteExcess(radioAt(near), operation(29.16, 3550, 3650))).toMatchObject({
      rule: 'TS-0112 R2-SGN-18',
      point: { latDeg: 45, lonDeg: -100 },
      channel: mhz(3550, 3650),
      excessDb: expect.closeTo(0.01, 6),
    });
  });

  test('counts the gain toward it', () => {
    const ceiling = (azimuthDeg: number) =>
      siteMaxEirp(radioAt(near, [], sector(azimuthDeg, 60)), mhz(3550, 3560));
    expect([0, 330, 180].map(ceiling)).toEqual(
      [39.15, 42.15, 59.15].map((dbm) => expect.closeTo(dbm, 6)),
    );
  });

  test("sums a radio's grants, but not the one being judged (QPR.8)", () => {
    const held = operation(37, 3650, 3660);
    const radio = radioAt(near, [held]);
    expect(explainSiteExcess(radio, held)).toBeUndefined();
    // 82.22 W less 50.12 W, over 10 MHz.
    expect(explainSiteExcess(radio, operation(37, 3660, 3670))!.text).toBe(
      "The radio's total EIRP toward the FCC field office at Plains, 4.0 km away, would be " +
        '0.86 dB over the limit of 49.15 dBm; 3660-3670 MHz allows at most 35.06 dBm/MHz.',
    );
  });
});

describe('Table Mountain', () => {
  test('may receive -88.4 dBm from all grants together (QPR.5)', () => {
    const near = { tableMountain: landmark(20, 130) };
    expect(siteMaxEirp(radioAt(near), mhz(3550, 3560))).toBeCloseTo(31.6, 6);
    const half = 31.6 - 10 * Math.log10(2);
    const radio = radioAt(near, [operation(half, 3600, 3610)]);
    expect(siteMaxEirp(radio, mhz(3550, 3560))).toBeCloseTo(half, 6);
  });

  test.each([
    ['A', 150, 3.8],
    ['B', 10, 38],
    ['B', 11, 54],
    ['B', 20, 54],
    ['B', 21, 64],
    ['B', 30, 64],
    ['B', 31, 80],
  ])('limits Category %s with %d MHz in all to %d km', (category, widthMhz, km) => {
    const ceiling = (distanceKm: number) => {
      const found = { tableMountain: landmark(distanceKm, 130) };
      const radio = radioAt(found, [operation(0, 3550, 3555)], {}, category);
      return siteMaxEirp(radio, mhz(3555, 3550 + widthMhz));
    };
    expect(ceiling(km)).toBeLessThan(37);
    expect(ceiling(km + 0.001)).toBe(Infinity);
  });

  test('leaves nothing when more bandwidth brings a loud radio within reach', () => {
    const radio = radioAt({ tableMountain: landmark(40, 130) }, [operation(37, 3550, 3560)]);
    expect(siteMaxEirp(radio, mhz(3560, 3570))).toBe(-Infinity);
    expect(explainSiteExcess(radio, operation(-100, 3560, 3570))!.text).toContain('leave no power');
  });
});

describe('the Canadian border (BPR.2)', () => {
  const ceiling = (km: number, antenna: Installation, range = mhz(3650, 3660)) =>
    siteMaxEirp(radioAt({ canadianBorder: landmark(km, 130) }, [], antenna), range);

  test('in free space, the ceiling spread over a sphere is -110 dBW/m2/MHz', () => {
    const lossDb = 20 * Math.log10((4 * Math.PI * 5000 * 3625e6) / 299_792_458);
    const dbm = siteMaxEirp(radioAt({ canadianBorder: landmark(5, lossDb) }), mhz(3650, 3700));
    const wattsPerM2 = 10 ** (dbm / 10) / 1000 / (4 * Math.PI * 5000 ** 2);
    expect(10 * Math.log10(wattsPerM2)).toBeCloseTo(-110, 6);
  });

  test('limits only ranges that reach above 3650 MHz', () => {
    expect(ceiling(5, {}, mhz(3640, 3650))).toBe(Infinity);
    expect(ceiling(5, {}, mhz(3640, 3651))).toBeCloseTo(17.36, 2);
  });

  test.each([
    [8, sector(180, 30), true],
    [8.001, sector(180, 30), false],
    [56, sector(115, 30), true],
    [56, sector(116, 30), false],
    [56, sector(245, 30), true],
    [56, sector(244, 30), false],
    [56, sector(180, 0), true],
    [56, sector(180, 360), true],
    [56, { antennaBeamwidthDeg: 30 }, true],
  ])('at %d km, %j is in the sharing zone: %s', (km, antenna, isLimited) => {
    expect(Number.isFinite(ceiling(km, antenna))).toBe(isLimited);
  });
});

test.each(['tableMountain', 'canadianBorder'])('an unknown loss to %s allows nothing', (key) => {
  const radio = radioAt({ [key]: landmark(3), missingTile: 'n41w106' });
  expect(siteMaxEirp(radio, mhz(3650, 3660))).toBe(-Infinity);
  expect(explainSiteExcess(radio, operation(-137, 3650, 3660))!.text).toContain('n41w106');
});

test('the offered power is accepted, more is not, and earlier grants stay within the limits', () => {
  const loss = fc.integer({ min: 90, max: 170 });
  const backOffs = fc.array(fc.integer({ min: 1, max: 150 }), { maxLength: 4 });
  const azimuth = fc.integer({ min: 0, max: 359 });
  fc.assert(
    fc.property(loss, loss, backOffs, azimuth, (mountainDb, borderDb, backOffsDb, azimuthDeg) => {
      const found = {
        fieldOffice: landmark(4),
        tableMountain: landmark(30, mountainDb),
        canadianBorder: landmark(20, borderDb),
      };
      const held: Operation[] = [];
      const radio = radioAt(found, held, sector(azimuthDeg, 65));
      for (const [index, backOffDb] of [...backOffsDb, 0].entries()) {
        const edges = [3630 + 10 * index, 3640 + 10 * index] as const;
        const offered = siteMaxEirp(radio, mhz(...edges));
        expect(explainSiteExcess(radio, operation(offered + 0.01, ...edges))).toBeDefined();
        held.push(operation(offered - backOffDb, ...edges));
      }
      for (const grant of held) expect(explainSiteExcess(radio, grant)).toBeUndefined();
    }),
  );
});
