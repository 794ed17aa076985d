import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { areaKm2, subtractShape } from '@breakwater/geo/shapes';
import { openDataFolder } from '@breakwater/geodata';
import {
  allocateBlock,
  areaRegion,
  iapPoints,
  measureDevices,
  purgeNearStation,
  sumBlock,
} from '@breakwater/protection/iap';
import {
  clipToCounties,
  countCoveredSamples,
  deviceContour,
  uniteContours,
} from '@breakwater/protection/ppa';
import {
  describeShared,
  readSharedJson,
  readVectors,
  runBreakwater,
  sanFranciscoData,
  scratchFolder,
} from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { iapSceneSchema } from './iap-scene.ts';
import { radioSchema } from './scene-grants.ts';

const dbm = (mw) => Math.max(10 * Math.log10(mw), -1000);

function expectPowers(actualMw, expectedMw) {
  expect(actualMw).toHaveLength(expectedMw.length);
  expectedMw.forEach((mw, at) => expect(Math.abs(dbm(actualMw[at]) - dbm(mw))).toBeLessThan(0.01));
}

const mismatch = (actual, expected) =>
  (areaKm2(subtractShape(actual, expected)) + areaKm2(subtractShape(expected, actual))) /
  areaKm2(expected);

describeShared('the reference', () => {
  let data;
  beforeAll(() => {
    data = openDataFolder(sanFranciscoData());
  });

  /** A scene's grants, each as a device of its own, at some of an entity's points. */
  function blockOf(entity, points, grants) {
    const neighbors = grants.filter(({ deviceId }) => !entity.cluster?.has(deviceId));
    const sources = neighbors.map((grant, device) => ({ ...grant, device, isPeer: false }));
    const block = { receiver: entity, points, sasCount: 1, devices: neighbors, grants: sources };
    return { block, couplings: measureDevices(data, entity, points, neighbors) };
  }

  test('gives the same powers as breakwater iap', async () => {
    const { results: expected, ...scene } = readSharedJson('vectors', 'iap.json');
    const file = join(scratchFolder(), 'scene.json');
    writeFileSync(file, JSON.stringify(scene));

    const { stdout } = await runBreakwater(['iap', file, '--data', sanFranciscoData(), '--json']);

    const { results, ...rest } = JSON.parse(stdout);
    expect(rest).toEqual({});
    const outline = ({ entity, channels_hz, points }) => [entity, channels_hz, points.length];
    expect(results.map(outline)).toEqual(expected.map(outline));
    const points = results.flatMap((result) => result.points);
    expected
      .flatMap((result) => result.points)
      .forEach((point, at) => {
        expect([points[at].lat, points[at].lon]).toEqual([point.lat, point.lon]);
        for (const key of ['managed_mw', 'total_mw', 'allowed_mw']) {
          expectPowers(points[at][key], point[key]);
        }
      });
  });

  test('gives every grant the same level and the same EIRP at every point', () => {
    const vectors = readSharedJson('vectors', 'iap.json');
    const { entities, grants } = iapSceneSchema.parse(vectors);
    entities.forEach((entity, index) => {
      vectors.results[index].points.forEach((expected, at) => {
        const point = iapPoints(entity).slice(2 * at, 2 * at + 2);
        const { block, couplings } = blockOf(entity, point, grants);
        const cutsDb = new Map(
          allocateBlock(block, couplings).cuts.map((cut) => [cut.grant, cut.cutDb]),
        );
        const found = block.grants.flatMap((grant, place) => {
          const levelMw = sumBlock({ ...block, grants: [grant] }, couplings).find((mw) => mw > 0);
          const eirp = grant.maxEirpDbmPerMhz - (cutsDb.get(place) ?? 0);
          return levelMw ? [[Number(grant.id), eirp, levelMw]] : [];
        });

        expectPowers(sumBlock(block, couplings), expected.before_mw);
        expect(found.map((row) => row.slice(0, 2))).toEqual(
          expected.grants.map((row) => row.slice(0, 2)),
        );
        expectPowers(
          found.map((row) => row[2]),
          expected.grants.map((row) => 10 ** (row[2] / 10)),
        );
      });
    });
  });

  test('purges the same grants, from the same levels', async () => {
    const vectors = readSharedJson('vectors', 'fss_purge.json');
    const couple = async (job) => measureDevices(data, job.receiver, job.points, job.devices);
    for (const { fss, purged, first_pass_dbm: levels } of vectors.cases) {
      const entities = [{ ...fss, name: 'station', kind: 'fss_blocking' }];
      const scene = iapSceneSchema.parse({ sas_count: 1, entities, grants: vectors.grants });
      const [station] = scene.entities;

      const outcome = await purgeNearStation(station, scene.grants, { couple });

      expect(outcome.purged.map(({ grantId }) => Number(grantId))).toEqual(purged);
      for (const [cbsd, levelDbm] of levels) {
        // Against a limit of -300 dBm/MHz a device is purged alone, and its excess tells its level.
        const own = scene.grants.filter((grant) => grant.cbsd === String(cbsd));
        const alone = await purgeNearStation({ ...station, agreedLevelDbm: -300 }, own, { couple });
        const excessDb = Math.max(...alone.purged.map(({ explanation }) => explanation.excessDb));
        expect(Math.abs(excessDb - 301 + dbm(5) - levelDbm)).toBeLessThan(0.01);
      }
    }
  });

  test('votes the same regions', () => {
    for (const { polygon, region } of readVectors('areas.jsonl')) {
      expect(areaRegion(data.terrain, polygon)).toBe(region);
    }
  });

  test('draws the same contours', () => {
    const { contours, cluster } = readSharedJson('vectors', 'ppa.json');
    const drawn = contours.map(
      ({ device: { cbsdCategory, installationParam: given }, ...expected }) => {
        const radio = radioSchema.parse({
          category: cbsdCategory,
          lat: given.latitude,
          lon: given.longitude,
          height_m: given.height,
          height_type: given.heightType,
          indoor: given.indoorDeployment,
          gain_dbi: given.antennaGain,
          azimuth_deg: given.antennaAzimuth,
          beamwidth_deg: given.antennaBeamwidth,
          eirp_capability_dbm_per_10mhz: given.eirpCapability,
        });
        const counts = countCoveredSamples(data, radio);
        const contour = deviceContour(radio.position, counts);

        // A few samples sit on knife edges.
        expect(counts.filter((count, at) => count !== expected.counts[at]).length).toBeLessThan(10);
        expect(mismatch(contour, expected.contour)).toBeLessThan(0.01);
        deviceContour(radio.position, expected.counts).coordinates[0].forEach(([lon, lat], at) => {
          const [expectedLon, expectedLat] = expected.contour.coordinates[0][at];
          expect(Math.hypot(lon - expectedLon, lat - expectedLat)).toBeLessThan(1e-8);
        });
        return contour;
      },
    );

    const united = uniteContours(cluster.members.map((member) => drawn[member]));
    const ppa = clipToCounties(united, [cluster.license_area]);
    expect(ppa.coordinates).toHaveLength(2);
    expect(mismatch(ppa, cluster.ppa)).toBeLessThan(0.01);
  }, 120_000);
});
