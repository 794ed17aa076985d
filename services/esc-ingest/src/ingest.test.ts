import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { declarationRules } from './ledger.ts';
import { HOUR_MS, makeWorld, mhz, stripDpa } from './world.fixture.ts';

const CLEAR = 'clear clear clear';
const all = (state) => `${state} ${state} ${state}`;

function listening(flags = {}) {
  const world = makeWorld(flags);
  world.enroll('op-a', ['A']);
  world.enroll('op-b', ['B']);
  world.pass(0, 'op-a', 'op-b');
  return world;
}

describe('bursts', () => {
  test("take each channel that they touch, in their sensor's DPAs alone", () => {
    const world = listening();
    world.report({ bursts: [world.burst('op-a', mhz(3559.9, 3570))] });
    expect([world.states('A'), world.states('B')]).toEqual(['radar radar clear', CLEAR]);
  });

  test('count together across sensors, but not twice, and not across channels', () => {
    const world = listening({ escBursts: 2 });
    world.enroll('op-c', ['A']);
    const first = world.burst('op-a', mhz(3550));
    world.report({
      bursts: [first, first, world.burst('op-a', mhz(3560), { timeMs: world.nowMs - 9 })],
    });
    expect(world.states('A')).toBe(CLEAR);
    world.report({ bursts: [world.burst('op-c', mhz(3550), { timeMs: world.nowMs - 4000 })] });
    expect(world.states('A')).toBe('radar clear clear');
  });

  test('are held for two hours on real DPAs, whatever the setting', () => {
    const world = listening({ escHoldSeconds: 1, escExtensionSeconds: 0 });
    world.report({ bursts: [world.burst('op-a', mhz(3550))] });
    world.change('op', 'retireSensor', { sensorId: 'op-a' });
    world.enroll('op-new', ['A']);
    world.pass(2 * HOUR_MS - 1, 'op-new');
    expect(world.states('A')).toBe('radar clear clear');
    world.nowMs += 1;
    expect([world.states('A'), world.ledger.tracks]).toEqual([CLEAR, []]);
  });

  test('get extensions that are spread evenly, and differ from ledger to ledger', () => {
    const world = makeWorld();
    const draws = (secret) => {
      const { extensionMs } = declarationRules({ secret }, world.situation());
      return Array.from({ length: 3000 }, (_, timeMs) => extensionMs(timeMs));
    };
    const thirds = [0, 1, 2].map(
      (n) => draws('x').filter((ms) => Math.floor(ms / 300_000) === n).length,
    );
    expect(thirds[0] + thirds[1] + thirds[2]).toBe(3000);
    for (const count of thirds) expect(Math.abs(count - 1000)).toBeLessThan(80);
    expect(draws('x')).not.toEqual(draws('y'));
    expect(world.ledger.secret).not.toBe(makeWorld().ledger.secret);
  });
});

describe('self-tests', () => {
  test('that are late, repeated or overtaken clear nothing', () => {
    const world = listening();
    const old = world.test('op-a', { timeMs: world.nowMs + 4000 });
    world.report({ selfTests: [old] });
    world.nowMs += 60_000;
    world.report({ selfTests: [old] });
    expect(world.states('A')).toBe(all('uncovered'));
    world.report({ selfTests: [world.test('op-a', { passed: false })] });
    world.report({
      selfTests: [world.test('op-a'), world.test('op-a', { timeMs: world.nowMs - 1 })],
    });
    expect(world.states('A')).toBe(all('uncovered'));
    world.pass(1, 'op-a');
    expect(world.states('A')).toBe(CLEAR);
  });

  test('give the same state in any order, with the bursts among them', () => {
    const item = fc.record({
      sensorId: fc.constantFrom('op-a', 'op-b'),
      ageMs: fc.constantFrom(0, 1000, 20_000, 70_000),
      kind: fc.constantFrom('passed', 'failed', 'deaf', 'burst'),
      range: fc.constantFrom(mhz(3550), mhz(3565, 3572)),
    });
    const orders = fc
      .array(item, { maxLength: 10 })
      .chain((items) =>
        fc.tuple(
          fc.constant(items),
          fc.shuffledSubarray([...items, ...items], { minLength: 2 * items.length }),
        ),
      );
    const after = (items) => {
      const world = listening({ escBursts: 2 });
      world.nowMs += HOUR_MS;
      for (const { sensorId, ageMs, kind, range } of items) {
        const timeMs = world.nowMs - ageMs;
        const selfTest = {
          sensorId,
          timeMs,
          passed: kind !== 'failed',
          deafRanges: kind === 'deaf' ? [range] : [],
        };
        world.report(
          kind === 'burst' ? { bursts: [{ sensorId, timeMs, range }] } : { selfTests: [selfTest] },
        );
      }
      return world.clearances();
    };
    fc.assert(
      fc.property(orders, ([first, second]) => void expect(after(second)).toEqual(after(first))),
    );
  });
});

