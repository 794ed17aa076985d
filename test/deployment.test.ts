import {
  describeShared,
  runBreakwater,
  sanFranciscoData,
  sharedPath,
} from '@breakwater/test-support';
import { expect, test } from 'vitest';

describeShared("NIST's deployment on real terrain", () => {
  test('12,825 radios transmit, and a radar in West9 suspends exactly its move list', async () => {
    const file = sharedPath('data', 'deployment', 'West9_reg_grant.json.zip');
    const flags = [
      '--data',
      sanFranciscoData(),
      '--missing-terrain',
      'sea-level',
      '--dpa',
      'West9',
      '--json',
    ];
    const { status, stdout, stderr } = await runBreakwater(['rehearse', file, ...flags]);
    expect(status, stderr).toBe(0);

    const { radios, moved, steps } = JSON.parse(stdout);
    expect(radios).toBe(12_825);
    expect(moved).toBeGreaterThan(1000);
    expect(moved).toBeLessThan(radios / 2);
    const all = { 0: radios };
    expect(steps.flatMap(({ codes }) => codes ?? [])).toEqual([
      all,
      all,
      all,
      all,
      { 0: radios - moved, 501: moved },
      all,
    ]);
  }, 600_000);
});
