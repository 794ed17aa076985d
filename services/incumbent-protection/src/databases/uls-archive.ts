// The FCC's Universal Licensing System publishes each table as TYPE.dat in a ZIP archive: a record
// a line, with fields between bars, of which the first is the type and the second the licence.
import { setImmediate } from 'node:timers/promises';
import AdmZip from 'adm-zip';

export interface UlsRecord {
  /** Trimmed. Fields count from 1, as in the FCC's definitions. */
  field(number: number): string;
  /** An error that names this record's file and line. */
  fault(problem: string): Error;
}

const CHUNK_BYTES = 1 << 20;
const MAX_RECORD_LENGTH = 1 << 16;
const LICENSE_NUMBER = /^\s*\d+\s*$/;

export class UlsArchive {
  private readonly entries: AdmZip.IZipEntry[];

  constructor(
    bytes: Buffer,
    private unpackableBytes: number,
    private readonly signal: AbortSignal,
  ) {
    try {
      this.entries = new AdmZip(bytes).getEntries();
    } catch (cause) {
      throw new Error('the reply is not a ZIP archive, or not a whole one', { cause });
    }
  }

  /** Visits every record of a table, and lets other work run between its megabytes. */
  async read(type: string, leastFields: number, visit: (record: UlsRecord) => void): Promise<void> {
    const fileName = `${type}.dat`;
    const faultAt = (line: number, problem: string): Error =>
      new Error(`${fileName}: line ${line}: ${problem}`);
    const finish = ({ text, line }: { text: string; line: number }): void => {
      const fields = text.split('|', leastFields);
      const fault = (problem: string): Error => faultAt(line, problem);
      if (fields.length < leastFields) throw fault(`has fewer than ${leastFields} fields`);
      visit({ field: (number) => fields[number - 1].trim(), fault });
    };

    let open: { text: string; line: number } | undefined;
    let line = 0;
    for await (const lines of this.linesOf(await this.unpack(fileName))) {
      for (const text of lines) {
        line++;
        if (text.trim() === '') continue;
        const [first, second = ''] = text.split('|', 2);
        const hasType = first.trim().toUpperCase() === type;
        const hasLicense = LICENSE_NUMBER.test(second);
        if (hasType && hasLicense) {
          if (open) finish(open);
          open = { text, line };
        } else if (open && !hasType && !hasLicense) {
          // Free-text fields may hold line breaks.
          open.text += ` ${text}`;
        } else {
          throw faultAt(line, `expected a record that begins with ${type}| and a licence number`);
        }
        if (open.text.length > MAX_RECORD_LENGTH) throw faultAt(open.line, 'is too long');
      }
    }
    if (open) finish(open);
  }

  private async unpack(fileName: string): Promise<Buffer> {
    const matches = this.entries.filter(
      ({ name }) => name.toLowerCase() === fileName.toLowerCase(),
    );
    if (matches.length !== 1) {
      throw new Error(`the archive must hold one ${fileName}, not ${matches.length}`);
    }
    // The library stops at the declared size, and checks the CRC.
    this.unpackableBytes -= matches[0].header.size;
    if (this.unpackableBytes < 0) throw new Error(`${fileName} would unpack past the size limit`);
    try {
      return await new Promise((resolve, reject) =>
        matches[0].getDataAsync((data, error) =>
          error ? reject(new Error(String(error))) : resolve(data),
        ),
      );
    } catch (cause) {
      throw new Error(`${fileName} is damaged or encrypted`, { cause });
    }
  }

  private async *linesOf(bytes: Buffer): AsyncGenerator<string[]> {
    // Names and addresses are in no one code page, but the fields that matter are all ASCII.
    const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
    const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
    const decoder = new TextDecoder(
      isBigEndian ? 'utf-16be' : isLittleEndian ? 'utf-16le' : 'utf-8',
    );
    let rest = '';
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      const text = rest + decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true });
      const lines = text.split(/\r?\n|\r(?!$)/);
      rest = lines.pop()!;
      if (rest.length > MAX_RECORD_LENGTH) throw new Error('a line of the archive is too long');
      yield lines;
      await setImmediate();
      this.signal.throwIfAborted();
    }
    yield [rest];
  }
}
