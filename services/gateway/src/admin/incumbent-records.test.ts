import { describeFaults, readJson } from '@breakwater/domain';
import { expect, test } from 'vitest';
import { escSensorJson, fssJson, wispJson } from './incumbent-records.ts';

function read(schema, body) {
  const { value, faults } = readJson(schema, structuredClone(body), 'body');
  return faults ? describeFaults(faults) : value;
}
const operation = (lowMhz: number, highMhz: number) => ({
  operationFrequencyRange: { lowFrequency: lowMhz * 1e6, highFrequency: highMhz * 1e6 },
});
const place = { latitude: 38.5, longitude: -99.25 };
const position = { latDeg: 38.5, lonDeg: -99.25 };
const recordOf = (...deploymentParam: object[]) => ({ id: 'incumbent/1', deploymentParam });
const dish = (changes = {}, lowMhz = 3625) => ({
  installationParam: {
    ...place,
    height: 8,
    antennaAzimuth: 181.5,
    antennaDowntilt: -35.5,
    antennaGain: 48.2,
    ...changes,
  },
  operationParam: operation(lowMhz, 4200),
});
const zone = {
  features: [
    {
      geometry: {
        type: 'Polygon',
        coordinates: [
          [
            [-99, 38],
            [-98, 38],
            [-98, 39],
          ],
        ],
      },
    },
  ],
};
const pattern = Array.from({ length: 360 }, (_, angle) => ({ angle, gain: -angle / 10 }));
const sensor = (azimuthRadiationPattern: object[]) => ({
  record: {
    id: 'esc_sensor/a/1',
    installationParam: {
      ...place,
      height: 610,
      heightType: 'AMSL',
      antennaAzimuth: 90,
      azimuthRadiationPattern,
    },
    protectionLevel: -105,
  },
});

test("each of a record's dishes is an earth station, whose elevation is minus its downtilt", () => {
  const value = {
    position,
    heightM: 8,
    azimuthDeg: 181.5,
    elevationDeg: 35.5,
    gainDbi: 48.2,
    passband: { lowHz: 3625e6, highHz: 4200e6 },
    ttc: true,
  };
  expect(read(fssJson, { record: recordOf(dish(), dish({ height: 9 })), ttc: true })).toEqual([
    { id: 'incumbent/1', kind: { $case: 'earthStation', value } },
    { id: 'incumbent/1#2', kind: { $case: 'earthStation', value: { ...value, heightM: 9 } } },
  ]);
});

test("a station's own weights must sum to 1", () => {
  const withWeights = (w1, w2) =>
    read(fssJson, { record: recordOf(dish({ antennaWeights: { w1, w2 } })) });
  expect(withWeights(0.3, 0.7)[0].kind.value.weights).toEqual({ tangent: 0.3, perpendicular: 0.7 });
  expect(withWeights(0.3, 0.3)).toContain('antennaWeights must have w1 + w2 = 1');
});

test('a Part 90 record is a zone if it has one, and otherwise a station', () => {
  const record = recordOf({ installationParam: place, operationParam: operation(3650, 3675) });
  expect(read(wispJson, { record })[0].kind).toEqual({
    $case: 'wirelessStation',
    value: { position },
  });
  expect(read(wispJson, { record, zone })[0].kind).toMatchObject({
    $case: 'wirelessZone',
    value: {
      shape: { polygons: [{ rings: [{ coordinatesDeg: [-99, 38, -98, 38, -98, 39] }] }] },
      range: { lowHz: 3650e6, highHz: 3675e6 },
    },
  });
});

test("a sensor's gains are put in order, and its protection level comes beside it", () => {
  const patternDbi = pattern.map(({ gain }) => gain);
  const value = { position, heightM: 610, heightType: 'AMSL', azimuthDeg: 90, patternDbi };
  const given = sensor(pattern.toReversed());
  const recordJson = JSON.stringify({ installationParam: given.record.installationParam });
  expect(read(escSensorJson, given)).toEqual({
    incumbent: { id: 'esc_sensor/a/1', kind: { $case: 'escSensor', value }, recordJson },
    protectionLevelDbmPerMhz: -105,
  });
});

test.each([
  ['ttc is missing', fssJson, { record: recordOf(dish({}, 3700)) }],
  ['heightType must be one of AGL', fssJson, { record: recordOf(dish({ heightType: 'AMSL' })) }],
  ['antennaGain is missing', fssJson, { record: recordOf(dish({ antennaGain: null })) }],
  ['operationParam is missing', wispJson, { record: recordOf({ installationParam: place }), zone }],
  ['[0].installationParam.latitude is missing', wispJson, { record: recordOf({}) }],
  [
    'must overlap',
    wispJson,
    { record: recordOf({ operationParam: operation(0.003, 0.004) }), zone },
  ],
  ['must number at least 360', escSensorJson, sensor(pattern.slice(1))],
  ['and 7 has none', escSensorJson, sensor(pattern.with(7, pattern[8]))],
])('a faulty record is told: %s', (message, schema, body) => {
  expect(read(schema, body)).toContain(message);
});
