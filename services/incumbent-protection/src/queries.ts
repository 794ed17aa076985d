import type { DpaSummary, MoveList } from '@breakwater/contracts';
import type { IncumbentsView, PlanView } from '@breakwater/domain';
import { NotFoundError } from '@breakwater/runtime';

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
