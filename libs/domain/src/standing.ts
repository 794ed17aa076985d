// How a grant stands toward the protected entities: by the plan, or by admission's later verdict.
import type {
  Explanation,
  FrequencyRange,
  Grant,
  GrantAssessed,
  Operation,
  Radio,
  Registration,
} from '@breakwater/contracts';
import type { Concern, ProtectedEntities, ProtectedEntity } from './entities.ts';
import { Memo } from './memo.ts';
import { protectedGrantOf } from './protected-grant.ts';
import type { PlanView } from './views/plan.ts';

export interface Standing {
  /** The entities for which it has been assessed, each DPA with the channels on which it may stay. */
  assessed: Concern[];
  /** The DPAs and channels on whose move lists it is. */
  listed: Concern[];
  /** The entities for which nobody has assessed it yet. */
  pending: Concern[];
  /** Why it may not transmit at all. */
  held?: Explanation;
  suggestion?: Operation;
  /** Admission's verdict, if that is what it rests on. */
  assessment?: GrantAssessed;
}

export function explainMissingTile(tile: string): Explanation {
  const text = `The grant's interference cannot be assessed: the SAS lacks terrain tile ${tile}.`;
  return { rule: 'TS-0112 R2-SGN-03', entityId: '', text };
}

export function hasSeen(
  basis: { position: number; timeMs: number },
  entity: ProtectedEntity,
): boolean {
  return entity.changedAtPosition <= basis.position && entity.changedAtMs <= basis.timeMs;
}

export class Standings {
  readonly #known = new Memo<Grant, { standing?: Standing; registration?: Registration }>();

  constructor(
    readonly entities: ProtectedEntities,
    private readonly plan: PlanView,
  ) {}

  /** While these stay the same, a standing changes only with an event of its own radio. */
  ground(nowMs: number): unknown[] {
    const { patternEntities, changedModels } = this.plan.tables;
    const { plan } = this.plan;
    return [this.entities.at(nowMs), plan, patternEntities.changeCount, changedModels.changeCount];
  }

  /** Cheap enough for every heartbeat. */
  of(radio: Radio, grant: Grant, nowMs: number): Standing {
    const known = this.#known.get(grant, this.ground(nowMs), () => ({}));
    const assessment = this.plan.assessmentOf(grant.grantId);
    if (
      !known.standing ||
      known.standing.assessment !== assessment ||
      known.registration !== radio.registration
    ) {
      known.registration = radio.registration;
      known.standing = this.#workOut(radio, grant, assessment, nowMs);
    }
    return known.standing;
  }

  #workOut(
    radio: Radio,
    grant: Grant,
    assessment: GrantAssessed | undefined,
    nowMs: number,
  ): Standing {
    const traits = protectedGrantOf(radio, grant);
    const concerns = this.entities
      .near(radio.registration!, nowMs)
      .flatMap((nearby) => nearby.concernOf(traits) ?? []);
    const { plan } = this.plan;
    const basis = assessment
      ? { position: assessment.basisPosition, timeMs: assessment.basisAtMs }
      : { position: plan?.frozenPosition ?? 0, timeMs: plan?.frozenAtMs ?? 0 };
    const missingTile = assessment ? undefined : this.plan.missingTileOf(grant.grantId);
    const held = missingTile === undefined ? assessment?.held : explainMissingTile(missingTile);

    const standing: Standing = { assessed: [], listed: [], pending: [], assessment };
    const skipped = (!assessment && plan?.failedEntities) || [];
    const isCovered = ({ entity }: Concern): boolean =>
      grant.issuedAtPosition <= basis.position &&
      hasSeen(basis, entity) &&
      !this.plan.patterns.isOutdated(radio, entity, basis.position) &&
      !skipped.some(({ entityId }) => entityId === entity.name);
    if (held) {
      // A hold ends with its cause, and the grant has then been charged to nobody.
      const causeStands = (concern: Concern): boolean =>
        isCovered(concern) && [concern.entity.name, ''].includes(held.entityId);
      return concerns.some(causeStands)
        ? { ...standing, held, suggestion: assessment?.suggestion }
        : { ...standing, pending: concerns };
    }

    const isListed = ({ name }: ProtectedEntity, channel: FrequencyRange): boolean =>
      assessment
        ? assessment.listings.some(
            (listing) => listing.entityId === name && listing.channel?.lowHz === channel.lowHz,
          )
        : this.plan.isListed(name, channel, grant.grantId);
    for (const concern of concerns) {
      const { entity, channels } = concern;
      if (!isCovered(concern)) {
        standing.pending.push(concern);
        continue;
      }
      const listed = channels.filter((channel) => isListed(entity, channel));
      if (listed.length > 0) standing.listed.push({ entity, channels: listed });
      standing.assessed.push(
        listed.length > 0
          ? { entity, channels: channels.filter((channel) => !listed.includes(channel)) }
          : concern,
      );
    }
    return { ...standing, suggestion: assessment?.suggestion };
  }
}
