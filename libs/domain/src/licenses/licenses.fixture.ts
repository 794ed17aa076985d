// Made-up licenses on a grid of made-up counties, each one degree square.
import { RadioStatus, type EventBody, type Pal, type Ppa } from '@breakwater/contracts';
import { shapeToMessage } from '../shapes.ts';
import { LicensesView } from './view.ts';

export const DAY_MS = 86_400_000;
export const NOW_MS = 1000 * DAY_MS;

export const mhz = (low: number, high = low + 10) => ({ lowHz: low * 1e6, highHz: high * 1e6 });

export const box = (west: number, south: number, east: number, north: number) =>
  shapeToMessage({
    type: 'Polygon',
    coordinates: [
      [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ],
    ],
  });

export const palRecorded = (palId: string, more: Partial<Pal> = {}): EventBody => ({
  $case: 'palRecorded',
  value: {
    pal: {
      palId,
      userId: 'holder',
      county: '99000',
      status: 'VALID',
      beginsAtMs: 0,
      expiresAtMs: NOW_MS + 100 * DAY_MS,
      range: mhz(3550),
      recordJson: '{}',
      fromDatabase: false,
      ...more,
    },
  },
});

export const ppaRegistered = (ppaId: string, more: Partial<Ppa> = {}): EventBody => ({
  $case: 'ppaRegistered',
  value: {
    ppa: {
      ppaId,
      palIds: ['p1'],
      cbsdIds: ['member'],
      shape: box(0.2, 0.2, 0.4, 0.4),
      beginsAtMs: 0,
      terminated: false,
      ...more,
    },
  },
});

export const radioAt = (cbsdId: string, lonDeg: number, latDeg: number, userId = 'holder') => ({
  cbsdId,
  revision: 1,
  status: RadioStatus.REGISTERED,
  registration: {
    fccId: 'FCC',
    serialNumber: cbsdId,
    userId,
    category: 'A',
    groups: [],
    installation: {
      latitudeDeg: latDeg,
      longitudeDeg: lonDeg,
      heightM: 3,
      heightType: 'AGL',
      indoor: false,
      antennaGainDbi: 0,
    },
  },
  registeredAtMs: NOW_MS,
  lastRecordedContactMs: NOW_MS,
  requiredMeasurements: [],
  grants: [],
});

let position = 0;

export function record(view: LicensesView, events: EventBody[], timeMs = NOW_MS) {
  position++;
  const origin = { timeMs, actor: 'test', correlationId: '', causationId: '', traceId: '' };
  for (const body of events)
    view.apply({
      position,
      revision: position,
      history: 0,
      origin,
      event: { schemaVersion: 1, body },
    });
  return position;
}

export function given(...events: EventBody[]) {
  const view = new LicensesView();
  record(view, events);
  return view;
}