describe('a self-test that is not sound', () => {
  test('keeps its fault against an older one, even as the first of its sensor', () => {
    const world = makeWorld();
    world.enroll('op-a', ['A']);
    const older = world.test('op-a', { timeMs: world.nowMs - 1 });
    world.report({ selfTests: [world.test('op-a', { passed: false })] }, { problems: ['stray'] });
    world.report({ selfTests: [older] });
    expect(world.states('A')).toBe(all('uncovered'));
  });

  test('cannot swell the ledger with ever more deaf ranges', () => {
    const world = listening();
    const deafAt = (_, n) =>
      world.test('op-a', { deafRanges: [mhz(3600 + n / 5, 3600.1 + n / 5)] });
    world.report({ selfTests: Array.from({ length: 400 }, deafAt) });
    expect(world.ledger.health['op-a'].deafRanges.length).toBeLessThanOrEqual(30);
    expect(world.states('A')).toBe(all('uncovered'));
  });
});

describe('a debt', () => {
  const pay = (world, sensorId, bursts = []) =>
    world.report({ complete: true, selfTests: [world.test(sensorId)], bursts });

  test.each([
    ['retired', (world) => world.change('op', 'retireSensor', { sensorId: 'op-a' })],
    ['moved', (world) => (world.enroll('op-a', ['B']), world.swept())],
  ])('stays on the DPA of a sensor that is %s', (_, leave) => {
    const world = listening();
    world.loseLedger();
    leave(world);
    world.enroll('op-new', ['A']);
    world.nowMs += 2.25 * HOUR_MS - 1;
    for (const sensorId of ['op-a', 'op-new']) pay(world, sensorId);
    expect(world.states('A')).toBe(all('owed'));
    world.nowMs += 1;
    expect([world.states('A'), world.ledger.unpayableDebts]).toEqual([CLEAR, []]);
  });

  test('is not paid by the duplicate of an earlier report from a fast clock', () => {
    const world = listening();
    const earlier = {
      complete: true,
      selfTests: [world.test('op-a', { timeMs: world.nowMs + 4000 })],
    };
    world.report(earlier);
    world.nowMs += 1000;
    world.report({ bursts: [world.burst('op-a', { lowHz: 3550, highHz: 3560 })] });
    expect(world.report(earlier).owingSensorIds).toEqual(['op-a']);
  });

  test('arises when a sensor is enrolled on another DPA, but not when it is enrolled as before', () => {
    const world = makeWorld();
    world.enroll('op-a', ['A']);
    world.pass(0, 'op-a');
    world.enroll('op-a', ['A']);
    expect(world.states('A')).toBe(CLEAR);
    world.enroll('op-a', ['B']);
    expect(world.states('B')).toBe(all('owed'));
    world.nowMs += 1;
    pay(world, 'op-a');
    expect(world.states('B')).toBe(CLEAR);
  });

  test('arises when a DPA gains a channel, on which a radar may have been heard', () => {
    const world = listening();
    const heard = world.burst('op-a', mhz(3580));
    world.report({ bursts: [heard] });
    const dpa = { ...stripDpa('A', 0, 1), protectedRanges: [mhz(3560, 3590)] };
    world.apply({ $case: 'dpaDefined', value: { dpa } });
    expect([world.states('A'), world.states('B')]).toEqual([all('owed'), CLEAR]);
    world.nowMs += 1;
    pay(world, 'op-a', [heard]);
    expect(world.states('A')).toBe('clear clear radar');
  });
});

