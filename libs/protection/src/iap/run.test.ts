import { geodesicDirect } from '@breakwater/geo';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDb } from './entity.ts';
import {
  aGrant,
  anArea,
  aSensor,
  aStation,
  center,
  fromCenter,
  localWorkers,
  mhz,
  plainWorld,
} from './iap.fixture.ts';
import {
  allocateEntity,
  coupleDevices,
  IapLedger,
  iapPathTable,
  iapPoints,
  iapProximity,
  isIapNeighbor,
  measureDevices,
  purgeNearStation,
  quotaMw,
} from './mod.ts';

const world = plainWorld();
const workers = localWorkers(world);
const couplingsOf = async (entity, grants) =>
  (await coupleDevices(entity, grants, workers)).map(({ coupling }) => coupling);

// The area has 81 points, which is two blocks.
const entities = [aSensor(), aStation('fss-cochannel'), aStation('fss-blocking'), anArea('ppa', 9)];
const anyGrants = fc
  .array(
    fc.record({
      category: fc.constantFrom('A', 'B'),
      position: fc
        .tuple(fc.nat(359), fc.constantFrom(0, 0.1, 0.3, 0.5, 1, 2, 4))
        .map(([bearingDeg, km]) => fromCenter(bearingDeg, km)),
      antenna: fc.record({
        peakGainDbi: fc.nat(18),
        azimuthDeg: fc.nat(359),
        beamwidthDeg: fc.constantFrom(0, 30, 360),
      }),
      maxEirpDbmPerMhz: fc.integer({ min: -20, max: 37 }),
      range: fc.constantFrom(mhz(3610, 3630), mhz(3650, 3655), mhz(3650, 3670), mhz(3690, 3700)),
      isPeer: fc.constantFrom(false, false, true),
      groupId: fc.constantFrom(undefined, 'group'),
    }),
    { minLength: 1, maxLength: 8 },
  )
  .map((list) => list.map((fields, index) => aGrant(`grant ${index}`, fields)));

describe('IAP for an entity', () => {
  test('leaves our grants within the allowance, and its use is what they put there', async () => {
    let cutCount = 0;
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...entities), anyGrants, async (entity, grants) => {
        const { cuts, budget } = await allocateEntity(entity, grants, 2, workers);
        const couplings = await couplingsOf(entity, grants);
        const zeros = budget.usedMw.map(() => 0);
        const ledger = new IapLedger(entity, { ...budget, usedMw: zeros });
        const survivors = new IapLedger(entity, { ...budget, usedMw: zeros });
        cutCount += cuts.length;
        grants.forEach((grant, at) => {
          if (grant.isPeer) return;
          const cut = cuts.find(({ grantId }) => grantId === grant.id);
          const allowed = {
            ...grant,
            maxEirpDbmPerMhz: cut?.allowedEirpDbmPerMhz ?? grant.maxEirpDbmPerMhz,
          };
          expect(ledger.test(allowed, couplings[at])).toBeUndefined();
          ledger.charge(allowed, couplings[at]);
          if (!cut) survivors.charge(grant, couplings[at]);
        });
        const restored = new IapLedger(entity, budget);
        grants.forEach((grant, at) => {
          expect(restored.highestEirp(grant, couplings[at])).toBe(
            survivors.highestEirp(grant, couplings[at]),
          );
        });
      }),
      { numRuns: 60 },
    );
    expect(cutCount).toBeGreaterThan(20);
  });

  test('a radio on the very spot has no loss, and is told why it must drop', async () => {
    const grants = [aGrant('on it', { position: center, range: mhz(3550, 3555) })];

    const { cuts } = await allocateEntity(aSensor(), grants, 1, workers);

    // 30 dBm/MHz, less 0.5 dB in the filter, must come under -110.
    expect(cuts).toEqual([
      {
        grantId: 'on it',
        allowedEirpDbmPerMhz: -110,
        explanation: {
          rule: 'TS-0112 R2-SGN-25',
          entityId: 'sensor',
          point: center,
          channel: mhz(3550, 3555),
          excessDb: 140,
          text: 'The grant must lose 140 dB to keep within its share at ESC sensor sensor in 3550-3555 MHz, under TS-0112 R2-SGN-25.',
        },
      },
    ]);
  });

  test("a PPA's own cluster does not count, and with no neighbor our share is all there", async () => {
    const member = aGrant('member', { position: center });
    const ppa = anArea('ppa', 2, { cluster: new Set([member.deviceId]) });

    const { cuts, budget } = await allocateEntity(ppa, [member], 4, workers);

    expect(cuts).toEqual([]);
    expect([...budget.allowedMw]).toEqual(new Array(8).fill(quotaMw(ppa) / 4));
    expect(IapLedger.empty(ppa).test(member, new Float32Array(4).fill(1))).toBeUndefined();
  });

  test('an area between the grid lines is protected at a corner', () => {
    const ring = [
      [-120.4999, 36.5001],
      [-120.4998, 36.5001],
      [-120.4998, 36.5002],
    ];
    const speck = anArea('gwpz', 1, { shape: { type: 'Polygon', coordinates: [ring] } });

    expect([...iapPoints(speck)]).toEqual([36.5001, -120.4999]);
  });

  test('a missing tile leaves a grant unassessed, and the rest goes on', async () => {
    const lacking = localWorkers(plainWorld({ lacksTile: 'n37w120' }));
    const far = { position: fromCenter(90, 60) };
    const near = aGrant('near', { maxEirpDbmPerMhz: 37 });
    const station = aStation('fss-cochannel');

    const alone = await allocateEntity(station, [aGrant('far', far), near], 2, lacking);
    const peer = aGrant('peer', { ...far, isPeer: true });
    const shared = await allocateEntity(station, [peer, near], 2, lacking);

    expect(alone.unassessed).toMatchObject([{ tile: 'n37w120', grantIds: ['far'] }]);
    expect(alone.cuts.map(({ grantId }) => grantId)).toEqual(['near']);
    expect(shared).toMatchObject({ unassessed: [], unassessedPeers: [{ grantIds: ['peer'] }] });
    // The peer's grant still transmits, so it keeps its half.
    expect(alone.cuts[0].allowedEirpDbmPerMhz - shared.cuts[0].allowedEirpDbmPerMhz).toBe(3);
  });

  test('missing land cover leaves all unassessed, unless the region is given', async () => {
    const lacking = localWorkers(plainWorld({ lacksLandCover: true }));
    const run = (changes) => allocateEntity(anArea('gwpz', 2, changes), [aGrant('a')], 1, lacking);

    expect((await run({})).unassessed).toMatchObject([{ tile: 'n37w121', grantIds: ['a'] }]);
    expect((await run({ region: 'URBAN' })).unassessed).toEqual([]);
  });
});

