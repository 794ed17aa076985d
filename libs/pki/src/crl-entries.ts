// The general ASN.1 parser takes about 0.1 ms for each revocation, and the gateway answers nobody
// meanwhile. So a CRL's one long part is read here, and only the rest is left to the library.

const SEQUENCE = 0x30;
const INTEGER = 0x02;
const UTC_TIME = 0x17;
const GENERALIZED_TIME = 0x18;

/** A DER value (X.690, 8.1), as offsets into its buffer. */
interface Element {
  tag: number;
  start: number;
  contentStart: number;
  end: number;
}

export interface SplitCrl {
  /** What the signature covers. */
  signedBytes: Buffer;
  /** The same CRL with no revocations in it. Its signature does not fit. */
  withoutEntries: Buffer;
  /** Revocation times, by `serialKey`. */
  revoked: Map<string, Date>;
}

/** One spelling of a certificate's hexadecimal serial number. */
export function serialKey(hex: string): string {
  return hex.toLowerCase().replace(/^(00)+(?=.)/, '');
}

/** Takes a `CertificateList` (RFC 5280, 5.1) apart. Throws if it is malformed. */
export function splitCrl(der: Buffer): SplitCrl {
  const bytesOf = ({ start, end }: Element): Buffer => der.subarray(start, end);
  const [signed, ...signature] = membersOf(der, elementAt(der, 0, der.length));
  const fields = membersOf(der, signed);
  // The revocations are the only sequence after the list's own times.
  const firstTime = fields.findIndex(({ tag }) => tag === UTC_TIME || tag === GENERALIZED_TIME);
  const entries = fields.slice(firstTime).find(({ tag }) => tag === SEQUENCE);

  const revoked = new Map<string, Date>();
  for (const entry of entries ? membersOf(der, entries) : []) {
    const [serial, time] = membersOf(der, entry);
    if (serial.tag !== INTEGER) throw new Error('expected a serial number');
    revoked.set(serialKey(der.toString('hex', serial.contentStart, serial.end)), timeOf(der, time));
  }
  const otherFields = fields.filter((field) => field !== entries).map(bytesOf);
  return {
    signedBytes: bytesOf(signed),
    withoutEntries: sequenceOf([sequenceOf(otherFields), ...signature.map(bytesOf)]),
    revoked,
  };
}

function elementAt(der: Buffer, start: number, limit: number): Element {
  const first = der.readUInt8(start + 1);
  const lengthBytes = first < 0x80 ? 0 : first - 0x80;
  const contentStart = start + 2 + lengthBytes;
  const end = contentStart + (first < 0x80 ? first : der.readUIntBE(start + 2, lengthBytes));
  if (end > limit) throw new Error('a value runs past its end');
  return { tag: der[start], start, contentStart, end };
}

function membersOf(der: Buffer, sequence: Element): Element[] {
  if (sequence.tag !== SEQUENCE) throw new Error('expected a sequence');
  const members: Element[] = [];
  for (let start = sequence.contentStart; start < sequence.end;) {
    const member = elementAt(der, start, sequence.end);
    members.push(member);
    start = member.end;
  }
  return members;
}

/** RFC 5280, 4.1.2.5: two-digit years run from 1950 to 2049. */
function timeOf(der: Buffer, { tag, contentStart, end }: Element): Date {
  const text = der.toString('latin1', contentStart, end);
  const century = tag === GENERALIZED_TIME ? '' : text < '50' ? '20' : '19';
  const parts = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(\d\d)Z$/.exec(century + text);
  if (!parts) throw new Error('expected a time');
  const [, year, month, day, hour, minute, second] = parts;
  return new Date(Date.UTC(+year, +month - 1, +day, +hour, +minute, +second));
}

function sequenceOf(members: Buffer[]): Buffer {
  const content = Buffer.concat(members);
  const digits: number[] = [];
  for (let rest = content.length; rest > 0; rest >>>= 8) digits.unshift(rest & 0xff);
  const length = content.length < 0x80 ? [content.length] : [0x80 + digits.length, ...digits];
  return Buffer.concat([Buffer.from([SEQUENCE, ...length]), content]);
}