describe('after the ledger is lost', () => {
  test('a DPA waits for a complete report from each of its sensors, made since', () => {
    const world = listening({ escBursts: 3 });
    world.enroll('op-spare', ['A']);
    const heard = world.burst('op-a', mhz(3550));
    const stale = world.test('op-a');
    world.nowMs += 1000;
    world.loseLedger();
    world.report({ complete: true, selfTests: [stale, world.test('op-spare')] });
    expect(world.pass(1, 'op-a', 'op-b').owingSensorIds).toEqual(['op-a', 'op-b']);
    expect(world.states('A')).toBe(all('owed'));
    // One restated burst stands for the three that declared the radar.
    world.report({
      complete: true,
      selfTests: [world.test('op-a', { passed: false })],
      bursts: [heard],
    });
    expect([world.states('A'), world.states('B')]).toEqual(['radar clear clear', all('owed')]);
  });

  test('or else until any hold would have run out', () => {
    const world = listening();
    world.loseLedger();
    world.pass(2.25 * HOUR_MS - 1, 'op-a');
    expect(world.states('A')).toBe(all('owed'));
    world.nowMs += 1;
    expect(world.states('A')).toBe(CLEAR);
  });
});

describe('a refused report', () => {
  test.each([
    ['a range in MHz', 'op-a', { range: { lowHz: 3550, highHz: 3560 } }, 'in Hz', CLEAR],
    ['a future time', 'op-a', { timeMs: Date.UTC(2026, 0) + 5001 }, 'ahead', CLEAR],
    ['an unknown sensor', 'op-z', {}, 'no sensor of yours', all('owed')],
  ])('with a burst of %s loses no radar', (_, sensorId, fault, words, stateOfB) => {
    const world = listening();
    const { refusal } = world.report({
      complete: true,
      selfTests: [world.test('op-a')],
      bursts: [world.burst(sensorId, mhz(3550), fault)],
    });
    expect(refusal).toContain(words);
    expect([world.states('A'), world.states('B')]).toEqual([all('owed'), stateOfB]);
  });

  test('counts its radars and its faults, and nothing that would clear', () => {
    const world = listening();
    world.nowMs += 30_000;
    world.report(
      {
        selfTests: [world.test('op-a'), world.test('op-b', { deafRanges: [mhz(3571, 3572)] })],
        bursts: [world.burst('op-a', mhz(3560))],
      },
      { problems: ['a stray member'] },
    );
    expect([world.states('A'), world.states('B')]).toEqual([
      'clear radar clear',
      'clear clear uncovered',
    ]);
    world.nowMs += 30_000;
    expect(world.clearances()).toEqual([]);
  });

  test("cannot touch another operator's sensors or DPAs", () => {
    const world = listening();
    const event = {
      eventId: 'e',
      dpaIds: ['A'],
      range: mhz(3550),
      activationTimeMs: world.nowMs,
      retentionSeconds: 0,
    };
    const { refusal } = world.report(
      {
        selfTests: [world.test('op-a', { passed: false })],
        bursts: [world.burst('op-a', mhz(3550))],
        events: [event],
      },
      { operatorId: 'rival', unread: [{ sensorId: 'op-a', dpaIds: ['A'] }] },
    );
    expect(refusal.match(/no sensor of yours/g)).toHaveLength(3);
    expect(world.states('A')).toBe(CLEAR);
    expect(world.status('rival')).toEqual({ sensors: [], dpas: [], events: [] });
  });
});

