import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { decodeText } from '../text/decode-text.ts';

/** A zone file that cannot be used. The message names the file and the place in it. */
export class ZoneFileError extends Error {
  override name = 'ZoneFileError';
}

/** Child elements by tag, attributes by `@name`, and the text as `#text`. */
export type XmlElement = Record<string, unknown>;

/** For a file, and for the document inside a KMZ. The largest real one, the US outline, has 4 MB. */
export const MAX_KML_BYTES = 32 * 2 ** 20;
const MAX_DEPTH = 64;

export function checkKmlSize(bytes: number, fileName: string): void {
  if (bytes <= MAX_KML_BYTES) return;
  throw new ZoneFileError(
    `${fileName}: is larger than the limit of ${MAX_KML_BYTES / 2 ** 20} MiB`,
  );
}

/** The `kml` element of a KML or KMZ file, told apart by content. */
export function readKmlDocument(bytes: Uint8Array, fileName: string): XmlElement {
  checkKmlSize(bytes.length, fileName);
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
  const text = decode(isZip ? unpack(bytes, fileName) : bytes, fileName).trimStart();
  if (text === '') throw new ZoneFileError(`${fileName}: is empty`);
  if (text.includes('<!ENTITY')) {
    throw new ZoneFileError(`${fileName}: declares XML entities, which KML does not use`);
  }
  // The parser alone accepts a file that was cut short, and the zones after the cut would be lost.
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) {
    const { line, msg } = verdict.err;
    // The validator lists unclosed elements as a JSON array, and gives line 1 for them.
    const fault = msg.startsWith("Invalid '[") ? 'it ends early' : `line ${line}: ${msg}`;
    throw new ZoneFileError(`${fileName}: is not well-formed XML: ${fault.slice(0, 200)}`);
  }
  const [root] = (parseXml(text, fileName).kml as XmlElement[] | undefined) ?? [];
  if (!root) throw new ZoneFileError(`${fileName}: is not KML: it has no <kml> element`);
  return root;
}

function decode(bytes: Uint8Array, fileName: string): string {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(start)?.[1] ?? 'utf-8';
  try {
    // Editors change between the Unicode encodings and leave the declaration as it was.
    if (/^utf/i.test(declared)) return decodeText(bytes);
    return new TextDecoder(declared, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ZoneFileError(`${fileName}: ${(cause as Error).message}`, { cause });
  }
}

function parseXml(text: string, fileName: string): XmlElement {
  // Coordinates are nearly all of a file. Unless they hold markup, take them as they stand.
  const hasPlainCoordinates = !/coordinates>[^<&]*(<!|&)/.test(text);
  const parser = new XMLParser({
    stopNodes: hasPlainCoordinates ? ['..coordinates'] : [],
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    removeNSPrefix: true,
    parseTagValue: false,
    trimValues: false,
    alwaysCreateTextNode: true,
    htmlEntities: true,
    maxNestedTags: MAX_DEPTH,
    isArray: (_tag, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  try {
    return parser.parse(text) as XmlElement;
  } catch (cause) {
    throw new ZoneFileError(`${fileName}: cannot be read as XML: ${(cause as Error).message}`, {
      cause,
    });
  }
}

function unpack(archive: Uint8Array, fileName: string): Uint8Array {
  let documents = 0;
  let entries: Uint8Array[];
  try {
    entries = Object.values(
      unzipSync(archive, {
        filter: ({ name, originalSize }) => {
          // macOS adds a hidden twin of every file that it packs.
          if (!/\.kml$/i.test(name) || /(^|\/)\._/.test(name)) return false;
          checkKmlSize(originalSize, `${fileName}: ${quote(name)}`);
          return ++documents === 1;
        },
      }),
    );
  } catch (cause) {
    if (cause instanceof ZoneFileError) throw cause;
    throw new ZoneFileError(`${fileName}: is a damaged KMZ: ${(cause as Error).message}`, {
      cause,
    });
  }
  if (documents === 1) return entries[0];
  throw new ZoneFileError(`${fileName}: a KMZ must hold one .kml file, not ${documents}`);
}

/** A file's text, made short and printable for an error message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}
