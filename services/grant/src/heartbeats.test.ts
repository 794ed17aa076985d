import { expect, test } from 'vitest';
import { Heartbeats } from './heartbeats.ts';
import { dpaDefined, givenRadio, mhz } from './radio.fixture.ts';

/** A radar is on 3550 MHz. The radio has a grant there, and one on a channel that is clear. */
function setUp() {
  const world = givenRadio();
  world.record(dpaDefined());
  const [stopped, spared] = [3550, 3600].map((low) => world.grant(mhz(low)).grantId);
  const times = { reportedAtMs: world.nowMs, validUntilMs: world.nowMs + 60_000 };
  const state = { reads: [[3600], [3600]], offerMs: 0, onRecord: new Map() };
  const heartbeats = new Heartbeats(
    { now: () => world.nowMs, settings: { transmitWindowSeconds: 240 } },
    world,
    {
      answerBatch: async ({ items }, { decide }) =>
        items.map((item) => world.commit(decide(item, world.situation()))),
    },
    {
      async record(answers) {
        for (const { grantId, transmitUntilMs } of answers)
          state.onRecord.set(grantId, transmitUntilMs ? 'authorized' : 'told');
      },
    },
    { suggest: async () => ((world.nowMs += state.offerMs), []) },
    async () => {
      const channelsMhz = state.reads.shift();
      if (!channelsMhz) throw new Error('NATS is gone');
      return new Map([['Hidden1', { channelsMhz, ...times }]]);
    },
  );
  async function beat(...items) {
    const answers = await heartbeats.answer({
      caller: { deadlineMs: world.nowMs + 30_000 },
      items: items.map((item) => ({ cbsdId: 'radio', measurements: [], faults: [], ...item })),
    });
    return answers.map(({ outcome }) => outcome.code);
  }
  const both = [{ grantId: stopped }, { grantId: spared }];
  const onRecord = () => [stopped, spared].map((grantId) => state.onRecord.get(grantId));
  return { state, beat, both, onRecord };
}

test('what a batch tells each grant is on record', async () => {
  const { beat, both, onRecord } = setUp();
  expect(await beat(...both)).toEqual([501, 0]);
  expect(onRecord()).toEqual(['told', 'authorized']);
});

test('a radar that comes while an authorization is being recorded stops that grant too', async () => {
  const { state, beat, both, onRecord } = setUp();
  state.reads = [[3600], []];
  expect(await beat(...both)).toEqual([501, 501]);
  expect(onRecord()).toEqual(['told', 'told']);
});

test('a batch that fails has told nobody to stop', async () => {
  const { state, beat, both, onRecord } = setUp();
  state.reads = [[3600]];
  await expect(beat(...both)).rejects.toThrow('NATS is gone');
  expect(onRecord()[0]).toBeUndefined();
});

test('nor has one that ends after the gateway has given up on it', async () => {
  const { state, beat, both, onRecord } = setUp();
  state.offerMs = 30_001;
  await beat(...both);
  expect(onRecord()[0]).toBeUndefined();
});

test('a grant that one batch both authorizes and refuses counts as authorized', async () => {
  const { beat, both, onRecord } = setUp();
  const faults = [{ kind: 'FAULT_KIND_INVALID', field: 'measReport', problem: 'is wrong' }];
  expect(await beat(both[1], { ...both[1], faults })).toEqual([0, 103]);
  expect(onRecord()[1]).toBe('authorized');
});
