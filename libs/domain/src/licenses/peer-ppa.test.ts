import { expect, test } from 'vitest';
import { shapeToMessage } from '../shapes.ts';
import {
  box,
  given,
  mhz,
  NOW_MS,
  palRecorded,
  ppaRegistered,
  radioAt,
  record,
} from './licenses.fixture.ts';
import { activePpas, featureCollectionOf, rightsOf, zoneRecordOf } from './mod.ts';
import { standingPpas } from './territory.ts';

const ID = 'peer:other:zone/ppa/other/1';
const ids = { peerId: 'other', recordId: 'zone/ppa/other/1' };
const peerPpa = (more = {}) => ({
  $case: 'peerPpaRecorded',
  value: { ...ids, ppa: ppaRegistered(ID, { peerId: 'other', ...more }).value.ppa },
});
const rangesOf = (view) => activePpas(view, NOW_MS).flatMap(({ ranges }) => ranges);

test("a peer's PPA keeps our radios out, even one that its cluster names", () => {
  const view = given(palRecorded('p1'), peerPpa());
  expect(rightsOf(view, radioAt('member', 0.3, 0.3), NOW_MS)).toMatchObject({
    pal: [],
    forbidden: [{ range: mhz(3550) }],
  });
  expect(activePpas(view, NOW_MS)).toMatchObject([{ id: ID, peerId: 'other' }]);
  const [ppa] = standingPpas(view, ['p1'], NOW_MS);
  expect(zoneRecordOf(view, ppa)).toMatchObject({ id: ID, creator: 'other' });
});

test('it comes and goes without moving the revision of our own stream', () => {
  const view = given(palRecorded('p1'));
  const { revision } = view;
  expect(rangesOf(view)).toEqual([]);
  record(view, [peerPpa()]);
  expect(rangesOf(view)).toEqual([mhz(3550)]);
  record(view, [{ $case: 'peerPpaRecorded', value: ids }]);
  expect(rangesOf(view)).toEqual([]);
  expect(view.revision).toBe(revision);
});

test('its own channel counts, whether or not we know its PAL', () => {
  const named = peerPpa({ channel: mhz(3600) });
  expect(rangesOf(given(named))).toEqual([mhz(3600)]);
  expect(rangesOf(given(palRecorded('p1'), named))).toEqual([mhz(3600)]);
  expect(rangesOf(given(peerPpa({ channel: mhz(3600), expiresAtMs: NOW_MS })))).toEqual([]);
});

test('it is protected on those of its PALs that are in force', () => {
  const view = given(
    palRecorded('p1'),
    palRecorded('p2', { range: mhz(3570) }),
    palRecorded('p3', { range: mhz(3590), status: 'RESCINDED' }),
    peerPpa({ palIds: ['p1', 'p2', 'p3', 'unknown'] }),
  );
  expect(rangesOf(view)).toEqual([mhz(3550), mhz(3570)]);
  record(view, [{ $case: 'palWithdrawn', value: { palId: 'p1' } }]);
  expect(rangesOf(view)).toEqual([mhz(3570)]);
  record(view, [{ $case: 'palWithdrawn', value: { palId: 'p2' } }]);
  expect(activePpas(view, NOW_MS)).toEqual([]);
});

test('GeoJSON has a feature for each polygon, with closed rings that turn the right way', () => {
  const ring = (text) => text.split(' ').map((pair) => [...pair].map(Number));
  const shape = shapeToMessage({
    type: 'Polygon',
    coordinates: ['00 09 90', '11 21 12'].map(ring),
  });
  shape.polygons.push(...box(5, 5, 6, 6).polygons);
  expect(featureCollectionOf(shape).features.map(({ geometry }) => geometry)).toEqual([
    { type: 'Polygon', coordinates: ['00 90 09 00', '11 12 21 11'].map(ring) },
    { type: 'Polygon', coordinates: [ring('55 65 66 56 55')] },
  ]);
});
