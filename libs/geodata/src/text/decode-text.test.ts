import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, decodeTextStream } from './decode-text.ts';

const encodings = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
];

async function decodeInPieces(bytes, size) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size));
  let text = '';
  for await (const piece of decodeTextStream(chunks)) text += piece;
  return text;
}

test('UTF-8 and UTF-16 read alike, marked or not, whole or in any pieces', async () => {
  const texts = fc.string({ unit: 'grapheme' }).map((text) => `<${text}`);
  const inputs = [
    texts,
    fc.constantFrom(...encodings),
    fc.constantFrom('', '\uFEFF'),
    fc.integer({ min: 1, max: 9 }),
  ];
  await fc.assert(
    fc.asyncProperty(...inputs, async (text, encode, mark, size) => {
      expect(decodeText(encode(mark + text))).toBe(text);
      expect(await decodeInPieces(encode(mark + text), size)).toBe(text);
    }),
  );
  expect(decodeText(new Uint8Array())).toBe('');
});

test('a legacy code page is refused with its line', async () => {
  const bytes = Buffer.from('name\nOakland\nSan Jos\u00e9 East\n', 'latin1');
  expect(() => decodeText(bytes)).toThrow('line 3 is not valid UTF-8 text; save the file as UTF-8');
  await expect(decodeInPieces(bytes, 7)).rejects.toThrow(/line 3/);
  await expect(decodeInPieces(Buffer.from('a\nb\n\u00e9').subarray(0, -1), 4)).rejects.toThrow(
    /line 3/,
  );
});

test.each([
  [[0xff, 0xfe, 0, 0, 65, 0, 0, 0], /UTF-32/],
  [[0x50, 0x4b, 3, 4, 20, 0], /ZIP archive or a workbook/],
  [[0x1f, 0x8b, 8, 0], /gzip/],
  [[65, 66, 67, 68, 0, 1], /binary/],
])('what is not text is named: %j', (bytes, message) => {
  expect(() => decodeText(Uint8Array.from(bytes))).toThrow(message);
});
