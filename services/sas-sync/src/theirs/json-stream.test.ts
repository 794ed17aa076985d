import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_RECORD_BYTES, readAggregation, readObject } from './json-stream.ts';

async function* inPieces(text: string, size = 65_536) {
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; start += size)
    yield await Promise.resolve(bytes.subarray(start, start + size));
}

async function recordsIn(text: string, size?: number) {
  const records: unknown[] = [];
  return {
    rest: await readAggregation(inPieces(text, size), (json) => records.push(json)),
    records,
  };
}

test('however it is cut, indented or marked, a reply reads as JSON.parse reads it', async () => {
  const values = fc.jsonValue({ maxDepth: 3, stringUnit: 'grapheme' });
  await fc.assert(
    fc.asyncProperty(
      fc.array(values, { maxLength: 4 }),
      fc.integer({ min: 3, max: 200 }),
      fc.constantFrom(0, 4),
      fc.constantFrom('', '\uFEFF'),
      async (recordData, size, indent, mark) => {
        const text = JSON.stringify(
          { other: { recordData: [1] }, recordData, endTime: 'then' },
          undefined,
          indent,
        );
        const expected = JSON.parse(text);
        expect(await recordsIn(`${mark}${text}\r\n`, size)).toEqual({
          rest: { endTime: 'then' },
          records: expected.recordData,
        });
        expect(await readObject(inPieces(text, size))).toEqual(expected);
      },
    ),
    { numRuns: 60 },
  );
});

test.each([
  '{}',
  '{"recordData": null}',
  '{"x": "recordData", "y": []}',
  '{"x": {"recordData": []}}',
])('%s has no records', async (text) => {
  expect((await recordsIn(text)).rest).toBeUndefined();
});

test.each([
  ['', 'ends before'],
  ['{"recordData": [{"id": 1}', 'ends before'],
  ['[]', 'not one JSON object'],
  ['{}{}', 'not one JSON object'],
  ['<html>', 'not valid JSON'],
  ['{"recordData": [1 2]}', 'not valid JSON'],
  [`{"recordData": ${'['.repeat(40)}`, 'nested more than 32'],
  [`{"recordData": ["${'x'.repeat(MAX_RECORD_BYTES + 70_000)}"]}`, 'a record is larger'],
])('a damaged reply is refused: %#', async (text, words) => {
  await expect(recordsIn(text)).rejects.toThrow(words);
});
