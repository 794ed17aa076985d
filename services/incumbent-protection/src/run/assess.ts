// The run's computing: the FSS purge lists, then IAP, then the move lists. Each stage leaves out
// the grants that the one before it ended (TS-0112 R2-SGN-29 c, f vi).
import type { DailyRunStarted, EntityResult, GrantCut } from '@breakwater/contracts';
import { reachOf, type ProtectedEntity } from '@breakwater/domain';
import { budgetToBytes } from '@breakwater/domain/iap';
import { inIdOrder } from '@breakwater/protection';
import { inTurn, type IapGrant } from '@breakwater/protection/iap';
import { messageOf, UnavailableError } from '@breakwater/runtime';
import { CellIndex } from '../cell-index.ts';
import { withoutEnhancement } from '../grants.ts';
import { runFssPurge, runIap } from '../iap-jobs.ts';
import { computeMoveLists, type Workers } from '../move-lists.ts';
import type { FrozenState } from './frozen-state.ts';
import type { Progress } from './lease.ts';
import { moveListParts } from './parts.ts';
import type { ResultStore } from './result-store.ts';

const STAGES = [
  // A station's list depends on those before it.
  { kind: 'purge', step: 'purging near TT&C earth stations', atOnce: 1 },
  { kind: 'iap', step: 'allocating interference margins', atOnce: 4 },
  { kind: 'dpa', step: 'computing move lists', atOnce: 4 },
] as const;

const NOTHING: EntityResult = { cuts: [], unassessed: [], moveLists: [], budget: new Uint8Array() };

export async function assessEntities(
  run: DailyRunStarted,
  frozen: FrozenState,
  workers: Workers,
  store: ResultStore,
  progress: Progress,
): Promise<EntityResult[]> {
  const results: EntityResult[] = [];
  let { grants } = frozen;
  let index = new CellIndex(grants, inIdOrder);
  const leaveOut = (cuts: GrantCut[]): void => {
    const ended = new Set(cuts.map(({ grantId }) => grantId));
    if (!grants.some(({ id }) => ended.has(id))) return;
    grants = grants.filter(({ id }) => !ended.has(id));
    index = new CellIndex(grants, inIdOrder);
  };
  progress.total = frozen.entities.length;
  for (const { kind, step, atOnce } of STAGES) {
    progress.step = step;
    const entities = frozen.entities.filter((entity) => entity.kind === kind);
    const first = results.length;
    await inTurn(entities.length, atOnce, async (place) => {
      const entity = entities[place];
      let result = await store.load(run.runId, entity.key);
      if (!result) {
        const around = index.around(reachOf(entity));
        result = await assessEntity(
          entity,
          frozen.enhanced.has(entity) ? around : around.map(withoutEnhancement),
          run,
          frozen.sasCount,
          workers,
        ).catch((error: unknown) => {
          if (error instanceof UnavailableError || workers.signal.aborted) throw error;
          // One entity that cannot be worked out must not cost all the others their plan.
          return { ...NOTHING, failure: { entityId: entity.name, reason: messageOf(error) } };
        });
        await store.save(run.runId, entity.key, result);
      }
      results[first + place] = { ...result, budget: NOTHING.budget };
      if (kind === 'purge') leaveOut(result.cuts);
      progress.done++;
    });
    // No SAS knows which of a peer's grants IAP will end, and all must compute the same move lists.
    if (frozen.sasCount === 1) leaveOut(results.slice(first).flatMap(({ cuts }) => cuts));
  }
  return results;
}

async function assessEntity(
  entity: ProtectedEntity,
  grants: IapGrant[],
  run: DailyRunStarted,
  sasCount: number,
  workers: Workers,
): Promise<EntityResult> {
  switch (entity.kind) {
    case 'purge': {
      const { purged, unassessed, unassessedPeers } = await runFssPurge(
        entity.station,
        grants,
        workers,
      );
      return { ...NOTHING, cuts: purged, unassessed: [...unassessed, ...unassessedPeers] };
    }
    case 'iap': {
      const { cuts, budget, unassessed, unassessedPeers } = await runIap(
        entity.iap,
        grants,
        sasCount,
        workers,
      );
      return {
        ...NOTHING,
        cuts,
        unassessed: [...unassessed, ...unassessedPeers],
        // Alone, our allowance is simply the whole quota.
        budget: sasCount > 1 ? budgetToBytes(budget) : NOTHING.budget,
      };
    }
    case 'dpa': {
      const { channels, unassessed } = await computeMoveLists(
        entity.dpa,
        grants,
        run.seed,
        workers,
      );
      return {
        ...NOTHING,
        unassessed,
        moveLists: channels.flatMap((list) => moveListParts(list, entity.name, run)),
      };
    }
  }
}
