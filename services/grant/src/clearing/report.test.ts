import { FEATURES } from '@breakwater/domain/release2';
import { expect, test } from 'vitest';
import { dpaDefined, givenRadio } from '../radio.fixture.ts';
import { ClearingTally } from './report.ts';

const ids = [FEATURES.antennaPattern];
const entityKeys = ['dpa Hidden1'];

test.each([
  ['enhancedAntennasSet', { entityKeys, inUse: false }],
  [
    'radioFeaturesExchanged',
    { cbsdId: 'radio', features: { radioFeatures: [], sasFeatures: ids } },
  ],
])('a grant that a plan spared is outstanding for 240 s after %s voids that', ($case, value) => {
  const world = givenRadio({
    features: { radioFeatures: ids, sasFeatures: ids },
    installation: { antennaVerticalBeamwidthDeg: 10 },
  });
  world.record(dpaDefined(), { $case: 'enhancedAntennasSet', value: { entityKeys, inUse: true } });
  world.heartbeat(world.grant().grantId);
  world.record({
    $case: 'protectionPlanPublished',
    value: { runId: 'run', frozenPosition: world.position, frozenAtMs: world.nowMs },
  });
  function reportAfter(seconds) {
    const tally = new ClearingTally(world, {
      nowMs: (world.nowMs += seconds * 1000),
      clearances: new Map(),
      answers: { sinceMs: 0, byGrantId: new Map() },
      longWindowMs: 0,
    });
    tally.add(world.radios.get('radio'));
    return tally.result();
  }

  // While it is on no move list, nothing records the transmit times that it gets.
  expect(reportAfter(1000)).toEqual([]);
  world.record({ $case, value });
  expect(reportAfter(239)).toMatchObject([{ runOut: 0, outstanding: 1 }]);
  expect(reportAfter(1)).toMatchObject([{ runOut: 1, outstanding: 0 }]);
});
