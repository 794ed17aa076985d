import { describe, expect, test } from 'vitest';
import { voidClearances } from './restart.ts';
import { setSchedule } from './schedules.ts';
import { HOUR_MS, makeWorld, mhz, stripDpa } from './world.fixture.ts';

const CLEAR = 'clear clear clear';
const UNCOVERED = 'uncovered uncovered uncovered';

describe('enrollment', () => {
  test('protects the sensor, and records only what changes', () => {
    const world = makeWorld();
    expect(world.enroll('op-a', ['A'])).toEqual(['escSensorEnrolled', 'incumbentDefined']);
    expect(world.enroll('op-a', ['A'])).toEqual([]);
    expect(world.enroll('op-a', ['A', 'B'])).toEqual(['escSensorEnrolled']);
    expect(world.enroll('op-a', ['A'], { level: -100 })).toContain('protectionLevelAgreed');
    expect(world.change('op', 'removeOperator', {})).toEqual([
      'escSensorRetired',
      'incumbentWithdrawn',
      'escOperatorRemoved',
    ]);
  });

  test("refuses what is another's, or makes no sense", () => {
    const world = makeWorld({}, [stripDpa('A', 0, 1), stripDpa('P', 0, 1, 'portal')]);
    const chain = { chainId: 'c', place: 1 };
    world.enroll('op-a', ['A'], { chain });
    world.apply({ $case: 'incumbentDefined', value: { incumbent: { id: 'op-fss' } } });
    expect(() => world.enroll('op-a', ['A'], { operatorId: 'o' })).toThrow('must begin with o-');
    expect(() => world.change('o', 'retireSensor', { sensorId: 'op-a' })).toThrow(
      'no sensor of yours',
    );
    expect(() =>
      world.change('o', 'addOperator', { operatorId: 'o', certificateSha256s: ['op'] }),
    ).toThrow('pinned for op');
    expect(() => world.enroll('op-fss', ['A'])).toThrow('taken by another protected entity');
    expect(() => world.enroll('op-b', ['P'])).toThrow('no DPA that an ESC monitors');
    expect(() => world.enroll('op-b', ['A'], { chain })).toThrow('taken by op-a');
    world.apply({ $case: 'incumbentDefined', value: { incumbent: { id: 'op-a' } } });
    expect(() => world.enroll('op-a', ['A'])).toThrow('taken by another protected entity');
    for (let n = 1; n < 64; n++) world.enroll(`op-${n}`, ['A']);
    expect(() => world.enroll('op-64', ['A'])).toThrow('64 sensors');
  });
});

describe('coverage', () => {
  test('of a channel needs a sensor that listens to all of it', () => {
    const world = makeWorld();
    world.enroll('op-low', ['A'], { ranges: [mhz(3550, 3555), mhz(3555, 3575)] });
    world.pass(0, 'op-low');
    expect(world.states('A')).toBe('clear clear uncovered');
    expect(world.status().dpas[0].channels.map(({ sensorIds }) => sensorIds)).toEqual([
      ['op-low'],
      ['op-low'],
      [],
    ]);
  });

  test('that is about to lapse on one channel does not end the clearance of the others', () => {
    const world = makeWorld();
    world.enroll('op-low', ['A'], { ranges: [mhz(3550)] });
    world.enroll('op-high', ['A'], { ranges: [mhz(3560, 3580)] });
    const startMs = world.nowMs;
    world.pass(0, 'op-low');
    world.pass(57_000, 'op-high');
    expect(world.clearances()).toMatchObject([
      { channelsMhz: [3550, 3560, 3570], validUntilMs: startMs + 60_000 },
    ]);
    world.nowMs += 1500;
    expect(world.clearances()).toMatchObject([
      {
        channelsMhz: [3560, 3570],
        validUntilMs: startMs + 117_000,
        reportedAtMs: startMs + 57_000,
      },
    ]);
  });

  test('is needed from every ESC that monitors the DPA, and a finished report can only take it away', () => {
    const world = makeWorld();
    world.enroll('op-a', ['A']);
    world.enroll('other-a', ['A']);
    world.ledger.reported = [
      {
        dpaId: 'A',
        channelsMhz: [3550, 3560],
        validUntilMs: world.nowMs + 9,
        simulated: false,
        reportedAtMs: 0,
      },
    ];
    world.pass(0, 'op-a');
    expect(world.states('A')).toBe('uncovered uncovered reported');
    world.report({ selfTests: [world.test('other-a')] }, { operatorId: 'other' });
    expect(world.states('A')).toBe('clear clear reported');
  });
});

