// The stations of Grandfathered Wireless Broadband Licensees, from the FCC's tables of licences
// (HD) and locations (LO).
import type { Incumbent } from '@breakwater/contracts';
import { UlsArchive, type UlsRecord } from './uls-archive.ts';

const LICENSE_ID = 2;
const HD = { callSign: 5, status: 6, service: 7, expiry: 9 };
/** Each coordinate is four fields: degrees, minutes, seconds and a direction. */
const LO = { number: 9, latitude: 20, longitude: 24, last: 27 };

const ACTIVE = 'A';
/** The radio service of 47 CFR 90, subpart Z: 3650-3700 MHz. */
const SERVICE = 'NN';
/** A licence holds through its last day, which ends latest in American Samoa, at UTC-11. */
const DAY_END_MS = (24 + 11) * 3_600_000;

interface License {
  callSign: string;
  expiresAtMs?: number;
}

/** A station for each location of each active licence. Those past their expiry are kept too. */
export async function readWirelessStations(
  bytes: Buffer,
  maxUnpackedBytes: number,
  signal: AbortSignal,
): Promise<Incumbent[]> {
  const archive = new UlsArchive(bytes, maxUnpackedBytes, signal);
  const knownIds = new Set<number>();
  const licenses = new Map<number, License>();
  await archive.read('HD', HD.expiry, (record) => {
    const id = Number(record.field(LICENSE_ID));
    knownIds.add(id);
    if (!isProtected(record)) return;
    licenses.set(id, { callSign: record.field(HD.callSign), expiresAtMs: readExpiry(record) });
  });

  const stations: Incumbent[] = [];
  let locations = 0;
  await archive.read('LO', LO.last, (record) => {
    locations++;
    const id = Number(record.field(LICENSE_ID));
    if (!knownIds.has(id)) throw record.fault(`licence ${id} is not in HD.dat`);
    const license = licenses.get(id);
    // The licence itself is nationwide, and that location has no coordinates.
    if (!license || isBlank(record, LO.latitude, LO.last)) return;
    const position = {
      latDeg: readAngle(record, LO.latitude, 'NS', 90),
      lonDeg: readAngle(record, LO.longitude, 'EW', 180),
    };
    stations.push({
      id: `database/gwbl/${license.callSign || id}/${record.field(LO.number)}`,
      expiresAtMs: license.expiresAtMs,
      kind: { $case: 'wirelessStation', value: { position } },
    });
  });
  if (locations === 0 && licenses.size > 0) {
    throw new Error('LO.dat is empty, although HD.dat has active licences');
  }
  return stations;
}

function isProtected(record: UlsRecord): boolean {
  const [status, service] = [HD.status, HD.service].map((at) => record.field(at).toUpperCase());
  if (!/^[A-Z]?$/.test(status) || !/^\w\w$/.test(service) || (service === SERVICE && !status)) {
    throw record.fault(`fields ${HD.status} and ${HD.service} must be a status and a service code`);
  }
  return status === ACTIVE && service === SERVICE;
}

function readExpiry(record: UlsRecord): number | undefined {
  const text = record.field(HD.expiry);
  if (text === '') return undefined;
  const [month, day, year] = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(text)?.slice(1).map(Number) ?? [];
  const date = new Date(Date.UTC(year, month - 1, day));
  if (date.getUTCMonth() === month - 1) return date.getTime() + DAY_END_MS;
  throw record.fault(`field ${HD.expiry} must be a date as MM/DD/YYYY`);
}

function isBlank(record: UlsRecord, first: number, last: number): boolean {
  for (let at = first; at <= last; at++) if (record.field(at) !== '') return false;
  return true;
}

/** `directions` has the positive letter, then the negative one. */
function readAngle(record: UlsRecord, first: number, directions: string, mostDeg: number): number {
  const [degrees, minutes, seconds] = [0, 1, 2]
    .map((offset) => record.field(first + offset))
    .map((text) => (/^(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : NaN));
  const side = [...directions].indexOf(record.field(first + 3).toUpperCase());
  const angleDeg = degrees + minutes / 60 + seconds / 3600;
  if (side >= 0 && minutes <= 60 && seconds <= 60 && angleDeg <= mostDeg) {
    return side === 0 ? angleDeg : -angleDeg;
  }
  throw record.fault(
    `fields ${first} to ${first + 3} must be degrees, minutes, seconds and ` +
      `${directions[0]} or ${directions[1]}`,
  );
}
