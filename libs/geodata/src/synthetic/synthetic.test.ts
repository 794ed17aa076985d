import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Terrain } from '@breakwater/geo';
import { shapeCovers } from '@breakwater/geo/shapes';
import { assessPoint, dpaProximity, mergePointResults, pointJob } from '@breakwater/protection';
import { describeShared, scratchFolder, sharedPath } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { openDataFolder } from '../mod.ts';
import { loadDpas, loadUsOutline } from '../zones/mod.ts';
import { demonstrationRadios, isSyntheticData, writeDemonstrationScene } from './mod.ts';

const dir = join(scratchFolder(), 'not yet there', 'scene');
beforeAll(() => writeDemonstrationScene(dir));

const grants = demonstrationRadios().map(({ registration, operationParam }) => {
  const site = registration.installationParam;
  const { lowFrequency, highFrequency } = operationParam.operationFrequencyRange;
  return {
    id: registration.cbsdSerialNumber,
    deviceId: registration.cbsdSerialNumber,
    category: registration.cbsdCategory,
    position: { latDeg: site.latitude, lonDeg: site.longitude },
    heightM: site.height,
    heightType: site.heightType,
    indoor: site.indoorDeployment,
    antenna: {
      peakGainDbi: site.antennaGain,
      azimuthDeg: site.antennaAzimuth,
      beamwidthDeg: site.antennaBeamwidth,
    },
    maxEirpDbmPerMhz: operationParam.maxEirp,
    range: { lowHz: lowFrequency, highHz: highFrequency },
  };
});

test('the scene is labelled, written once, and leaves no draft', () => {
  const tile = join(dir, 'ned', 'floatn40w124_1_std.flt');
  const before = statSync(tile);
  writeDemonstrationScene(dir);
  expect(statSync(tile)).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
  expect(readdirSync(dirname(dir))).toEqual(['scene']);
  expect(isSyntheticData(dir)).toBe(true);
  expect(readFileSync(join(dir, 'ntia', 'E-DPAs.kml'), 'utf8')).toContain('SYNTHETIC');
});

test('an empty folder is filled, and one with other files is left alone', () => {
  const empty = scratchFolder();
  writeDemonstrationScene(empty);
  expect(isSyntheticData(empty)).toBe(true);

  const used = scratchFolder();
  writeFileSync(join(used, 'notes.txt'), 'mine');
  expect(() => writeDemonstrationScene(used)).toThrow(/already holds other files/);
  expect(readdirSync(used)).toEqual(['notes.txt']);
  expect(isSyntheticData(used)).toBe(false);
});

test('the DPA is at sea and the radios are on land', () => {
  const { terrain } = openDataFolder(dir, { missingTerrain: 'sea-level' });
  const { dpas } = loadDpas(dir);
  expect(dpas.map(({ id }) => id)).toEqual(['Demo1']);
  expect(dpas[0].protectionPoints.map((point) => terrain.elevationM(point))).toEqual(
    new Array(50).fill(0),
  );
  expect(grants.every(({ position }) => terrain.elevationM(position) > 0)).toBe(true);
});

test('a minority must move, and the ridge spares some of the nearest radios', () => {
  const data = openDataFolder(dir, { missingTerrain: 'sea-level' });
  const [dpa] = loadDpas(dir).dpas;
  const run = { dpa, grants, channels: [{ lowHz: 3550e6, highHz: 3560e6 }], seed: 1 };
  const listOn = (world) => {
    const results = dpa.protectionPoints.map((point) => assessPoint(world, pointJob(run, point)));
    return mergePointResults(run, results).channels[0];
  };
  const { neighborIds, movedIds } = listOn(data);
  expect([neighborIds.length, movedIds.length]).toEqual([42, 7]);

  const onFlatGround = listOn({
    ...data,
    terrain: new Terrain({ elevationTile: () => undefined }),
  });
  const spared = grants.filter(
    ({ id, category, position }) =>
      category === 'B' &&
      dpaProximity(dpa, position).nearestPointKm < 25 &&
      onFlatGround.movedIds.includes(id) &&
      !movedIds.includes(id),
  );
  expect(spared.length).toBeGreaterThanOrEqual(3);
});

test('any number of radios are distinct, and within the power limits of their categories', () => {
  const radios = demonstrationRadios(20_000);
  expect(radios.slice(0, 60)).toEqual(demonstrationRadios());
  expect(new Set(radios.map((radio) => radio.registration.cbsdSerialNumber)).size).toBe(20_000);
  const isLawful = ({ registration, operationParam }) =>
    registration.cbsdCategory === 'A'
      ? operationParam.maxEirp <= 20
      : operationParam.maxEirp <= 37 && !registration.installationParam.indoorDeployment;
  expect(radios.every(isLawful)).toBe(true);
  expect(() => demonstrationRadios(-1)).toThrow(/from 0 to/);
});

describeShared('the demonstration radios', () => {
  test('stand in the real United States', () => {
    const { shape } = loadUsOutline(sharedPath('data'));
    expect(grants.every(({ position }) => shapeCovers(shape, position))).toBe(true);
  });
});
