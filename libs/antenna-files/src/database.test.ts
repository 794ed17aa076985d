import { keyOf, problemWithCreatorId } from '@breakwater/domain/antennas';
import { readWholeTable } from '@breakwater/geodata';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  creatorsFileOf,
  filesOf,
  findAmong,
  kindOfFile,
  readCreatorsFile,
  readRecordsFile,
} from './mod.ts';
import { pathsMeantBy } from './paths.ts';
import { csv, planeRows, recordLine, RECORDS_HEADER } from './patterns.fixture.ts';

const file = (path, text) => ({ path, content: Buffer.from(text) });
const find = findAmong([file('az.csv', csv(planeRows(65))), file('p/El 1.csv', csv(planeRows(9)))]);
const readRecords = (text) => readRecordsFile(file('records.csv', text), 'acme', find);
const LINE = recordLine('One', 'az.csv,p/El 1.csv,');

test.each([
  ['no header', LINE],
  [
    'a title, other case and semicolons',
    `Ours\n\n${RECORDS_HEADER.toUpperCase()}${LINE}`.replaceAll(',', ';'),
  ],
  ['UTF-16 and blank rows', Buffer.from(`\uFEFF${RECORDS_HEADER},,,\r\n${LINE}\r\n`, 'utf16le')],
  ['Windows paths', RECORDS_HEADER + recordLine('One', 'C:\\db\\AZ.CSV,.\\P\\el 1.csv,')],
  [
    'URLs',
    RECORDS_HEADER + recordLine('One', 'https://db.test/az.csv?x,https://db.test/a/p/El%201.csv,'),
  ],
  ['another zone', RECORDS_HEADER + LINE.replace('T12:00:00Z', ' 04:00-0800')],
])('a records file reads the same with %s', async (_, text) => {
  const [clean] = await readRecords(RECORDS_HEADER + LINE);
  expect(clean.record).toMatchObject({ patternId: 'One', revisedAtMs: Date.UTC(2024, 2, 1, 12) });
  expect(clean.patterns.elevationGainsDb[189]).toBe(-12);
  expect(await readRecords(text)).toEqual([clean]);
  expect(kindOfFile('file.csv', Buffer.from(text))).toBe('records');
});

test.each([
  [LINE + recordLine('ONE'), 'records.csv: line 3, column 1: antennaPatternId is that of line 2'],
  [LINE.replace('Made-up', ''), 'line 2, column 2: antennaManufacturer is missing'],
  [recordLine('x', ',az.csv,'), 'column 5: azimuthRadiationPattern is missing, and so is twoDim'],
  [recordLine('x', 'az.csv,gone.csv,'), 'column 6: elevationRadiationPattern names "gone.csv"'],
  [recordLine('x', ',,az.csv'), 'az.csv: line 1, column 3 (gain_db)'],
  [recordLine('x'.repeat(124)), 'over 128 octets'],
  [recordLine('a\u200Bb'), 'invisible character'],
  [LINE.replace('03-01', '02-30'), 'column 8: recordTimeStamp must be a time'],
  [LINE.replace('2024-03-01T', '3/1/2024 '), 'column 8: recordTimeStamp must be a time'],
])('a bad record is named by line and column (case %#)', async (lines, message) => {
  await expect(readRecords(RECORDS_HEADER + lines)).rejects.toThrow(message);
});

test('a misspelled column is refused, so that no pattern is lost', async () => {
  const misspelled = (from, to) => readRecords(RECORDS_HEADER.replace(from, to) + LINE);
  await expect(misspelled('elevationRadiation', 'elevation')).rejects.toThrow('"elevationPattern"');
  await expect(misspelled('PartId', 'Part')).rejects.toThrow('lacks antennaManufacturerPartId');
});

test('a creators file needs no header, and names each creator once', async () => {
  const read = (text) =>
    readCreatorsFile(file('c.csv', text), findAmong([file('r.csv', RECORDS_HEADER)]));
  expect([...(await read('a;r.csv\nb;r.csv')).keys()]).toEqual(['a', 'b']);
  await expect(read('a,r.csv\nA,r.csv')).rejects.toThrow('line 2, column 1: recordCreatorId is');
  await expect(read('a:b,r.csv')).rejects.toThrow('cannot hold a colon');
});

test('no location leads out of the top folder', () => {
  const part = fc.constantFrom('..', '.', 'a', '/', '\\', '%2e%2e', '%2f', 'https://h/', 'C:');
  fc.assert(
    fc.property(fc.array(part), (parts) => {
      for (const path of pathsMeantBy(parts.join(''), 'acme/records.csv'))
        expect(`/${path}/`).not.toMatch(/^\/\/|\/\.\.\//);
    }),
    { numRuns: 1000 },
  );
});

test('an export reads back as it was, and has no cell that a spreadsheet would run', async () => {
  const unit = fc.constantFrom(...'aA1.=+-@\'",;|/ é＝', 'con', '..');
  const textOf = (units) =>
    fc.string({ unit: units, minLength: 1 }).map((text) => text.trim() || 'x');
  const id = textOf(unit).filter((text) => !problemWithCreatorId(text));
  const gain = fc.double({ min: -127, max: 128, noNaN: true }).map((db) => db + 0);
  const row = fc.record({
    patternId: id,
    manufacturer: textOf(unit),
    partId: textOf(unit),
    description: textOf(fc.oneof(unit, fc.constantFrom('\n', '\t'))),
    gainDb: gain,
  });
  const rows = fc.uniqueArray(row, { maxLength: 3, selector: (one) => keyOf(one.patternId) });
  await fc.assert(
    fc.asyncProperty(id, rows, async (creatorId, wanted) => {
      const models = wanted.map(({ gainDb, ...record }) => ({
        record: { ...record, creatorId, revisedAtMs: 1e12 },
        patterns: { azimuthGainsDb: Array(360).fill(gainDb), elevationGainsDb: [] },
      }));
      const files = [
        creatorsFileOf([creatorId]),
        ...filesOf(
          creatorId,
          models.map((model) => ({ ...model, revision: 1 })),
        ),
      ].map(({ path, text }) => file(path, text));
      expect(await readCreatorsFile(files[0], findAmong(files))).toEqual(
        new Map([[creatorId, models]]),
      );
      for (const { path } of files) expect(path).toMatch(/^([a-z\d][\w-]*\/)?[a-z\d][\w.-]*$/);
      const table = await readWholeTable(files[1].content, {
        required: ['antennaPatternId', 'recordTimeStamp'],
      });
      for (const cell of table.rows.flatMap(({ cells }) => cells))
        if (Number.isNaN(Number(cell))) expect(cell).not.toMatch(/^[=+\-@＝]/);
    }),
  );
});
