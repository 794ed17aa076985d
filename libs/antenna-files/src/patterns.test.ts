import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kindOfFile, readPattern } from './mod.ts';
import { COARSE_ELEVATIONS, csv, degrees, gridRows, planeRows } from './patterns.fixture.ts';

const read = (kind, text) => readPattern(kind, Buffer.from(text));
const ROWS = planeRows(65, 10);

/** The ways in which a spreadsheet saves a table. */
const saving = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  hasDecimalComma: fc.boolean(),
  isQuoted: fc.boolean(),
  ending: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom('utf8', 'utf16le'),
  mark: fc.constantFrom('', '\uFEFF'),
  title: fc.constantFrom([], [['Made-up antenna'], ['Frequency', 'MHz', '3600'], []]),
  header: fc.constantFrom(undefined, String, (name) => name.toUpperCase()),
  isMirrored: fc.boolean(),
  isReversed: fc.boolean(),
  blankAt: fc.nat(300),
});

function saved(names, rows, form) {
  const { delimiter, header } = form;
  const numbers = (form.isReversed ? rows.toReversed() : rows).map((row) =>
    row.map((value) => (form.hasDecimalComma ? `${value}`.replace('.', ',') : `${value}`)),
  );
  const table = [...(header ? [names.map(header)] : []), ...numbers]
    .map((row) => (header && form.isMirrored ? row.toReversed() : row))
    .toSpliced(form.blankAt, 0, ['', '']);
  const quoted = (cell) => (form.isQuoted || cell.includes(delimiter) ? `"${cell}"` : cell);
  const lines = [...form.title, ...table].map((row) => row.map(quoted).join(delimiter));
  return Buffer.from(form.mark + lines.join(form.ending), form.encoding);
}

describe('a pattern in one plane', () => {
  const gains = fc.array(fc.integer({ min: -12_700, max: 12_800 }), {
    minLength: 360,
    maxLength: 360,
  });

  test('reads the same however it was saved, and from whichever angle it counts', async () => {
    await fc.assert(
      fc.asyncProperty(gains, saving, fc.boolean(), async (hundredths, form, isFromZero) => {
        const gainsDb = hundredths.map((value) => value / 100);
        const rows = (isFromZero ? degrees(0, 360) : degrees(-180, 179)).map((deg) => [
          deg,
          gainsDb[(deg + 180) % 360],
        ]);
        const bytes = saved(['Angle (deg)', 'Relative gain, dB'], rows, form);
        expect(kindOfFile('file.csv', bytes)).toBe('azimuth');
        expect(await readPattern('azimuth', bytes)).toEqual({ azimuthGainsDb: gainsDb });
      }),
    );
  });

  test('may stand beside other columns, if the header tells them apart', async () => {
    const rows = [
      ['', 'Azimuth', 'Remark', 'Gain'],
      ...ROWS.map(([deg, db]) => ['', deg, 'ok', db]),
    ];
    expect(await read('azimuth', csv(rows))).toEqual(await read('azimuth', csv(ROWS)));
    await expect(
      read('azimuth', csv(rows.with(0, ['', 'Azimuth', 'Gain 1', 'Gain 2']))),
    ).rejects.toThrow('line 2');
  });

  test('has any gap named', async () => {
    const gap = fc.tuple(fc.nat(339), fc.integer({ min: 2, max: 20 }));
    await fc.assert(
      fc.asyncProperty(gap, async ([start, length]) => {
        await expect(read('elevation', csv(ROWS.toSpliced(start, length)))).rejects.toThrow(
          `no gain at ${start - 180} to ${start - 181 + length} degrees;`,
        );
      }),
    );
  });

  test.each([
    [ROWS.with(4, [-176, 'n/a']), 'line 5, column 2 (gain_db): expected a number, found "n/a"'],
    [[['Title'], [], ['az', 'dB'], ...ROWS.with(1, [-179, 129])], 'line 5, column 2'],
    [ROWS.with(0, ['-18o', -25]), 'line 1, column 1'],
    [ROWS.with(2, [-177.5, -25]), 'line 3, column 1: expected a whole number of degrees'],
    [[...ROWS, [180, -3]], 'line 361 gives -3 dB for the direction to which line 1 gives -25 dB'],
    [ROWS.filter(([deg]) => deg % 2 === 0), '-173, -171 degrees, and in 175 more gaps'],
    [[['Angle', 'Attenuation'], ...ROWS], 'the header names "Attenuation"'],
    [gridRows(), 'line 1, column 3'],
    [[], 'the file is empty'],
  ])('is refused by line and column (case %#)', async (rows, message) => {
    await expect(read('azimuth', csv(rows))).rejects.toThrow(message);
  });
});

describe('a two-dimensional pattern', () => {
  test('reads the same however it was saved', async () => {
    const { grid } = await read('twoDim', csv(gridRows()));
    expect(grid.elevationsDeg).toEqual(COARSE_ELEVATIONS);
    expect(grid.gainsDb[COARSE_ELEVATIONS.indexOf(4) * 72 + 36 + 13]).toBe(-12);
    await fc.assert(
      fc.asyncProperty(saving, async (form) => {
        const bytes = saved(['Az', 'Elevation angle', 'dB'], gridRows(), form);
        expect(kindOfFile('file.csv', bytes)).toBe('twoDim');
        expect(await readPattern('twoDim', bytes)).toEqual({ grid });
      }),
      { numRuns: 12 },
    );
  });

  const without = (deg) => COARSE_ELEVATIONS.filter((other) => other !== deg);
  test.each([
    [gridRows(degrees(-180, 170, 5)), 'between the azimuths 170 and -180'],
    [gridRows(undefined, without(20)), 'between the elevations 15 and 25'],
    [gridRows(undefined, without(-3)), 'no gain at elevation -3 degrees'],
    [gridRows(undefined, without(90)), 'no gain at elevation 90 degrees'],
    [gridRows().toSpliced(1, 1), 'at elevation -85 there is no gain at azimuth -180 degrees'],
    [[['azimuth_deg', 'elevation_deg', 'gain_db']], 'no gain at elevation -90, -10 to 10, 90'],
  ])('has its gap named (case %#)', async (rows, message) => {
    await expect(read('twoDim', csv(rows))).rejects.toThrow(message);
  });
});
