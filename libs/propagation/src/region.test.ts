import { LAND_COVER_TILE_SIDE, Terrain } from '@breakwater/geo';
import { expect, test } from 'vitest';
import { regionAt, voteRegion } from './region.ts';

// Each cell of a synthetic tile's first row has its column as its code.
const codes = new Uint8Array(LAND_COVER_TILE_SIDE ** 2);
codes.set(Array.from({ length: 100 }, (_, code) => code));
const terrain = new Terrain({ elevationTile: () => undefined, landCoverTile: () => codes });
const cell = (code) => ({ latDeg: 38, lonDeg: -122 + code / 3600 });

test('developed land is suburban or urban, and everything else rural', () => {
  expect([0, 11, 21, 22, 23, 24, 31].map((code) => regionAt(terrain, cell(code))).join()).toBe(
    'RURAL,RURAL,RURAL,SUBURBAN,URBAN,URBAN,RURAL',
  );
});

test('an average of 2/3 and one of 4/3 are both suburban', () => {
  const vote = (...cells) => voteRegion(terrain, cells.map(cell));
  expect([vote(22, 11), vote(22, 22, 11), vote(23, 24, 11), vote(22, 23)]).toEqual([
    'RURAL',
    'SUBURBAN',
    'SUBURBAN',
    'URBAN',
  ]);
  expect(() => vote()).toThrow(/at least one point/);
});
