// The values of the examples in the annexes of WINNF-TS-0096, with their missing commas and
// misplaced braces put right.
const operation = (lowFrequency: number, highFrequency: number) => ({
  maxEirp: 30,
  operationFrequencyRange: { lowFrequency, highFrequency },
});

const cbsd = (measurement: string, operationParam: object, grantExpireTime: string) => ({
  id: 'cbsd/abc123/f00268bfa5c402163dfd7d2d82ff537018e55c6b',
  registration: {
    fccId: 'abc123',
    cbsdCategory: 'A',
    callSign: 'CB987',
    userId: 'John Doe',
    airInterface: { radioTechnology: 'E-UTRA' },
    measCapability: [measurement],
    installationParam: {
      latitude: 37.419735,
      longitude: -122.072205,
      height: 6,
      heightType: 'AGL',
      indoorDeployment: true,
    },
    groupingParam: [{ groupId: 'exampleGroup', groupType: 'INTERFERENCE_COORDINATION' }],
  },
  grants: [
    {
      id: 'SAMPLE_ID_12345',
      operationParam,
      requestedOperationParam: operationParam,
      channelType: 'GAA',
      grantExpireTime,
      terminated: false,
    },
  ],
});

export const ANNEX_A1 = {
  path: 'cbsd/cbsd%2Fabc123%2Ff00268bfa5c402163dfd7d2d82ff537018e55c6b',
  record: cbsd('RECEIVED_POWER_WITHOUT_GRANT', operation(3550e6, 3570e6), '2017-09-08T04:30:00Z'),
};

export const ANNEX_A2 = {
  path: 'cbsd:searchByTime?start_time=2017-04-01T11%3A12%3A13Z&end_time=2017-04-01T11%3A12%3A23Z',
  aggregation: {
    startTime: '2017-04-01T11:12:11Z',
    endTime: '2017-04-01T11:12:18Z',
    recordData: [cbsd('EutraCarrierRssiNoTx', operation(3580e6, 3600e6), '2017-11-08T04:30:00Z')],
  },
};

const ring = (...coordinates: number[]) =>
  Array.from({ length: coordinates.length / 2 }, (_, n) => coordinates.slice(2 * n, 2 * n + 2));

export const ANNEX_B = {
  type: 'FeatureCollection',
  features: [
    [
      ring(10, 3, 15, 3, 15, 6, 10, 6, 10, 3),
      ring(10.1, 3.1, 10.1, 5.9, 14.9, 5.9, 14.9, 3.1, 10.1, 3.1),
    ],
    [ring(2, 1.5, 7, 1.5, 7, 4.5, 2, 4.5, 2, 1.5)],
  ].map((coordinates) => ({ type: 'Feature', geometry: { type: 'Polygon', coordinates } })),
};

export const ANNEX_C = {
  device: { fccId: 'example_fcc_id', cbsdSerialNumber: 'example_serial_number' },
  cbsdPath: 'cbsd/cbsd%2Fexample_fcc_id%2Fa61ca59761d21c89d2c952dfccc0ee1495a822d7',
  adminPath: 'sas_admin/sas_admin%2Fexample_sas_admin',
  implementationPath: 'sas_impl/sas_impl%2Fexample_sas_admin%2Fexample_impl_id',
};
