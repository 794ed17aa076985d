// Synthetic databases in the publishers' forms.
import { generateKeyPairSync } from 'node:crypto';
import AdmZip from 'adm-zip';

export const kml = (...placemarks: string[]) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<kml>\n<Document>\n${placemarks.join('\n')}\n</Document>\n</kml>`;

export const placemark = (name: string, data: Record<string, string>) =>
  `<Placemark><name>${name}</name><ExtendedData>` +
  Object.entries(data)
    .map(([field, value]) => `<Data name="${field}"><value>${value}</value></Data>`)
    .join('') +
  '</ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>' +
  '-100,40 -99.9,40 -99.9,40.1</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>';

export const station = (changes = {}) => ({
  FSS_number: 'FSS7',
  earth_station_latitude_decimal: '38.25',
  earth_station_longitude_decimal: '-101.5',
  earth_station_antenna_height_agl: '6.5',
  antenna_gain: '47.1',
  pointing_azimuth: '190',
  antenna_elevation_angle: '41',
  lower_frequency: '3,625.5',
  upper_frequency: '4,200',
  tracking_telemetry_control: 'true',
  location_status: 'Active',
  ...changes,
});
export const stations = (...result: object[]) => JSON.stringify({ result }, null, 1);

export const license = (id: number, status = 'A', service = 'NN', expiry = '02/03/2031') =>
  `HD|${id}|||WQ${id}|${status}|${service}|02/03/2011|${expiry}|||Peña|\n`;
export const location = (id: number, number: number, place = '38|30|36.0|N|98|15|0.0|W') =>
  `LO|${id}|||WQ${id}||F|T|${number}||||Town|COUNTY|KS||||80.1|${place}|||\n`;

export function zip(files: Record<string, string | Buffer>) {
  const archive = new AdmZip();
  for (const [name, content] of Object.entries(files)) archive.addFile(name, Buffer.from(content));
  return archive.toBuffer();
}

export const installerList = (...rows: string[]) =>
  ['cpiId,status,publicKeyIdentifier', ...rows, ''].join('\n');

export const keyPair = (namedCurve = 'P-256') =>
  generateKeyPairSync('ec', {
    namedCurve,
    publicKeyEncoding: { type: 'spki', format: 'pem' },
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  });
