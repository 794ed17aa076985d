import { readFileSync } from 'node:fs';
import { HybridPathModel, ItmPathModel } from '@breakwater/propagation';
import {
  describeShared,
  readVectors,
  sanFranciscoData,
  sharedPath,
} from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { openDataFolder } from './data-folder.ts';
import { hasNationalElevation, hasNationalLandCover } from './tiles/coverage.ts';

const at = (latDeg, lonDeg) => ({ latDeg, lonDeg });
const transmitterOf = (row) => ({
  ...at(row.tx_lat, row.tx_lon),
  heightM: row.tx_height_m,
  heightType: row.tx_height_type,
  indoor: row.indoor,
});
const largestGap = (actual, expected) =>
  Math.max(...expected.map((value, index) => Math.abs(value - actual[index])));

function vectors(name, count) {
  const rows = readVectors(name);
  expect(rows).toHaveLength(count);
  return rows;
}

describeShared('a data folder against the reference', () => {
  let data;
  beforeAll(() => {
    data = openDataFolder(sanFranciscoData());
  });

  test('national coverage is exactly the tile index', () => {
    const index = readFileSync(sharedPath('data', 'terrain', 'national_tile_index.csv'), 'utf8');
    const ours = [];
    for (let north = -90; north <= 90; north++) {
      for (let west = -180; west < 180; west++) {
        const layers = [hasNationalElevation(north, west), hasNationalLandCover(north, west)];
        if (layers.includes(true)) ours.push([north, west, ...layers.map(Number)].join(','));
      }
    }
    expect(ours.sort()).toEqual(index.trim().split(/\r?\n/).slice(1).sort());
  });

  test('terrain_points.jsonl', () => {
    for (const row of vectors('terrain_points.jsonl', 512)) {
      const point = at(row.lat, row.lon);
      expect(Math.abs(data.terrain.elevationM(point) - row.elevation_m)).toBeLessThan(1e-4);
      expect(data.terrain.landCover(point), JSON.stringify(row)).toBe(row.nlcd);
    }
  });

  test('terrain_profiles.jsonl', () => {
    for (const row of vectors('terrain_profiles.jsonl', 48)) {
      const profile = data.terrain.profile(at(row.tx_lat, row.tx_lon), at(row.rx_lat, row.rx_lon));
      expect(profile.intervals).toBe(row.intervals);
      expect(Math.abs(profile.stepM - row.step_m)).toBeLessThan(1e-6);
      expect(largestGap(profile.elevationsM, row.elevations_m)).toBeLessThan(1e-3);
    }
  });

  test('haat.jsonl', () => {
    for (const row of vectors('haat.jsonl', 150)) {
      const site = { ...at(row.lat, row.lon), heightM: row.height_m, heightType: row.height_type };
      expect(Math.abs(data.terrain.elevationM(site) - row.ground_m)).toBeLessThan(1e-3);
      expect(Math.abs(data.terrain.haatM(site) - row.haat_m)).toBeLessThan(1e-3);
    }
  });

  test('itu.jsonl', () => {
    for (const row of vectors('itu.jsonl', 555)) {
      const point = at(row.lat, row.lon);
      expect(Math.abs(data.itu.refractivity(point) - row.refractivity)).toBeLessThan(1e-6);
      expect(data.itu.climate(point), JSON.stringify(row)).toBe(row.climate);
    }
  });

  test('itm_wrapper.jsonl', () => {
    const model = new ItmPathModel(data);
    for (const [index, row] of vectors('itm_wrapper.jsonl', 1500).entries()) {
      const label = `row ${index + 1}`;
      const path = model.prepare(transmitterOf(row), {
        ...at(row.rx_lat, row.rx_lon),
        heightM: row.rx_height_m,
      });
      const quantiles = row.reliabilities.map((reliability) => path.quantileDb(reliability));
      const losses = [path.medianDb(), path.meanDb(), ...quantiles];
      const errorsDb = [row, ...(row.alternatives ?? [])].map((result) =>
        largestGap(losses, [result.median_db, result.mean_db, ...result.quantiles_db]),
      );
      expect(Math.min(...errorsDb), label).toBeLessThan(0.01);
      const angles = [
        path.txBearingDeg,
        path.rxBearingDeg,
        path.txElevationDeg,
        path.rxElevationDeg,
      ];
      const expected = [
        row.tx_bearing_deg,
        row.rx_bearing_deg,
        row.tx_elevation_deg,
        row.rx_elevation_deg,
      ];
      expect(largestGap(angles, expected), label).toBeLessThan(1e-5);
      if ('warning' in row) expect(path.warning, label).toBe(row.warning);
    }
  });

  test('hybrid.jsonl', () => {
    const model = new HybridPathModel(data);
    for (const [index, row] of vectors('hybrid.jsonl', 1500).entries()) {
      const label = `row ${index + 1}`;
      const path = model.prepare(transmitterOf(row), at(row.rx_lat, row.rx_lon), row.region);
      const errorsDb = [row, ...(row.alternatives ?? [])].map((result) =>
        largestGap([path.medianDb(), path.meanDb()], [result.median_db, result.mean_db]),
      );
      expect(Math.min(...errorsDb), label).toBeLessThan(0.01);
      if (row.alternatives || !row.branch) continue;
      expect(path.branch, label).toBe(row.branch.replaceAll('_', '-'));
      expect(path.effectiveHeightM, label).toBeCloseTo(row.effective_height_m, 3);
    }
  });
});
