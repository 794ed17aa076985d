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
    const [registering, granting, , afterRun, withRadar, afterRadar] = steps.filter(
      ({ codes }) => codes,
    );
    expect(radios).toBe(12_825);
    // Four stand within 2.4 km of an FCC field office.
    expect([registering.codes, granting.codes]).toEqual([{ 0: 12_821, 103: 4 }, { 0: 12_821 }]);
    expect(registering.examples[103]).toContain('Livermore');
    expect(moved).toBeGreaterThan(1000);
    expect(moved).toBeLessThan(radios / 2);
    // A few are on the list of Alameda's channel below the band, which is always active.
    const alwaysOff = afterRun.codes[501] ?? 0;
    expect(alwaysOff).toBeLessThan(50);
    expect(withRadar.codes[501]).toBeGreaterThanOrEqual(moved);
    expect(withRadar.codes[501]).toBeLessThanOrEqual(moved + alwaysOff);
    expect(afterRadar.codes).toEqual(afterRun.codes);
  }, 600_000);
});
