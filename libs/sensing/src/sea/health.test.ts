import { expect, test } from 'vitest';
import { assessHealth } from './health.ts';
import { captureOf } from './rates.fixture.ts';
import { readCapture } from './reading.ts';
import type { Capture, Sweep } from './sweep.ts';

const noise = captureOf({});

function healthOf(more: Partial<Sweep>, capture: Partial<Capture> = {}) {
  const captures = [{ ...noise, ...capture }];
  const sweep = { version: '0.6.0', isSynthetic: true, hasChecksum: true, captures, ...more };
  return assessHealth(sweep, captures.map(readCapture));
}

test('a sound sensor has nothing to report', () => {
  const diagnostics = {
    preselector: {
      door_closed: true,
      lna_powered: true,
      noise_diode_path_enabled: false,
      temp: null,
    },
    spu: {
      battery_backup: false,
      temperature_sensors: [{ name: 'box', value: 30, maximum_allowed: 50 }],
    },
    computer: { disk_usage: 20, ssd_smart_data: { critical_warning: '0x00', integrity_errors: 0 } },
  };
  expect(healthOf({ diagnostics })).toEqual({ faults: [], warnings: [] });
});

test('what makes it deaf is a fault, and the rest a warning', () => {
  const diagnostics = {
    preselector: { antenna_path_enabled: false, door_closed: false },
    spu_x410: { preselector_powered: false },
    spu: {
      door_closed: false,
      power_sensors: [{ name: '5 V rail', value: 4, minimum_allowed: 4.5 }],
    },
    computer: { ssd_smart_data: { critical_warning: '0x04' } },
  };
  expect(healthOf({ diagnostics, hasChecksum: false })).toEqual({
    faults: ['the preselector has no power', 'the antenna is switched out'],
    warnings: [
      'a door is open',
      'the disk has a critical warning',
      '5 V rail is outside its allowed range',
      'the sweep has no checksum',
    ],
  });
});

test('the data can show a fault too', () => {
  expect(healthOf({}, { noiseFigureDb: 12 }).faults).toEqual([
    'the power is far below the calibrated noise at 3555 MHz',
  ]);
  const powerDbm = { ...noise.powerDbm, mean: noise.powerDbm.mean.with(0, NaN) };
  expect(healthOf({}, { powerDbm }).faults).toEqual([
    'values are missing or impossible at 3555 MHz',
  ]);
  expect(healthOf({}, { noiseFigureDb: undefined, statedPeakDbm: -60 }).warnings).toEqual([
    'there is no calibration at 3555 MHz',
    'the metadata states another peak than the data at 3555 MHz',
  ]);
});
