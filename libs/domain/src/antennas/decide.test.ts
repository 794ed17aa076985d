import { enhancedGainDbi } from '@breakwater/antenna';
import { AntennaChange, AntennaModelRecorded } from '@breakwater/contracts';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  AntennaCreatorsView,
  AntennasView,
  decideDeletion,
  decideRecord,
  refuseImport,
  warningsOf,
} from './mod.ts';

const NOW_MS = 1e12;
const from = (first, length) => Array.from({ length }, (_, n) => first + n);
const plane = (gainAt) => from(-180, 360).map(gainAt);
const patternsOf = (backDb, more = {}) => ({
  azimuthGainsDb: plane((deg) => (Math.abs(deg) < 90 ? 0 : backDb)),
  elevationGainsDb: [],
  ...more,
});
const model = (patternId, more = {}, patterns = patternsOf(-20)) => ({
  record: {
    ...{ creatorId: 'a', manufacturer: 'M', partId: 'P', description: '', revisedAtMs: 1000 },
    ...{ patternId, ...more },
  },
  patterns,
});
const as = (fingerprint) => ({ fingerprint, nowMs: NOW_MS });
const fullGrid = {
  azimuthsDeg: from(-180, 360),
  elevationsDeg: from(-90, 181),
  gainsDb: from(0, 360 * 181).map((n) => -n / 1000),
};

function world() {
  const views = { antennas: new AntennasView(), creators: new AntennaCreatorsView() };
  let position = 0;
  const commit = (decision) => {
    for (const body of decision.events ?? []) {
      const recorded = { position: ++position, revision: position, event: { body } };
      for (const view of Object.values(views)) view.apply(recorded);
    }
    return decision;
  };
  const added = (id) => ({ creatorId: id, fingerprints: [`key-${id}`] });
  commit({ events: ['a', 'b'].map((id) => ({ $case: 'antennaCreatorAdded', value: added(id) })) });
  return {
    views,
    position: () => position,
    put: (one, key = 'key-a') => commit(decideRecord(views, one, as(key))),
    drop: (name, key = 'key-a') => commit(decideDeletion(views, name, as(key))),
  };
}

test('a lookup in any case gives patterns whose angles run clockwise and downward', () => {
  const { views, put } = world();
  const planes = {
    azimuthGainsDb: plane((deg) => (deg === 30 ? -3 : -20)),
    elevationGainsDb: plane((deg) => (deg === 7 ? -1 : -20)),
  };
  put(model('Planes', {}, planes));
  put(model('Grid', {}, { ...planes, grid: fullGrid }));
  const gainOf = (name) =>
    enhancedGainDbi(
      { peakGainDbi: 10, azimuthDeg: 90, ...views.antennas.lookup(name).patterns },
      { bearingDeg: 120, elevationDeg: -7 },
    );
  expect(gainOf('A:planes')).toBe(6);
  expect(gainOf('a:GRID')).toBe(10 - (97 * 360 + 210) / 1000);
  expect(views.antennas.lookup('Planes')).toBeUndefined();
});

test('the largest model fits in one message of the log', () => {
  const { record, patterns } = model('x', { description: '€'.repeat(4096) });
  const largest = { ...patterns, elevationGainsDb: patterns.azimuthGainsDb, grid: fullGrid };
  const bytes = AntennaModelRecorded.encode({ record, patterns: largest, revision: 1 }).finish();
  expect(bytes.length).toBeLessThan(600_000);
});

test('a revision needs a later stamp, which cannot be in the future', () => {
  const { put } = world();
  put(model('x'));
  expect(put(model('X', { partId: 'Q' })).reason).toMatch('later than 1970-01-01T00:00:01Z');
  expect(put(model('x', { revisedAtMs: NOW_MS + 2 * 86_400_000 })).reason).toMatch('future');
  expect(put(model('X'))).toMatchObject({ change: AntennaChange.UNCHANGED, revision: 1 });
});

test('models, gains and revisions have their limits', () => {
  const { views, put } = world();
  const refusal = (count, patterns) =>
    refuseImport(
      views,
      'a',
      from(0, count).map((n) => model(`m${n}`, {}, patterns)),
      as('key-a'),
    );
  expect(refusal(120, patternsOf(-20, { grid: fullGrid }))).toBeUndefined();
  expect(refusal(123, patternsOf(-20, { grid: fullGrid })).reason).toMatch('8000000 gains');
  expect(refusal(5001, patternsOf(-20)).reason).toMatch('5000 models');
  const last = from(1, 201).map((revisedAtMs) => put(model('x', { revisedAtMs })));
  expect(last.slice(-2)).toMatchObject([{ revision: 200 }, { refusal: 'invalid' }]);
});

test('after any requests, only creators have changed their models, and each change of gains is dated', () => {
  const step = fc.record({
    isDeletion: fc.constantFrom(false, false, true),
    key: fc.constantFrom('key-a', 'key-b', 'nobody'),
    creatorId: fc.constantFrom('a', 'b'),
    patternId: fc.constantFrom('x', 'X', 'y'),
    backDb: fc.constantFrom(-20, -30),
    revisedAtMs: fc.nat(5),
  });
  fc.assert(
    fc.property(fc.array(step, { size: 'medium' }), (steps) => {
      const { views, put, drop, position } = world();
      const expected = new Map();
      for (const { isDeletion, key, patternId, backDb, ...more } of steps) {
        const name = `${more.creatorId}:${patternId}`.toLowerCase();
        const before = expected.get(name) ?? { revision: 0 };
        if (isDeletion) drop(name, key);
        else put(model(patternId, more, patternsOf(backDb)), key);

        const isLive = before.backDb !== undefined;
        const isOwner = key === `key-${more.creatorId}`;
        if (isOwner && isDeletion && isLive)
          expected.set(name, { revision: before.revision, at: position() });
        if (isOwner && !isDeletion && (!isLive || more.revisedAtMs > before.stamp)) {
          const at = before.backDb === backDb ? before.at : position();
          expected.set(name, {
            revision: before.revision + 1,
            backDb,
            stamp: more.revisedAtMs,
            at,
          });
        }
        expect(views.antennas.tables.models.size).toBe(expected.size);
        for (const [one, { revision, backDb, at }] of expected) {
          const { patterns, changedAtPosition } = views.antennas.lookup(one);
          const found = [views.antennas.get(one).revision, changedAtPosition];
          expect([...found, patterns?.horizontalPattern.gainsDb[180]]).toEqual([
            revision,
            at,
            backDb,
          ]);
        }
      }
    }),
  );
});

test.each([
  [(deg) => -Math.abs(deg) / 9, []],
  [(deg) => 17 - Math.abs(deg) / 9, ['rises to 17 dB']],
  [() => -30, ['reaches only -30 dB']],
  [(deg) => -Math.abs(deg - 90) / 9, ['from the boresight']],
])('likely mistakes are warned of (case %#)', (gainAt, words) => {
  expect(warningsOf({ azimuthGainsDb: plane(gainAt), elevationGainsDb: [] })).toEqual(
    words.map((some) => expect.stringContaining(some)),
  );
});
