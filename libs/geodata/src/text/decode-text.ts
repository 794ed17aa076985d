import { TextDecoder } from 'node:util';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Enough to tell the encodings apart. */
const SIGNATURE_BYTES = 4;

/** Text from UTF-8 or UTF-16, with or without a byte-order mark. Anything else is an error. */
export function decodeText(bytes: Uint8Array): string {
  return new StrictDecoder(bytes).decode(bytes, false);
}

/** `decodeText` for input of any size. */
export async function* decodeTextStream(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<string> {
  let start: Uint8Array = new Uint8Array();
  let decoder: StrictDecoder | undefined;
  for await (const chunk of chunks) {
    if (decoder) {
      yield decoder.decode(chunk, true);
      continue;
    }
    start = Buffer.concat([start, chunk]);
    if (start.length < SIGNATURE_BYTES) continue;
    decoder = new StrictDecoder(start);
    yield decoder.decode(start, true);
  }
  yield decoder ? decoder.decode(new Uint8Array(), false) : decodeText(start);
}

class StrictDecoder {
  private readonly encoding: Encoding;
  private readonly decoder: TextDecoder;
  private linesBefore = 0;

  constructor(start: Uint8Array) {
    this.encoding = detectEncoding(start);
    this.decoder = new TextDecoder(this.encoding, { fatal: true });
  }

  decode(bytes: Uint8Array, hasMore: boolean): string {
    let text: string;
    try {
      text = this.decoder.decode(bytes, { stream: hasMore });
    } catch {
      // A legacy code page cannot be recognized, only guessed. The chunk's first characters may be
      // the harmless tail of one that began in the chunk before.
      const lenient = new TextDecoder(this.encoding).decode(bytes);
      const fault = lenient.search(/[^\uFFFD]\uFFFD/) + 1;
      const line = 1 + this.linesBefore + countLineFeeds(lenient.slice(0, fault));
      throw new Error(
        `line ${line} is not valid ${this.encoding.toUpperCase()} text; save the file as UTF-8`,
      );
    }
    if (text.includes('\0')) throw new Error('this is binary data, not UTF-8 or UTF-16 text');
    if (hasMore) this.linesBefore += countLineFeeds(text);
    return text;
  }
}

function detectEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new Error('this is UTF-32 or binary data; save the file as UTF-8 text');
  }
  if (first === 0x50 && second === 0x4b && third === 3 && fourth === 4) {
    throw new Error('this is a ZIP archive or a workbook, not text; unpack or export it first');
  }
  if (first === 0x1f && second === 0x8b) throw new Error('this is gzip data; unpack it first');
  // Without a mark, UTF-16 shows itself by the zero byte of its first Latin character.
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  return 'utf-8';
}

export function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
