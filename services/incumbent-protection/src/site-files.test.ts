import { RadioStatus, type Radio, type RecordedEvent } from '@breakwater/contracts';
import { expect, test } from 'vitest';
import { ProgressView } from './run/progress-view.ts';
import { siteFileAlarms } from './site-files.ts';

const inputsOf = (sums: Record<string, string> = {}) => ({
  modelVersion: '1',
  missingTerrain: 'error',
  folders: ['ned/', 'fcc/', 'ntia/'].map((name) => ({ name, sha256: sums[name] ?? 'first' })),
});
const radioOf = (registeredAtMs: number, status = RadioStatus.REGISTERED) =>
  ({ registeredAtMs, status }) as Radio;

test.each(['fcc/', 'ntia/'])(
  'new files in %s raise an alarm until older radios register again',
  (folder) => {
    const view = new ProgressView();
    const run = (frozenAtMs, inputs) =>
      view.apply({
        event: { body: { $case: 'dailyRunStarted', value: { frozenAtMs, inputs } } },
      } as RecordedEvent);
    const alarms = (inputs, ...radios: Radio[]) => siteFileAlarms(view.progress, inputs, radios);
    const changed = inputsOf({ [folder]: 'second' });
    const ofOneRadio = [expect.stringContaining(' 1 radios ')];

    run(100, inputsOf());
    expect(alarms(inputsOf({ 'ned/': 'second' }), radioOf(50))).toEqual([]);
    expect(alarms(undefined, radioOf(50))).toEqual([]);
    expect(alarms(changed, radioOf(50))).toEqual(ofOneRadio);

    run(200, changed);
    run(300, changed);
    expect(alarms(changed, radioOf(50), radioOf(250))).toEqual(ofOneRadio);
    expect(alarms(changed, radioOf(50, RadioStatus.DEREGISTERED), radioOf(250))).toEqual([]);
  },
);
