import {
  TerminationReason,
  type EventBody,
  type Grant,
  type GrantCut,
  type Radio,
} from '@breakwater/contracts';
import { askableEirp, endingFor, forfeitureOf, type Ending } from '@breakwater/domain';
import { inOrderPerKey, type Cause } from '@breakwater/event-store';
import type { Workshop } from '../workshop.ts';

/** Ends each standing grant for which `endingOf` gives a reason. Doing so again changes nothing. */
async function endGrants(
  { journal, views }: Workshop,
  cause: Cause,
  endingOf: (radio: Radio, grant: Grant, nowMs: number) => Ending | undefined,
): Promise<void> {
  await inOrderPerKey([...views.radios.tables.radios.keys()], String, (cbsdId) =>
    journal.decide({ kind: 'radio', id: cbsdId }, cause, (nowMs) => {
      const radio = views.radios.get(cbsdId);
      const events = (radio?.grants ?? []).flatMap((grant): EventBody[] => {
        const ending = grant.termination ? undefined : endingOf(radio!, grant, nowMs);
        return ending
          ? [{ $case: 'grantTerminated', value: { cbsdId, grantId: grant.grantId, ...ending } }]
          : [];
      });
      return { events, answer: undefined, revision: radio?.revision ?? 0 };
    }),
  );
}

/** Grants held with two SASs, and those on frequencies now forbidden, take no share of any margin. */
export function endForfeitedGrants(workshop: Workshop, cause: Cause): Promise<void> {
  return endGrants(workshop, cause, (radio, grant, nowMs) =>
    forfeitureOf(radio, grant, workshop.entitlements, nowMs),
  );
}

/** The deepest cut of each grant. */
export function deepestCuts(cuts: GrantCut[]): Map<string, GrantCut> {
  const allowed = (cut: GrantCut): number => cut.allowedEirpDbmPerMhz ?? -Infinity;
  const deepest = new Map<string, GrantCut>();
  for (const cut of cuts) {
    const other = deepest.get(cut.grantId);
    if (!other || allowed(cut) < allowed(other)) deepest.set(cut.grantId, cut);
  }
  return deepest;
}

/** The protocol cannot change a grant's power, so the grant ends and the radio is told what to ask for. */
export function endCutGrants(
  workshop: Workshop,
  cause: Cause,
  cuts: Map<string, GrantCut>,
): Promise<void> {
  return endGrants(workshop, cause, (_, { grantId, operation }) => {
    const cut = cuts.get(grantId);
    if (!cut) return undefined;
    const ending = endingFor(TerminationReason.INTERFERENCE, cut.explanation!);
    const maxEirpDbmPerMhz = askableEirp(cut.allowedEirpDbmPerMhz ?? -Infinity);
    if (maxEirpDbmPerMhz !== undefined)
      ending.termination.suggestion = { range: operation!.range, maxEirpDbmPerMhz };
    return ending;
  });
}
