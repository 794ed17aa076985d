import {
  boxArea,
  circleArea,
  dpaArea,
  nationalArea,
  takeInventory,
  type Area,
  type Inventory,
} from '@breakwater/geodata/inventory';
import { loadDpas } from '@breakwater/geodata/zones';
import { ProgressBar } from '../propagation/progress-bar.ts';
import type { AreaOptions } from './area-options.ts';

export interface SurveyOptions extends AreaOptions {
  deep?: boolean;
}

/** The folder's inventory for the area that the options name. */
export function survey(options: SurveyOptions): Inventory {
  const bar = new ProgressBar(process.stderr, 'tiles checked');
  try {
    return takeInventory(options.data, {
      area: chooseArea(options),
      deep: options.deep,
      onProgress: (done, tiles) => bar.show(done, done / tiles),
    });
  } finally {
    bar.clear();
  }
}

function chooseArea({
  data,
  box,
  point,
  radiusKm = 0,
  dpa,
  national,
}: AreaOptions): Area | undefined {
  if (box) return boxArea(box);
  if (point) return circleArea(point, radiusKm);
  if (national) return nationalArea();
  if (dpa === undefined) return undefined;
  const { dpas } = loadDpas(data);
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const found =
    dpas.find(({ id }) => id === dpa) ?? dpas.find(({ id }) => plain(id) === plain(dpa));
  if (found) return dpaArea(found);
  const names = dpas.map(({ id }) => id);
  const alike = names.filter((name) => plain(name).includes(plain(dpa).slice(0, 4)));
  const hint = (alike.length > 0 ? alike : names).join(', ');
  throw new Error(`No DPA is named ${JSON.stringify(dpa)}. The folder has: ${hint}`);
}
