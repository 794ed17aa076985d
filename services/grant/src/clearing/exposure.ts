// Which grants an activation would stop, and since when. None of this depends on DPA activity.
import {
  ProtectionChange,
  Radio,
  Table,
  type Grant,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import {
  isGrantLive,
  protectedGrantOf,
  type Concern,
  type RadiosView,
  type Standings,
} from '@breakwater/domain';

const PLAN = 'plan';
const PATTERNS = 'patterns';
const featuresKey = (cbsdId: string): string => `features ${cbsdId}`;
const dpaKey = (dpaId: string): string => `dpa ${dpaId}`;

export class ExposureView implements View {
  readonly tables = {
    changes: new Table<ProtectionChange>(ProtectionChange),
    /** With the grants that the dismissal took, on which they may still be transmitting. */
    dismissed: new Table<Radio>(Radio),
  };

  constructor(private readonly radios: RadiosView) {}

  get planPublishedAtMs(): number {
    return this.tables.changes.get(PLAN)?.atMs ?? 0;
  }

  dpaDefinedAtMs(dpaId: string): number {
    return this.tables.changes.get(dpaKey(dpaId))?.atMs ?? 0;
  }

  /** The last event that could have changed the antenna pattern by which a radio is assessed. */
  patternChangedAtMs(cbsdId: string): number {
    const { changes } = this.tables;
    return Math.max(changes.get(PATTERNS)?.atMs ?? 0, changes.get(featuresKey(cbsdId))?.atMs ?? 0);
  }

  apply({ event, origin }: RecordedEvent): void {
    const { changes, dismissed } = this.tables;
    const [body, atMs] = [event?.body, origin?.timeMs ?? 0];
    switch (body?.$case) {
      case 'protectionPlanPublished':
        changes.set(PLAN, { atMs });
        break;
      case 'dpaDefined':
        changes.set(dpaKey(body.value.dpa!.dpaId), { atMs });
        break;
      case 'enhancedAntennasSet':
      case 'antennaModelRecorded':
      case 'antennaModelDeleted':
      case 'peerFeaturesRecorded':
        changes.set(PATTERNS, { atMs });
        break;
      case 'radioFeaturesExchanged':
        changes.set(featuresKey(body.value.cbsdId), { atMs });
        break;
      case 'radioDismissed': {
        const radio = this.radios.get(body.value.cbsdId)!;
        const grants = radio.grants.map((grant) => ({
          ...grant,
          terminatedAtMs: grant.terminatedAtMs ?? atMs,
        }));
        dismissed.set(radio.cbsdId, { ...radio, grants });
        break;
      }
      case 'radioRegistered':
      case 'radioDeregistered':
        dismissed.delete(body.value.cbsdId);
        changes.delete(featuresKey(body.value.cbsdId));
        break;
      default:
    }
  }
}

export const isDpa = ({ entity }: Concern): boolean => entity.kind === 'dpa';

/** Every entity that a grant would count against, assessed or not. */
export function concernsOf(
  radio: Radio,
  grant: Pick<Grant, 'grantId' | 'operation'>,
  standings: Standings,
  nowMs: number,
): Concern[] {
  const traits = protectedGrantOf(radio, grant);
  return standings.entities
    .near(radio.registration!, nowMs)
    .flatMap((nearby) => nearby.concernOf(traits) ?? []);
}

/**
 * The DPAs and channels on which a grant must be silent while they are active. One that has ended
 * or is held has no part in any margin, so for it that is every DPA near it.
 */
export function exposureOf(
  radio: Radio,
  grant: Grant,
  standings: Standings,
  nowMs: number,
): Concern[] {
  const hasEnded = grant.terminatedAtMs !== undefined || !isGrantLive(grant, nowMs);
  const standing = hasEnded ? undefined : standings.of(radio, grant, nowMs);
  if (!standing || standing.held) return concernsOf(radio, grant, standings, nowMs).filter(isDpa);
  const { listed, pending } = standing;
  return pending.length === 0 ? listed : [...listed, ...pending.filter(isDpa)];
}
