// Suspension is derived at each heartbeat, and is never stored: for a DPA it is the move lists of
// the active channels (TS-0112 R2-SGN-24 e, R0-SGN-09), and for a group that of its members.
import type { Clearance, FrequencyRange, Grant, Outcome, Radio } from '@breakwater/contracts';
import {
  describeExplanation,
  overlaps,
  refusal,
  type Concern,
  type EquipmentView,
  type Standings,
} from '@breakwater/domain';
import { isSubordinate, rangeOf, type Groups, type SingleFrequencyGroup } from './groups/group.ts';

/** With the 60 s that a radio then has to stop, this makes the 300 s of R0-SGN-13 a ii. */
export const DPA_WINDOW_MS = 240_000;
/** The longest that an ESC's word may hold. */
const MAX_CLEARANCE_MS = 60_000;

export interface Suspension {
  outcome: Outcome;
  /** An active DPA, a lack of margin, or something that will pass by itself. */
  cause: 'dpa' | 'margin' | 'waiting';
}

/** A grant is suspended, or may transmit until a time that may be infinite. */
export type Permission =
  { suspension: Suspension; untilMs?: undefined } | { untilMs: number; suspension?: undefined };

function suspended(cause: Suspension['cause'], message: string): Permission {
  return { suspension: { cause, outcome: refusal('SUSPENDED_GRANT', message, ['grantId']) } };
}

// Neither names the DPA: a radio's owner need not learn where a ship is (R0-SGN-14).
const LISTED = suspended(
  'dpa',
  'The grant is on the move list of a DPA that must be protected now (TS-0112 R2-SGN-24)',
);
const UNASSESSED = suspended(
  'dpa',
  'The grant is near a DPA that must be protected now, and has not been assessed yet (TS-0112 R2-SGN-24)',
);
/** For one that ended while its heartbeat was being answered. The next is told why. */
export const ENDED = suspended('waiting', 'The grant has just ended');
const NOT_ALL =
  'Not every radio of the interdependent group may transmit on this range (TS-1001 REL2-R3-SRR-142)';
const NO_PRINCIPAL =
  "No principal of the radio's group may transmit on this range (TS-1001 REL2-R3-SRR-141)";
const UNLIMITED: Permission = { untilMs: Infinity };

export interface Knowledge {
  nowMs: number;
  standings: Standings;
  groups: Groups;
  equipment: EquipmentView;
  clearances: Map<string, Clearance>;
}

/** A DPA is active on every channel that no current clearance covers (R2-SGN-23 c, d). */
export function activeChannels(
  { entity, channels }: Concern,
  { clearances, nowMs }: Pick<Knowledge, 'clearances' | 'nowMs'>,
): FrequencyRange[] {
  const clearance = clearances.get(entity.name);
  const clearMhz = clearance && nowMs < clearance.validUntilMs ? clearance.channelsMhz : [];
  return channels.filter((channel) => !clearMhz.includes(channel.lowHz / 1e6));
}

/** Which grants may transmit, by what is known at one moment. */
export class Permissions {
  readonly #ofGroups = new Map<SingleFrequencyGroup, Map<string, Permission>>();

  constructor(readonly knowledge: Knowledge) {}

  of(radio: Radio, grant: Grant): Permission {
    const own = this.alone(radio, grant);
    const group = this.knowledge.groups.of(radio, this.knowledge.nowMs);
    if (!group || (group.kind !== 'interdependent' && !isSubordinate(radio))) return own;
    return both([own, this.#ofGroup(group, rangeOf(grant))]);
  }

  /** As if the radio were in no group. */
  alone(radio: Radio, grant: Grant): Permission {
    const { standings, clearances, nowMs } = this.knowledge;
    const { held, pending, listed } = standings.of(radio, grant, nowMs);
    if (held) return suspended('margin', describeExplanation(held));
    if (pending.length + listed.length === 0) return UNLIMITED;
    const awaited = pending.find(({ entity }) => entity.kind !== 'dpa');
    if (awaited) {
      const message = `The grant is near ${awaited.entity.name}, and has not been assessed yet (TS-0112 R2-SGN-16)`;
      return suspended('waiting', message);
    }
    const isActive = (concern: Concern): boolean =>
      activeChannels(concern, this.knowledge).length > 0;
    if (listed.some(isActive)) return LISTED;
    if (pending.some(isActive)) return UNASSESSED;

    // A radar may have come since the ESC last spoke, and the ESC may never speak again.
    const vouchedAtMs = [...listed, ...pending].map(({ entity }) => {
      const { reportedAtMs, validUntilMs } = clearances.get(entity.name)!;
      return Math.max(reportedAtMs, validUntilMs - MAX_CLEARANCE_MS);
    });
    return { untilMs: Math.min(...vouchedAtMs) + DPA_WINDOW_MS };
  }

  #ofGroup(group: SingleFrequencyGroup, range: FrequencyRange): Permission {
    const known = this.#ofGroups.get(group) ?? new Map<string, Permission>();
    this.#ofGroups.set(group, known);
    const key = `${range.lowHz} ${range.highHz}`;
    if (!known.has(key)) known.set(key, this.#workOut(group, range));
    return known.get(key)!;
  }

  /** Interdependent radios radiate as one, so all must be allowed. A subordinate needs one principal. */
  #workOut(group: SingleFrequencyGroup, range: FrequencyRange): Permission {
    const needsAll = group.kind === 'interdependent';
    const message = needsAll ? NOT_ALL : NO_PRINCIPAL;
    const absent = suspended('waiting', message);
    const each = group.members
      .filter((member) => !isSubordinate(member))
      .map((member) => {
        const grants = group.heldBy(member).filter((grant) => overlaps(rangeOf(grant), range));
        const isThere =
          group.covers(grants.map(rangeOf), range) &&
          !this.knowledge.equipment.isBlacklisted(member.registration!);
        return isThere ? both(grants.map((grant) => this.alone(member, grant))) : absent;
      });
    const allowed = each.flatMap(({ untilMs }) => untilMs ?? []);
    if (!needsAll && allowed.length > 0) return { untilMs: Math.max(...allowed) };
    const joint = each.length > 0 ? both(each) : absent;
    return joint.suspension ? suspended(joint.suspension.cause, message) : joint;
  }
}

/** The earliest end, or the first suspension, one that will not pass by itself before one that will. */
function both(permissions: Permission[]): Permission {
  const stopped = permissions.filter(({ suspension }) => suspension);
  if (stopped.length === 0)
    return { untilMs: Math.min(...permissions.map((each) => each.untilMs!)) };
  return stopped.find(({ suspension }) => suspension!.cause !== 'waiting') ?? stopped[0];
}
