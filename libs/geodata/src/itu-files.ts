import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLIMATE_GRID, ItuMaps, REFRACTIVITY_GRID } from '@breakwater/propagation';
import { decodeText } from './text/decode-text.ts';

export function readItuMaps(dataDir: string): ItuMaps {
  return new ItuMaps(
    readRefractivities(join(dataDir, 'itu', 'n050.txt')),
    new Uint8Array(readClimates(join(dataDir, 'itu', 'TropoClim.txt'))),
  );
}

export function readRefractivities(path: string): Float64Array {
  return readGrid(path, REFRACTIVITY_GRID, (value) => value >= 150 && value <= 500);
}

export function readClimates(path: string): Float64Array {
  return readGrid(
    path,
    CLIMATE_GRID,
    (value) => Number.isInteger(value) && value >= 0 && value <= 7,
  );
}

function readGrid(
  path: string,
  { rows, columns }: { rows: number; columns: number },
  isValid: (value: number) => boolean,
): Float64Array {
  try {
    const words = decodeText(readFileSync(path)).match(/\S+/g) ?? [];
    if (words.length !== rows * columns) {
      throw new Error(`it has ${words.length} values, not ${rows} rows of ${columns}`);
    }
    const values = new Float64Array(words.length);
    for (let index = 0; index < words.length; index++) {
      values[index] = Number(words[index]);
      if (isValid(values[index])) continue;
      const place = `row ${Math.floor(index / columns) + 1}, column ${(index % columns) + 1}`;
      throw new Error(`${place} holds ${JSON.stringify(words[index].slice(0, 20))}`);
    }
    return values;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const fault = code === 'ENOENT' ? 'is missing' : `cannot be read: ${message}`;
    throw new Error(`The ITU map ${path} ${fault}`, { cause: error });
  }
}
