import { TerminationReason } from '@breakwater/contracts';
import { FEATURES, GROUP_TYPES, ROLES } from '@breakwater/domain/release2';
import { decideGrant, hasLostRace } from '../decide-grant.ts';
import { decideHeartbeat } from '../decide-heartbeat.ts';
import { cedeChannels, decideInquiry } from '../decide-inquiry.ts';
import { decideRelinquishment } from '../decide-relinquishment.ts';
import { lapseEvents } from '../lapses.ts';
import { givenWorld, mhz } from '../radio.fixture.ts';

const ALL = Object.values(FEATURES);
const features = { radioFeatures: ALL, sasFeatures: ALL };

/** A radio whose name begins with "sub" is a subordinate, where the kind has those. */
export function groupOf(kind, cbsdId = '', id = 'g') {
  const role = cbsdId.startsWith('sub') ? ROLES.subordinate : ROLES.principal;
  return { type: GROUP_TYPES[kind], id, role: kind === 'principalSubordinate' ? role : undefined };
}

export function givenGroup(kind, cbsdIds: string[]) {
  const world = givenWorld();
  const item = { measurements: [], faults: [] };
  let grantCount = 0;
  const decide = (cbsdId, decider) => {
    const situation = world.situationOf(cbsdId);
    const { events, answer } = decider(situation);
    return { events: [...lapseEvents(situation.named, situation), ...events], answer };
  };
  const group = {
    world,
    join: (cbsdId, more = {}) =>
      world.register(cbsdId, { features, groups: [groupOf(kind, cbsdId)], ...more }),
    /** Decides now. The function that it returns appends, as a slower replica would, later. */
    prepare(cbsdId, range, maxEirpDbmPerMhz = 10) {
      const request = { ...item, operation: { range, maxEirpDbmPerMhz } };
      const decideNow = () =>
        decide(cbsdId, (situation) => decideGrant(request, situation, `g${++grantCount}`));
      const [decision, before] = [decideNow(), world.radios.get(cbsdId)];
      return () => {
        const answer = world.commit(world.radios.get(cbsdId) === before ? decision : decideNow());
        return hasLostRace(answer, world.situationOf(cbsdId)) ? world.commit(decideNow()) : answer;
      };
    },
    ask: (cbsdId, range, eirp = 10) => group.prepare(cbsdId, range, eirp)(),
    beat({ cbsdId, grantId }, clearances = {}) {
      const answer = world.commit(
        decide(cbsdId, (situation) => decideHeartbeat({ ...item, grantId }, situation)),
      );
      const suspension =
        answer.code === 0 && world.permission(cbsdId, grantId, clearances).suspension;
      return suspension ? { ...answer, ...suspension, code: suspension.outcome.code } : answer;
    },
    codes: (...grants) => grants.map((grant) => group.beat(grant).code),
    release: ({ cbsdId, grantId }) =>
      world.commit(
        decide(cbsdId, (situation) => decideRelinquishment({ ...item, grantId }, situation)),
      ),
    /** As the daily run does. */
    cut({ cbsdId, grantId }, allowedDbmPerMhz) {
      const { range } = world.radios
        .get(cbsdId)
        .grants.find((held) => held.grantId === grantId).operation;
      const suggestion =
        allowedDbmPerMhz === undefined ? undefined : { range, maxEirpDbmPerMhz: allowedDbmPerMhz };
      const termination = {
        reason: TerminationReason.INTERFERENCE,
        explanation: 'cut',
        suggestion,
      };
      world.record({ $case: 'grantTerminated', value: { cbsdId, grantId, termination } });
    },
    inquire(cbsdId, range = mhz(3550, 3700)) {
      const situation = world.situationOf(cbsdId);
      const { channels } = decideInquiry({ ...item, ranges: [range] }, situation).answer;
      return cedeChannels(channels, situation);
    },
    inquireMhz: (cbsdId, range) =>
      group.inquire(cbsdId, range).map((each) => each.range.lowHz / 1e6),
  };
  for (const cbsdId of cbsdIds) group.join(cbsdId);
  return group;
}