describe('a chain of six sensors', () => {
  // Two DPAs lie between each pair of sensors, and one beyond each end.
  const dpas = Array.from({ length: 12 }, (_, n) => stripDpa(`${n}`, n / 2 - 0.49, n / 2 - 0.01));
  const sensorIds = [...'ABCDEF'].map((letter) => `op-${letter}`);
  function chained() {
    const world = makeWorld({}, dpas);
    for (const place of [3, 0, 5, 1, 4, 2]) {
      const dpaIds = place === 0 ? dpas.map(({ dpaId }) => dpaId) : ['0'];
      world.enroll(sensorIds[place], dpaIds, { lonDeg: place, chain: { chainId: 'coast', place } });
    }
    const active = () =>
      dpas.map(({ dpaId }) => (world.states(dpaId) === CLEAR ? '.' : 'x')).join('');
    return { world, active };
  }

  test.each([
    ['CD', '....xxxx....'],
    ['F', '..........xx'],
  ])(
    'with %s triggered activates out to halfway (TR-16-521, 3.9 and 3.10)',
    (letters, expected) => {
      const { world, active } = chained();
      world.pass(0, ...sensorIds);
      world.report({
        bursts: [...letters].map((letter) => world.burst(`op-${letter}`, mhz(3550))),
      });
      expect(active()).toBe(expected);
    },
  );

  test('does not take a dead sensor for a quiet one (3.14)', () => {
    const { world, active } = chained();
    world.pass(0, ...sensorIds.filter((id) => id !== 'op-B'));
    expect([active(), world.states('2')]).toEqual(['..xx........', UNCOVERED]);
  });
});

test('a schedule that was overtaken can add an activation, but lift none', () => {
  const world = makeWorld({}, [stripDpa('P', 0, 1, 'portal')]);
  const set = (ageMs, lowMhz) => {
    const { nowMs } = world;
    const activations = [{ startMs: nowMs, endMs: nowMs + HOUR_MS, range: mhz(lowMhz) }];
    const schedule = {
      dpaId: 'P',
      knownUntilMs: nowMs + HOUR_MS,
      activations,
      receivedAtMs: nowMs - ageMs,
    };
    setSchedule(world.ledger, schedule, world.situation());
    return world.states('P');
  };
  expect([set(9, 3550), set(0, 3560), set(5, 3570)]).toEqual([
    'scheduled clear clear',
    'clear scheduled clear',
    'clear scheduled scheduled',
  ]);
});

test('a restart with no replica left takes back all that clears, and nothing that activates', () => {
  const dpas = [stripDpa('A', 0, 1), stripDpa('B', 1, 2), stripDpa('P', 0, 1, 'portal')];
  const world = makeWorld({}, dpas);
  const { nowMs } = world;
  world.enroll('op-a', ['A']);
  const report = { selfTests: [world.test('op-a')], bursts: [world.burst('op-a', mhz(3550))] };
  world.report(report);
  const stamp = { validUntilMs: nowMs + 9, simulated: false, reportedAtMs: nowMs };
  world.ledger.reported = ['A', 'B'].map((dpaId) => ({
    dpaId,
    channelsMhz: [3550, 3560],
    ...stamp,
  }));
  const schedule = {
    dpaId: 'P',
    knownUntilMs: nowMs + HOUR_MS,
    activations: [],
    receivedAtMs: nowMs,
  };
  setSchedule(world.ledger, schedule, world.situation());
  expect(world.clearances()).toHaveLength(3);

  voidClearances(world.ledger, world.situation());
  world.report({ selfTests: report.selfTests });
  expect(world.clearances()).toEqual([]);
  world.pass(1, 'op-a');
  expect(world.states('A')).toBe('radar clear reported');
});
