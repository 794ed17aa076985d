// The daily run (CPAS): freeze a log position, compute the move lists, publish one plan.
import { randomInt, randomUUID } from 'node:crypto';
import type { EventBody, MoveListPartComputed } from '@breakwater/contracts';
import {
  dpaFromMessage,
  protectedGrantOf,
  type IncumbentsView,
  type RadiosView,
} from '@breakwater/domain';
import type { Journal } from '@breakwater/event-store';
import { groupByTile, type ChannelMoveList, type UnassessedGrants } from '@breakwater/protection';
import { messageOf, UnavailableError, type ServiceContext } from '@breakwater/runtime';
import { computeMoveLists, type Workers } from './move-lists.ts';
import type { ProgressView } from './progress-view.ts';

/** Change it whenever the same inputs and seed would give another plan. */
const MODEL_VERSION = 'itm-1.2.2 move-list-1';
/** About 400 kB, within NATS's default message limit. */
const GRANTS_PER_PART = 10_000;

export interface RunViews {
  radios: RadiosView;
  incumbents: IncumbentsView;
  progress: ProgressView;
}

/**
 * Ends by recording a plan or a failure. In an outage it throws and records neither, so the run is
 * still owed and starts again. Grants and heartbeats go on meanwhile.
 */
export async function performDailyRun(
  { settings, logger, now }: ServiceContext,
  journal: Journal,
  views: RunViews,
  workers: Workers,
): Promise<void> {
  // The freeze: nothing here awaits, so all of it is of one log position.
  const { position: frozenPosition, history } = journal.projection;
  const startedAtMs = now();
  const dpas = [...views.incumbents.tables.dpas.values()].map(({ dpa }) => dpaFromMessage(dpa!));
  const files = views.incumbents.catalog?.files ?? [];
  // The log says which grants have ended, not this clock: one left out would count as assessed.
  const grants = views.radios
    .all()
    .flatMap((radio) =>
      radio.grants
        .filter((grant) => !grant.termination)
        .map((grant) => protectedGrantOf(radio, grant)),
    );

  const runId = randomUUID();
  const seed = randomInt(2 ** 31);
  const cause = {
    actor: 'service:incumbent-protection',
    correlationId: runId,
    causationId: `position:${views.progress.progress.requestedAtPosition}`,
  };
  const record = async (event: EventBody): Promise<void> => {
    if (journal.projection.history !== history)
      throw new UnavailableError('the SAS was reset during the run');
    await journal.record({ kind: 'daily-run' }, cause, [event]);
  };
  logger.info(
    { runId, frozenPosition, grants: grants.length, dpas: dpas.length },
    'daily run started',
  );

  const unassessed: UnassessedGrants[] = [];
  try {
    for (const dpa of dpas) {
      const lists = await computeMoveLists(dpa, grants, seed, workers);
      for (const part of lists.channels.flatMap(partsOf)) {
        await record({
          $case: 'moveListPartComputed',
          value: { runId, frozenPosition, dpaId: dpa.id, ...part },
        });
      }
      unassessed.push(...lists.unassessed);
    }
  } catch (error) {
    if (error instanceof UnavailableError || workers.signal.aborted) throw error;
    const reason = messageOf(error);
    logger.error({ runId, reason }, 'daily run failed; the plan before it stays in force');
    return record({ $case: 'dailyRunFailed', value: { runId, frozenPosition, reason } });
  }

  const gaps = groupByTile(unassessed);
  const durationMs = now() - startedAtMs;
  await record({
    $case: 'protectionPlanPublished',
    value: {
      runId,
      frozenPosition,
      seed,
      modelVersion: MODEL_VERSION,
      files,
      missingTerrain: settings.missingTerrain,
      grantCount: grants.length,
      terrainGaps: gaps.map(({ tile, grantIds }) => ({ tile, grantCount: grantIds.length })),
      durationMs,
    },
  });
  for (const { message, grantIds } of gaps) {
    logger.error(
      { reason: message, grants: grantIds.length },
      'grants are on the move lists unassessed, for lack of terrain',
    );
  }
  logger.info({ runId, durationMs }, 'daily run published its plan');
}

type Part = Pick<MoveListPartComputed, 'channel' | 'part' | 'grantIds' | 'neighborCount'>;

/** An empty list of a channel with neighbors is one empty part, so that the log shows it was assessed. */
function partsOf({ channel, neighborIds, movedIds }: ChannelMoveList): Part[] {
  if (neighborIds.length === 0) return [];
  return Array.from(
    { length: Math.max(1, Math.ceil(movedIds.length / GRANTS_PER_PART)) },
    (_, part) => ({
      channel,
      part,
      grantIds: movedIds.slice(part * GRANTS_PER_PART, (part + 1) * GRANTS_PER_PART),
      neighborCount: neighborIds.length,
    }),
  );
}
