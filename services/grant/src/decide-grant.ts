import type {
  IssueGrantAnswer,
  IssueGrantItem,
  Operation,
  Outcome,
  Radio,
} from '@breakwater/contracts';
import { describeRange, invalidValue, overlaps, refusal, SUCCESS } from '@breakwater/domain';
import type { Decision } from '@breakwater/event-store';
import { admitRequest, eirpCeiling, refuseOutOfBand } from './checks.ts';
import { describeZone, liveGrants, zoneThatForbids } from './lapses.ts';
import { grantExpiryMs, type Situation } from './situation.ts';

const RASTER_HZ = 5e6;
const RANGE_FIELD = 'operationParam.operationFrequencyRange';

export function decideGrant(
  item: IssueGrantItem,
  situation: Situation,
  grantId: string,
): Decision<IssueGrantAnswer> {
  const { radio, refused } = admitRequest(item, situation);
  const outcome = refused ?? refuseOperation(radio, item.operation!, situation);
  if (outcome || !radio) return { events: [], answer: { outcome, cbsdId: radio?.cbsdId } };

  const issued = {
    cbsdId: radio.cbsdId,
    grantId,
    channelType: 'GAA',
    expiresAtMs: grantExpiryMs(situation),
  };
  return {
    events: [{ $case: 'grantIssued', value: { ...issued, operation: item.operation } }],
    answer: {
      ...issued,
      outcome: SUCCESS,
      heartbeatIntervalS: situation.timers.heartbeatIntervalSeconds,
    },
  };
}

/** In the order 103, 300, 401, 400. */
function refuseOperation(
  radio: Radio,
  operation: Operation,
  situation: Situation,
): Outcome | undefined {
  const range = operation.range!;
  const ceiling = eirpCeiling(radio, situation);
  if (operation.maxEirpDbmPerMhz > ceiling.dbmPerMhz) {
    const problem = `exceeds this radio's ceiling of ${ceiling.dbmPerMhz} dBm/MHz, set by ${ceiling.source}`;
    return invalidValue('operationParam.maxEirp', problem);
  }
  const outOfBand = refuseOutOfBand(RANGE_FIELD, range);
  if (outOfBand) return outOfBand;
  if (range.lowHz % RASTER_HZ !== 0 || range.highHz % RASTER_HZ !== 0) {
    return invalidValue(
      RANGE_FIELD,
      'must begin and end on a multiple of 5 MHz (TS-0112 R2-SGN-30)',
    );
  }

  const held = liveGrants(radio, situation);
  const conflicting = held.filter((grant) => overlaps(grant.operation!.range!, range));
  if (conflicting.length > 0) {
    const ranges = conflicting.map((grant) => describeRange(grant.operation!.range!)).join(', ');
    const message = `${RANGE_FIELD} overlaps what this radio already holds: ${ranges}`;
    return refusal(
      'GRANT_CONFLICT',
      message,
      conflicting.map((grant) => grant.grantId),
    );
  }
  const zone = zoneThatForbids(radio, range, situation);
  return zone && refusal('INTERFERENCE', describeZone(zone), [RANGE_FIELD]);
}