describe('couplings', () => {
  test('are nonzero only for what the neighbor test lets through', async () => {
    const places = fc.tuple(
      fc.nat(359),
      fc.constantFrom(40, 80, 150),
      fc.integer({ min: -300, max: 300 }),
    );
    const kinds = [...entities.slice(0, 3), anArea('gwpz', 2, { ranges: [mhz(3550, 3700)] })];
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...kinds),
        places,
        fc.constantFrom('A', 'B'),
        async (entity, [bearingDeg, km, offsetM], category) => {
          const position = geodesicDirect(center, bearingDeg, km + offsetM / 1000);
          const grant = aGrant('a', { category, position, range: mhz(3550, 3700) });
          const [coupling] = await couplingsOf(entity, [grant]);
          const isNeighbor = isIapNeighbor(entity, iapProximity(entity, position), grant);
          const counts = coupling.some((gain) => gain > 0);
          if (counts || 'site' in entity) expect(isNeighbor).toBe(counts);
        },
      ),
      { numRuns: 200 },
    );
  });

  test('come the same from a stored table, which needs no terrain', () => {
    const area = anArea('ppa', 3, { region: 'URBAN' });
    const points = iapPoints(area);
    const sector = (azimuthDeg) =>
      aGrant('a', { antenna: { peakGainDbi: 15, azimuthDeg, beamwidthDeg: 60 } });
    const devices = [sector(270), sector(90), aGrant('b', { indoor: true })];
    const table = iapPathTable({ points, devices });

    const fresh = measureDevices(world, area, points, devices, table);
    const stored = iapPathTable({ points, devices }, table.toBytes());

    expect(table.added).toBe(2);
    expect(toDb(fresh[0].coupling[0] / fresh[1].coupling[0])).toBeCloseTo(20, 3);
    expect(
      measureDevices(plainWorld({ lacksTile: 'n37w121' }), area, points, devices, stored),
    ).toEqual(fresh);
  });

  test('of a large area are put together from several jobs', async () => {
    const area = anArea('ppa', 65, { region: 'URBAN' });
    const devices = [
      aGrant('a', { position: center }),
      aGrant('b', { position: fromCenter(45, 2) }),
    ];

    expect(await coupleDevices(area, devices, workers)).toEqual(
      measureDevices(world, area, iapPoints(area), devices),
    );
  });
});

