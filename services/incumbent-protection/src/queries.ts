import type {
  DpaSummary,
  Explanation,
  ExplainRadioResponse,
  Grant,
  GrantStanding,
  IncumbentSummary,
  MoveList,
  Radio,
} from '@breakwater/contracts';
import type { Concern, IncumbentsView, PlanView } from '@breakwater/domain';
import { explainMove } from '@breakwater/domain/dpa';
import { leaseAlarms, palAlarms } from '@breakwater/domain/licenses';
import { NotFoundError } from '@breakwater/runtime';
import type { Admission } from './admission/admission.ts';
import { siteFileAlarms } from './site-files.ts';
import type { Workshop } from './workshop.ts';

/** A day, the window, and time for the run. */
const MAX_PLAN_AGE_MS = 28 * 3_600_000;
const MAX_RUN_MS = 4 * 3_600_000;

export function summarizeDpas({ tables }: IncumbentsView): DpaSummary[] {
  return [...tables.dpas.values()].map(({ dpa }) => {
    const { dpaId, monitoring, protectedRanges, protectionPoints } = dpa!;
    return { dpaId, monitoring, protectedRanges, protectionPointCount: protectionPoints.length };
  });
}

export function moveListsOf(dpaId: string, incumbents: IncumbentsView, plan: PlanView): MoveList[] {
  if (!incumbents.tables.dpas.has(dpaId))
    throw new NotFoundError(`dpaId ${JSON.stringify(dpaId)} names no loaded DPA`);
  const parts = plan.partsInForce().filter((part) => part.dpaId === dpaId);
  return parts
    .filter(({ part }) => part === 0)
    .map(({ channel, neighborCount }) => ({
      channel,
      neighborCount,
      grantIds: parts
        .filter((part) => part.channel?.lowHz === channel?.lowHz)
        .flatMap((part) => part.grantIds),
    }));
}

export function summarizeIncumbents({ tables }: IncumbentsView): IncumbentSummary[] {
  return [...tables.incumbents.values()].map(({ incumbent, database }) => {
    const { id, kind, expiresAtMs } = incumbent!;
    const level = tables.levels.get(id);
    return {
      id,
      kind: kind!.$case,
      database,
      expiresAtMs,
      agreedLevelDbm: level?.levelDbm,
      agreedBlockingDbm: level?.blockingDbm,
    };
  });
}

export function alarmsOf(
  { views, standings, jobs, now }: Workshop,
  admission: Admission | undefined,
): string[] {
  const { plan } = views.plan;
  const { failure, owedSinceMs } = views.progress.progress;
  const failedEntities = new Map(
    plan?.failedEntities.map(({ entityId, reason }) => [entityId, reason]),
  );
  for (const entity of standings.entities.at(now())) {
    const reason = admission?.failures.get(entity);
    if (reason !== undefined) failedEntities.set(entity.name, reason);
  }
  return [
    ...[...failedEntities].map(
      ([name, reason]) => `${name} cannot be assessed, so its neighbors stay off: ${reason}`,
    ),
    ...jobs.alarms(),
    ...siteFileAlarms(
      views.progress.progress,
      jobs.knownInputs,
      views.radios.tables.radios.values(),
    ),
    ...views.peers.alarms(now()),
    ...(views.progress.isRunOwed && now() - owedSinceMs > MAX_RUN_MS
      ? ['The daily run has not ended after four hours.']
      : []),
    ...(failure === undefined ? [] : [`The latest daily run failed: ${failure}`]),
    ...(plan && now() - plan.frozenAtMs > MAX_PLAN_AGE_MS
      ? ['The plan in force is more than a day old.']
      : []),
    ...(plan?.terrainGaps ?? []).map(
      ({ tile, grantCount }) =>
        `${grantCount} grants are unassessed for lack of terrain tile ${tile}.`,
    ),
    ...[...views.desk.tables.databases.values()].flatMap((database) => database.failure ?? []),
    ...palAlarms(views.licenses, now()),
    ...leaseAlarms(views, views.desk.tables.databases.get('LEASE')?.url !== undefined, now()),
  ];
}

/** Tells which move lists a grant is on, and never whether a DPA is active. */
export function explainRadio(cbsdId: string, workshop: Workshop): ExplainRadioResponse {
  const radio = workshop.views.radios.get(cbsdId);
  if (!radio) throw new NotFoundError('cbsdId names no radio');
  return {
    grants: radio.grants.map((grant) => ({
      grantId: grant.grantId,
      ...standingOf(radio, grant, workshop),
    })),
    prohibitions: workshop.entitlements.prohibitions
      .on(radio, workshop.now())
      .map(({ explanation }) => explanation),
  };
}

function standingOf(
  radio: Radio,
  grant: Grant,
  { standings, views, now }: Workshop,
): Omit<GrantStanding, 'grantId'> {
  if (grant.termination) {
    const { explanation: text, suggestion } = grant.termination;
    return { standing: 'ended', explanations: [{ rule: '', entityId: '', text }], suggestion };
  }
  const { held, pending, listed, assessment, suggestion } = standings.of(radio, grant, now());
  if (held) return { standing: 'held', explanations: [held], suggestion };
  const explanations =
    assessment?.listings ??
    listed.flatMap((concern) => explainListings(concern, grant.grantId, views.plan));
  return { standing: pending.length > 0 ? 'pending' : 'admitted', explanations, suggestion };
}

function explainListings({ entity }: Concern, grantId: string, plan: PlanView): Explanation[] {
  return plan
    .partsInForce()
    .flatMap(({ dpaId, channel, grantIds, bindingPoints, excessTenthsDb }) => {
      const index = dpaId === entity.name ? grantIds.indexOf(grantId) : -1;
      return index < 0 || entity.kind !== 'dpa'
        ? []
        : [explainMove(entity.dpa, channel!, bindingPoints[index], excessTenthsDb[index])];
    });
}