describe('a detection event', () => {
  function withEvent(more = {}) {
    const world = listening();
    const event = {
      eventId: 'e1',
      dpaIds: ['A'],
      range: mhz(3555, 3556),
      activationTimeMs: world.nowMs,
      retentionSeconds: 30,
      ...more,
    };
    const stateAfter = (afterMs) => (world.pass(afterMs, 'op-a'), world.states('A'));
    return { world, event, stateAfter };
  }

  test('lasts until its end, and is erased at its retention time', () => {
    const { world, event, stateAfter } = withEvent();
    world.report({ events: [event] });
    expect(stateAfter(50 * HOUR_MS)).toBe('radar clear clear');
    world.report({ endedEventIds: ['e1'] }, { operatorId: 'rival' });
    world.report({ endedEventIds: ['e1'] }, { problems: ['a stray member'] });
    expect(world.status('op').events).toEqual([{ operatorId: 'op', eventId: 'e1' }]);
    world.report({ endedEventIds: ['e1'] });
    world.report({ events: [event] });
    expect(stateAfter(29_999)).toBe(CLEAR);
    const kept = () => world.swept().events.filter(({ operatorId }) => operatorId === 'op');
    expect(kept()).toHaveLength(1);
    world.nowMs += 1;
    expect(kept()).toEqual([]);
  });

  test('cannot be ended within the hold, even by an end that overtook it', () => {
    const { world, event, stateAfter } = withEvent();
    world.report({ endedEventIds: ['e1'] });
    world.report({ events: [event] });
    expect([stateAfter(2 * HOUR_MS - 1), stateAfter(1)]).toEqual(['radar clear clear', CLEAR]);
  });

  test('that is announced takes its channel in time, and another version cannot shorten it', () => {
    const { world, event, stateAfter } = withEvent();
    const timed = {
      ...event,
      activationTimeMs: world.nowMs + HOUR_MS,
      deactivationTimeMs: world.nowMs + 5 * HOUR_MS,
    };
    world.report({
      events: [
        timed,
        { ...timed, range: mhz(3550, 3570), deactivationTimeMs: world.nowMs + 4 * HOUR_MS },
      ],
    });
    expect([HOUR_MS - 300_001, 1, 300_000 + 3 * HOUR_MS, HOUR_MS].map(stateAfter)).toEqual([
      CLEAR,
      'radar radar clear',
      'radar clear clear',
      CLEAR,
    ]);
  });

  test('with an id that is used again is a new radar', () => {
    const { world, event, stateAfter } = withEvent();
    world.report({ endedEventIds: ['e1'] });
    world.report({ events: [{ ...event, activationTimeMs: ++world.nowMs }] });
    expect(stateAfter(3 * HOUR_MS)).toBe('radar clear clear');
  });

  test('of a removed operator is held for two hours more', () => {
    const { world, event } = withEvent();
    world.report({ events: [event] });
    world.nowMs += 9 * HOUR_MS;
    world.change('op', 'removeOperator', {});
    expect(world.states('A')).toBe('radar unwatched unwatched');
    world.nowMs += 2 * HOUR_MS;
    expect(world.states('A')).toBe(all('unwatched'));
  });

  test('that its operator restates after coming back lasts until its end', () => {
    const { world, event, stateAfter } = withEvent();
    world.report({ events: [event] });
    world.change('op', 'removeOperator', {});
    world.swept();
    world.enroll('op-a', ['A']);
    world.report({ events: [event] });
    expect(stateAfter(9 * HOUR_MS)).toBe('radar clear clear');
  });

  test('past the limit is refused, and keeps its DPA active', () => {
    const { world, event } = withEvent({ dpaIds: ['B'] });
    const events = Array.from({ length: 500 }, (_, n) => ({ ...event, eventId: `n${n}` }));
    expect(world.report({ events: [...events, ...events] }).refusal).toBeUndefined();
    expect(world.report({ events: [{ ...event, dpaIds: ['A'] }] }).refusal).toContain('500 events');
    expect(world.states('A')).toBe(all('owed'));
  });
});
