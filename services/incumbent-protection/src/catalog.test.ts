import { join } from 'node:path';
import { IncumbentsView, shapeToMessage } from '@breakwater/domain';
import { writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { readSettings } from '@breakwater/runtime';
import { scratchFolder } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import { planDpa, readCatalog } from './catalog.ts';

let data: string;
beforeAll(() => writeDemonstrationScene((data = join(scratchFolder(), 'scene'))));

const corners = [
  [-125, 39],
  [-124, 39],
  [-124, 40],
  [-125, 40],
] as const;
const shape = shapeToMessage({ type: 'Polygon', coordinates: [corners] });

test('a DPA that is defined by its shape gets the default radar, and is recorded once', () => {
  const view = new IncumbentsView();
  const plan = (changes = {}) =>
    planDpa({ dpaId: 'Mine', shape, ...changes }, view, readSettings({ data }, {}));
  const [{ event }] = plan();
  expect(event.value.dpa).toMatchObject({
    monitoring: 'esc',
    protectedRanges: [{ lowHz: 3550e6, highHz: 3650e6 }],
    criteria: { thresholdDbmPer10Mhz: -144, radarHeightM: 50, byCategory: { aKm: 150, bKm: 200 } },
    protectionPoints: { length: 50 },
  });
  view.apply({ event: { body: event }, position: 1 });
  expect(plan()).toEqual([]);
  expect(() => plan({ shape: undefined })).toThrow('shape is empty');
  expect(() => plan({ dpaId: 'scheduled/Mine' })).toThrow('needs an id');
});

test('--dpa-points sets the counts of protection points', () => {
  const countWith = (dpaPoints) =>
    readCatalog(readSettings({ data, dpaPoints }, {})).dpas[0].protectionPoints.length;
  expect([undefined, '50, 20, 20, 10', '2,1,0,0'].map(countWith)).toEqual([50, 100, 3]);
});
