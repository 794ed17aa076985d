// Made-up incumbents and radios on the plain of the synthetic scene.
import { INDOOR_SITE, range, type Sas } from './sas.fixture.ts';

export const STATION = {
  latitude: 39.5,
  longitude: -123.3,
  height: 10,
  antennaAzimuth: 180,
  antennaDowntilt: -30,
  antennaGain: 45,
};

export const earthStation = (
  id: string,
  passband = range(3600, 4200),
  site = STATION,
  ttc = false,
) => ({
  record: {
    id,
    type: 'FSS',
    deploymentParam: [
      { installationParam: site, operationParam: { operationFrequencyRange: passband } },
    ],
  },
  ttc,
});

export function square(latDeg: number, lonDeg: number, halfSideDeg: number) {
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ];
  const ring = corners.map(([east, north]) => [
    lonDeg + east * halfSideDeg,
    latDeg + north * halfSideDeg,
  ]);
  return {
    type: 'FeatureCollection',
    features: [{ type: 'Feature', geometry: { type: 'Polygon', coordinates: [ring] } }],
  };
}

export const wirelessZone = (
  id: string,
  zone: object,
  operationFrequencyRange = range(3650, 3700),
) => ({
  record: {
    id,
    type: 'PART_90',
    deploymentParam: [{ operationParam: { operationFrequencyRange } }],
  },
  zone,
});

export const siteAt = (latitude: number, longitude: number, more = {}) => ({
  ...INDOOR_SITE,
  latitude,
  longitude,
  ...more,
});

export const reportClear = (sas: Pick<Sas, 'admin'>) =>
  sas.admin('esc_report', { dpas: [{ dpaId: 'Demo1', activeRanges: [] }] });

export const peerRadio = (
  referenceId: string,
  installationParam: object,
  operationParam: object,
) => ({
  id: `cbsd/${referenceId}`,
  registration: { cbsdCategory: 'A', installationParam },
  grants: [{ id: '1', operationParam, terminated: false }],
});

export const palRecord = (palId: string, lowMhz: number) => ({
  palId,
  userId: 'user',
  licensee: 'A made-up licensee',
  licenseStatus: 'VALID',
  license: {
    licenseAreaIdentifier: '99001',
    licenseDate: '2020-01-01T00:00:00Z',
    licenseExpiration: '2090-01-01T00:00:00Z',
  },
  channelAssignment: { primaryAssignment: range(lowMhz) },
});

export const ppaZone = (id: string, palId: string, zone: object, cbsdReferenceId: string[]) => ({
  record: {
    id,
    usage: 'PPA',
    terminated: false,
    zone,
    ppaInfo: {
      palId: [palId],
      cbsdReferenceId,
      ppaBeginDate: '2020-01-01T00:00:00Z',
      ppaExpirationDate: '2090-01-01T00:00:00Z',
      ppaRegionType: 'RURAL',
    },
  },
});
