import { scratchFolder } from '@breakwater/test-support';
import { describe, expect, test } from 'vitest';
import { save } from '../models.fixture.ts';
import { readGridPattern, readPlanePattern } from './pattern-file.ts';
import { readProfile } from './profile-file.ts';

const folder = scratchFolder();
const file = (content) => save(folder, 'input.csv', content);

describe('a profile', () => {
  const expected = {
    elevationsM: Float64Array.of(10, 12.5, -3),
    intervals: 2,
    stepM: 500,
    warnings: [],
  };

  test.each([
    ['distance_m,elevation_m\n0,10\n500,12.5\n1000,-3'],
    ['Survey\r\n\r\nElevation (m);Distance (km)\r\n10;2\r\n12,5;2,5\r\n\r\n-3;3\r\n'],
    [Buffer.from('\ufeffdistance_m\televation_m\n0\t10\n501\t12.5\n1000\t-3\n', 'utf16le')],
    ['10\n12.5\n-3\n', 500],
  ])('reads the same however it was saved (case %#)', async (content, stepM) => {
    expect(await readProfile(file(content), stepM)).toEqual(expected);
  });

  test('with uneven steps is resampled, and says so', async () => {
    expect(await readProfile(file('distance_m,elevation_m\n0,0\n100,10\n400,40'))).toMatchObject({
      elevationsM: Float64Array.of(0, 10, 20, 30, 40),
      warnings: [expect.stringContaining('every 100.0 m')],
    });
  });

  test.each([
    ['distance_m,elevation_m\n0,1\n5,x', 'line 3, column 2 (elevation_m)'],
    ['distance_m,elevation_m\n0,1\n5,1\n5,2', 'line 4: distance_m must be greater'],
    ['distance_m,elevation_m\n0,1\n5,-9999', 'a number from -1000'],
    ['distance_m,elevation_m\n0,1', '2 to 20001 points, not 1'],
    ['elevation_m\n1\n2', 'give the spacing'],
    ['0,1\n5,2', 'needs a header'],
    ['', 'the file is empty'],
  ])('%j is refused', async (content, message) => {
    await expect(readProfile(file(content))).rejects.toThrow(message);
  });
});

describe('a pattern', () => {
  test.each([
    '-180,-25.5\n0,0\n90,-6\n',
    'sep=;\r\n-180;-25.5\r\n0;0\r\n90;-6',
    '\ufeff\r\n-180;-25,5;\r\n0;0;\r\n90;-6;\r\n',
    '"-180","-25,5"\n"0","0"\n"90","-6"\n',
    'Gain (dB),Angle (deg)\n0,0\n-6,90\n-25.5,180\n0,360',
  ])('%j reads as three points', async (content) => {
    expect(await readPlanePattern(file(content))).toEqual({
      anglesDeg: [0, 90, 180],
      gainsDb: [0, -6, -25.5],
    });
  });

  test('with no header has its faults named by its own lines', async () => {
    await expect(readPlanePattern(file('0,0\n90,?\n'))).rejects.toThrow(
      'input.csv: line 2, column 2',
    );
    await expect(readPlanePattern(file('0,0,0\n90,0,0\n'))).rejects.toThrow('input.csv: line 1');
  });

  test('may be a grid', async () => {
    const { gainsDb } = await readGridPattern(file('0,5,-1\n90,5,-2\n0,0,0\n90,0,-3'));
    expect(gainsDb.flat()).toEqual([0, -3, -1, -2]);
  });

  test('over 16 MiB is refused', async () => {
    await expect(readPlanePattern(file(Buffer.alloc(17 << 20, '0,0\n')))).rejects.toThrow(
      'over 16 MiB',
    );
  });
});
