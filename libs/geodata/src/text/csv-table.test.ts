import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatCsvCells } from './csv-output.ts';
import { openCsvTable } from './csv-table.ts';

const COLUMNS = { required: ['lat', 'height_m'], optional: ['indoor'] };

async function read(input) {
  const { columns, rows } = await openCsvTable([Buffer.from(input)], COLUMNS);
  const values = [];
  for await (const row of rows) {
    values.push(COLUMNS.required.map((name) => row.number(columns.indexOf(name), -2000, 2000)));
  }
  return values;
}

test.each([
  ['clean', 'lat,height_m\n37.125,1.5\n-14.2,1200\n'],
  ['a byte-order mark and CRLF', '\uFEFFlat,height_m\r\n37.125,1.5\r\n-14.2,1200'],
  [
    'UTF-16 and tabs',
    Buffer.from('\uFEFFlat\theight_m\r\n37.125\t1.5\r\n-14.2\t1200\r\n', 'utf16le'),
  ],
  ['bare carriage returns', 'lat,height_m\r37.125,1.5\r-14.2,1200\r'],
  ['semicolons and decimal commas', 'sep=;\nlat;height_m\n37,125;1,5\n-14,2;1200\n'],
  ['quoted decimal commas', '"lat","height_m"\n"37,125","1,5"\n"-14,2","1200"\n'],
  ['other case, spacing and order', 'Height (m), LAT \n 1.5 ,+37.125\n1.2E3,\u221214.2\n'],
  [
    'titles and blank rows',
    'Sites, "draft\n\nlat,height_m,,\n\n37.125,1.5,,\n,,\n  \n-14.2,1200\n\n',
  ],
])('%s', async (_, input) => {
  expect(await read(input)).toEqual([
    [37.125, 1.5],
    [-14.2, 1200],
  ]);
});

test.each([
  ['', 'the file is empty; expected the columns lat, height_m'],
  ['1,2\n', 'no header row was found'],
  ['lat,height_ft\n', 'the header lacks height_m'],
  ['lat,height_m,LAT\n', 'line 1: the header names lat twice'],
  [
    'Title\n\nlat,height_m\n1,2\n\n3,x\n',
    'line 6, column 2 (height_m): expected a number, found "x"',
  ],
  [
    'lat,height_m,note\n1,2,"a\r\nb"\n3\n',
    'line 4, column 2 (height_m): expected a number, found nothing',
  ],
  ['lat,height_m\n0x10,2\n', 'line 2, column 1 (lat): expected a number, found "0x10"'],
  ['lat,height_m\n1,1e999\n', 'expected a number from -2000 to 2000'],
  ['lat,height_m\n37,5,1,5\n', 'line 2, column 4: the header has only 2 columns'],
  ['lat,height_m\n37.5,"1,200"\n', 'column 2 (height_m): expected a number with "." for decimals'],
  ['lat;height_m\n37,5;1.200\n', 'column 2 (height_m): expected a number with "," for decimals'],
  ['Title\nlat,height_m\n1,2\n3,"4\n5,6\n', 'line 4, column 2: a quote is never closed'],
  ['lat,height_m,note\n1,2,"a\nb"\n3,"4\n5,6\n', 'line 4, column 2: a quote is never closed'],
])('a fault is named: %j', async (input, message) => {
  await expect(read(input)).rejects.toThrow(message);
});

test('an endless row is refused without reading on', async () => {
  function* endless() {
    yield Buffer.from('lat,height_m\n1,2\n3,"');
    for (;;) yield Buffer.alloc(1 << 16, 'x');
  }
  const { rows } = await openCsvTable(endless(), COLUMNS);
  expect((await rows.next()).value.cells).toEqual(['1', '2']);
  await expect(rows.next()).rejects.toThrow(/line 3, column 2: the row is longer than 1 MiB/);
});

test('output never starts a formula, and numbers stay numbers', () => {
  expect(
    formatCsvCells([
      '=1+1',
      '@SUM(A1)',
      '-2+3',
      '+A1',
      ' =A1',
      '-122.5',
      '-1e3',
      'a;=b',
      'say "hi"',
    ]),
  ).toBe(`'=1+1,'@SUM(A1),'-2+3,'+A1,' =A1,-122.5,-1e3,"a;=b","say ""hi"""`);
});

test('any text that is written reads back', async () => {
  const notes = fc
    .string({ unit: fc.constantFrom(...'a1 ,;"\n\t\u00e9') })
    .map((text) => text.trim());
  await fc.assert(
    fc.asyncProperty(notes, async (note) => {
      const text = `lat,height_m,note\n${formatCsvCells(['1', '2', note])}\n`;
      const { rows } = await openCsvTable([Buffer.from(text)], COLUMNS);
      expect((await rows.next()).value.cells).toEqual(['1', '2', note]);
    }),
  );
});
