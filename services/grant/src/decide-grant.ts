import type {
  Grant,
  IssueGrantAnswer,
  IssueGrantItem,
  Operation,
  Outcome,
  Radio,
} from '@breakwater/contracts';
import {
  Allowance,
  askableEirp,
  describeExplanation,
  describeRange,
  explainOtherManager,
  invalidValue,
  overlaps,
  refusal,
  SUCCESS,
} from '@breakwater/domain';
import { channelTypeOf } from '@breakwater/domain/licenses';
import type { Decision } from '@breakwater/event-store';
import { admitRequest, eirpCeiling, refuseOutOfBand } from './checks.ts';
import { groupObstacleTo, suggestForGroup } from './groups/requests.ts';
import { liveGrants } from './lapses.ts';
import { grantExpiryMs, type Situation } from './situation.ts';

const RASTER_HZ = 5e6;
const RANGE_FIELD = 'operationParam.operationFrequencyRange';

/** In the order 103, 300, 401, 400. Aggregate interference is judged once the grant is in the log. */
export function decideGrant(
  item: IssueGrantItem,
  situation: Situation,
  grantId: string,
): Decision<IssueGrantAnswer> {
  const { radio, refused } = admitRequest(item, situation);
  const refuse = (outcome: Outcome, suggestion?: Operation): Decision<IssueGrantAnswer> => ({
    events: [],
    answer: { outcome, cbsdId: radio?.cbsdId, suggestion },
  });
  if (refused) return refuse(refused);

  const operation = item.operation!;
  const held = liveGrants(radio, situation);
  const allowance = new Allowance(radio, held, situation.entitlements, situation.nowMs);
  const access = channelTypeOf(allowance.rights, operation.range!);
  const outcome =
    refuseValues(radio, operation, situation) ??
    (access.type === 'MIXED'
      ? invalidValue(RANGE_FIELD, "lies partly on the radio's PAL and partly off it")
      : undefined) ??
    refuseConflict(radio, operation, held, situation);
  if (outcome) return refuse(outcome);
  const group = situation.groups.of(radio, situation.nowMs);
  const obstacle =
    allowance.obstacleTo(operation) ??
    (group && groupObstacleTo(operation, radio, group, situation));
  if (obstacle) {
    const interference = refusal('INTERFERENCE', describeExplanation(obstacle), ['operationParam']);
    const suggestion = group
      ? suggestForGroup(radio, operation, group, situation)
      : suggestInstead(radio, operation, allowance, situation);
    return refuse(interference, suggestion);
  }

  const expiresAtMs = grantExpiryMs(situation, access.type === 'PAL' ? access.endsAtMs : undefined);
  const issued = { cbsdId: radio.cbsdId, grantId, channelType: access.type, expiresAtMs };
  const groupTurn = group && group.turn + (group.isOn(operation.range!) ? 0 : 1);
  return {
    events: [{ $case: 'grantIssued', value: { ...issued, operation, groupTurn } }],
    answer: {
      ...issued,
      outcome: SUCCESS,
      heartbeatIntervalS: situation.timers.heartbeatIntervalSeconds,
    },
  };
}

/** A grant just issued has lost if another member's, on another range, reached the log before it. */
export function hasLostRace(
  { grantId }: IssueGrantAnswer,
  { named, groups, nowMs }: Situation,
): boolean {
  const grant = named?.grants.find((held) => held.grantId === grantId);
  return grant !== undefined && groups.of(named!, nowMs)?.endingOf(named!, grant) !== undefined;
}

function refuseValues(
  radio: Radio,
  { maxEirpDbmPerMhz, range }: Operation,
  situation: Situation,
): Outcome | undefined {
  const ceiling = eirpCeiling(radio, situation);
  if (maxEirpDbmPerMhz > ceiling.dbmPerMhz) {
    const problem = `exceeds this radio's ceiling of ${ceiling.dbmPerMhz} dBm/MHz, set by ${ceiling.source}`;
    return invalidValue('operationParam.maxEirp', problem);
  }
  const outOfBand = refuseOutOfBand(RANGE_FIELD, range!);
  if (outOfBand || (range!.lowHz % RASTER_HZ === 0 && range!.highHz % RASTER_HZ === 0))
    return outOfBand;
  return invalidValue(RANGE_FIELD, 'must begin and end on a multiple of 5 MHz (TS-0112 R2-SGN-30)');
}

function refuseConflict(
  radio: Radio,
  { range }: Operation,
  held: Grant[],
  situation: Situation,
): Outcome | undefined {
  const otherManager = explainOtherManager(radio, situation.entitlements);
  if (otherManager) return refusal('GRANT_CONFLICT', describeExplanation(otherManager));
  const conflicting = held.filter((grant) => overlaps(grant.operation!.range!, range!));
  if (conflicting.length === 0) return undefined;
  const ranges = conflicting.map((grant) => describeRange(grant.operation!.range!)).join(', ');
  const message = `${RANGE_FIELD} overlaps what this radio already holds: ${ranges}`;
  return refusal(
    'GRANT_CONFLICT',
    message,
    conflicting.map((grant) => grant.grantId),
  );
}

/** The same power on another channel, or else less power on this one. */
function suggestInstead(
  radio: Radio,
  wanted: Operation,
  allowance: Allowance,
  { crowding }: Situation,
): Operation | undefined {
  const elsewhere = crowding
    .alternatives(radio, wanted.range!, allowance.taken)
    .map((range) => ({ ...wanted, range }));
  const maxEirpDbmPerMhz = askableEirp(
    Math.min(wanted.maxEirpDbmPerMhz, allowance.maxEirpDbmPerMhz(wanted.range!)),
  );
  const weaker = maxEirpDbmPerMhz === undefined ? [] : [{ ...wanted, maxEirpDbmPerMhz }];
  return [...elsewhere, ...weaker].find((operation) => allowance.permits(operation));
}