describe('a ledger', () => {
  test('admits the highest EIRP that it names and no more, and release undoes a charge', async () => {
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...entities), anyGrants, async (entity, grants) => {
        const couplings = await couplingsOf(entity, grants);
        const ledger = IapLedger.empty(entity, 2);
        grants.forEach((grant, index) => {
          const coupling = couplings[index];
          const at = (maxEirpDbmPerMhz) => ({ ...grant, maxEirpDbmPerMhz });
          const highest = ledger.highestEirp(grant, coupling);
          if (highest === Infinity) return expect(ledger.test(at(100), coupling)).toBeUndefined();
          expect(ledger.test(at(highest), coupling)).toBeUndefined();
          expect(ledger.test(at(highest + 0.02), coupling)?.excessDb).toBeGreaterThan(0);
          ledger.charge(at(highest - 3), coupling);
          expect(ledger.highestEirp(grant, coupling)).toBeCloseTo(highest - 3, 1);
          if (index % 2) return;
          ledger.release(at(highest - 3), coupling);
          expect(ledger.highestEirp(grant, coupling)).toBe(highest);
        });
      }),
      { numRuns: 40 },
    );
  });

  test('names the point and channel that bind, and has no room once overdrawn', () => {
    const area = anArea('gwpz', 2);
    const ledger = IapLedger.empty(area);
    const coupling = Float32Array.of(1e-12, 1e-12, 1e-11, 0);
    const grant = aGrant('a', { maxEirpDbmPerMhz: 23, range: mhz(3653, 3660) });

    const explanation = ledger.test(grant, coupling);

    expect(explanation).toMatchObject({ entityId: 'area', channel: mhz(3655, 3660) });
    expect(explanation.excessDb).toBeCloseTo(3, 5);
    expect(explanation.text).toContain('zone area (36.50000, -120.49944) in 3655-3660 MHz');
    ledger.charge(grant, coupling);
    expect(ledger.highestEirp(grant, coupling)).toBe(-Infinity);
    expect(ledger.highestEirp({ ...grant, range: mhz(3660, 3670) }, coupling)).toBe(Infinity);
  });

  test("refuses another entity's budget or coupling, and an EIRP that is no number", () => {
    const ledger = IapLedger.empty(aSensor());
    const budget = { allowedMw: new Float64Array(3), usedMw: new Float64Array(3) };

    expect(() => new IapLedger(aSensor(), budget)).toThrow('points and channels of sensor');
    expect(() => ledger.test(aGrant('a'), new Float32Array(2))).toThrow('points of sensor');
    expect(() => ledger.test(aGrant('a', { maxEirpDbmPerMhz: NaN }), Float32Array.of(1))).toThrow(
      'Not an EIRP',
    );
  });
});

describe('the purge list', () => {
  const station = aStation(undefined, { passband: mhz(3700, 4200) });
  /** Gives the devices these levels, as parts of the limit, at the mask of -25 dBm/MHz. */
  const hearing = (...parts) => ({
    couple: async () =>
      parts.map((part) =>
        part
          ? { coupling: Float32Array.of(part * 10 ** ((-130 + 25.5) / 10)) }
          : { missing: { tile: 'n1e1', message: '' } },
      ),
  });
  const purgedBy = async (grants, ...parts) =>
    (await purgeNearStation(station, grants, hearing(...parts))).purged.map(
      ({ grantId }) => grantId,
    );

  test('keeps the quietest devices, and passes over those beyond 40 km', async () => {
    const grants = [
      aGrant('a'),
      aGrant('far', { position: fromCenter(0, 41) }),
      aGrant('b'),
      aGrant('c'),
    ];

    expect(await purgedBy(grants, 0.6, 0.3, 0.5)).toEqual(['a']);
  });

  test('takes a grant at the band edge first, and then tries the device again', async () => {
    const grants = [
      aGrant('edge', { deviceId: 'x', range: mhz(3690, 3700) }),
      aGrant('low', { deviceId: 'x' }),
      aGrant('other'),
    ];

    expect(await purgedBy(grants, 0.2, 0.7)).toEqual(['edge']);
    expect(await purgedBy(grants, 0.4, 0.7)).toEqual(['edge', 'other']);
  });

  test('explains itself, and reports what it could not assess', async () => {
    const outcome = await purgeNearStation(
      station,
      [aGrant('a', { isPeer: true }), aGrant('b')],
      hearing(10, 0),
    );

    expect(outcome).toMatchObject({
      purged: [
        { isPeer: true, explanation: { rule: 'TS-0112 R2-SGN-29', channel: mhz(3700, 3705) } },
      ],
      unassessed: [{ tile: 'n1e1', grantIds: ['b'] }],
    });
    expect(outcome.purged[0].explanation.excessDb).toBeCloseTo(10, 5);
  });
});
