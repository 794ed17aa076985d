// The daily run (CPAS): pull the databases, freeze a log position, assess every protected entity,
// and publish one plan. Grants and heartbeats go on meanwhile.
import { randomUUID } from 'node:crypto';
import type { DailyRunStarted, EntityResult, EventBody, ModelInputs } from '@breakwater/contracts';
import { openEventStore, serviceCause, type Cause } from '@breakwater/event-store';
import { differenceOf } from '@breakwater/geodata/checksums';
import { groupByTile } from '@breakwater/protection';
import { messageOf, UnavailableError } from '@breakwater/runtime';
import { reviewPatternUse } from '../enhanced-antennas.ts';
import type { Licenses } from '../licenses/mod.ts';
import { SERVICE_NAME, type Workshop } from '../workshop.ts';
import { assessEntities } from './assess.ts';
import { freeze, replayFrozenState, type FrozenState } from './frozen-state.ts';
import type { Progress } from './lease.ts';
import { cutIds, fitFailures } from './parts.ts';
import { pullDatabases } from './pull-databases.ts';
import { pullPeers } from './pull-peers.ts';
import { deepestCuts, endCutGrants, endForfeitedGrants } from './terminations.ts';

/**
 * Every step can be done again, and finished entities are kept, so after a crash or an outage the
 * next attempt goes on where this one stopped.
 */
export class DailyRun {
  readonly #history: number;
  /** The run that an earlier attempt began, if this one can go on with it. */
  readonly #running: DailyRunStarted | undefined;
  readonly #runId: string;
  readonly #requestPosition: number;
  readonly #cause: Cause;

  /** `inputs` are those of the data folder now. */
  constructor(
    private readonly workshop: Workshop,
    private readonly licenses: Licenses,
    private readonly inputs: ModelInputs,
    private readonly progress: Progress,
    private readonly signal: AbortSignal,
  ) {
    const { running, requestedAtPosition } = workshop.views.progress.progress;
    this.#history = workshop.journal.projection.history;
    // Results of other data or other models are of no use, and another run id leaves them behind.
    this.#running = differenceOf(running?.inputs, inputs) === undefined ? running : undefined;
    this.#runId = this.#running?.runId ?? randomUUID();
    this.#requestPosition = this.#running?.requestPosition ?? requestedAtPosition;
    this.#cause = {
      ...serviceCause(SERVICE_NAME),
      correlationId: this.#runId,
      causationId: `position:${this.#requestPosition}`,
    };
  }

  /** Ends by recording a plan or a failure. In an outage it throws and records neither. */
  async perform(): Promise<void> {
    const { jobs, results, logger } = this.workshop;
    const runId = this.#runId;
    try {
      const running = this.#running;
      const { run, frozen } = running ? await this.#resume(running) : await this.#begin();
      logger.info(
        { runId, frozenPosition: run.frozenPosition, grants: frozen.grants.length },
        `daily run ${running ? 'resumed' : 'started'}`,
      );
      const found = await assessEntities(
        run,
        frozen,
        { jobs: jobs.heldTo(this.inputs), data: this.inputs, signal: this.signal },
        results,
        this.progress,
      );
      await this.#publish(run, frozen, found);
    } catch (error) {
      if (error instanceof UnavailableError || this.signal.aborted) throw error;
      const reason = messageOf(error);
      logger.error({ runId, reason }, 'daily run failed; the plan before it stays in force');
      return this.#record({
        $case: 'dailyRunFailed',
        value: { runId, requestPosition: this.#requestPosition, reason },
      });
    }
    await results.keepOnly(runId);
  }

  async #begin(): Promise<{ run: DailyRunStarted; frozen: FrozenState }> {
    const { workshop, licenses, progress, signal } = this;
    progress.step = 'pulling databases';
    await pullDatabases(workshop, licenses, this.#cause, signal);
    progress.step = 'pulling peers';
    await pullPeers(workshop, this.#cause, signal);
    progress.step = 'reviewing PPAs';
    await licenses.reviewPpas(this.#cause, signal);
    progress.step = 'ending forfeited grants';
    await endForfeitedGrants(workshop, this.#cause);
    progress.step = 'reviewing the use of antenna patterns';
    await reviewPatternUse(workshop, this.#cause);

    const run = {
      runId: this.#runId,
      frozenPosition: workshop.journal.projection.position,
      frozenAtMs: workshop.now(),
      seed: workshop.settings.seed,
      antennaFloorDbi: workshop.settings.antennaFloorDbi,
      requestPosition: this.#requestPosition,
      inputs: this.inputs,
    };
    const frozen = freeze(workshop.views, workshop.standings.entities, run);
    await this.#record({ $case: 'dailyRunStarted', value: run });
    return { run, frozen };
  }

  async #resume(run: DailyRunStarted): Promise<{ run: DailyRunStarted; frozen: FrozenState }> {
    this.progress.step = 'replaying the frozen state';
    return {
      run,
      frozen: await replayFrozenState(await openEventStore(this.workshop), this.#history, run),
    };
  }

  async #publish(run: DailyRunStarted, frozen: FrozenState, found: EntityResult[]): Promise<void> {
    const { logger, now } = this.workshop;
    const { runId, frozenPosition, frozenAtMs, seed } = run;
    this.progress.step = 'publishing the plan';
    const cuts = deepestCuts(found.flatMap((result) => result.cuts));
    await endCutGrants(this.workshop, this.#cause, cuts);
    for (const value of found.flatMap((result) => result.moveLists))
      await this.#record({ $case: 'moveListPartComputed', value });

    const gaps = groupByTile(found.flatMap((result) => result.unassessed));
    for (const { tile, message, grantIds } of gaps) {
      logger.error(
        { reason: message, grants: grantIds.length },
        'grants stay off unassessed, for lack of terrain',
      );
      for (const [part, share] of cutIds(grantIds).entries()) {
        await this.#record({
          $case: 'grantsLeftUnassessed',
          value: { runId, frozenPosition, tile, part, grantIds: share },
        });
      }
    }
    const ours = frozen.grants.filter(({ isPeer }) => !isPeer);
    const failures = found.flatMap(({ failure }) => failure ?? []);
    const plan = {
      runId,
      frozenPosition,
      frozenAtMs,
      seed,
      modelVersion: this.inputs.modelVersion,
      files: [...frozen.files, ...this.inputs.folders],
      missingTerrain: this.inputs.missingTerrain,
      sasCount: frozen.sasCount,
      grantCount: ours.length,
      terminatedCount: ours.filter(({ id }) => cuts.has(id)).length,
      terrainGaps: gaps.map(({ tile, grantIds }) => ({ tile, grantCount: grantIds.length })),
      failedEntities: fitFailures(failures),
      durationMs: now() - frozenAtMs,
    };
    await this.#record({ $case: 'protectionPlanPublished', value: plan });
    for (const failure of failures)
      logger.error(failure, 'an entity was not assessed; its neighbors stay off');
    logger.info({ runId, durationMs: plan.durationMs }, 'daily run published its plan');
  }

  async #record(event: EventBody): Promise<void> {
    const { journal } = this.workshop;
    this.signal.throwIfAborted();
    if (journal.projection.history !== this.#history)
      throw new UnavailableError('the SAS was reset during the run');
    await journal.record({ kind: 'daily-run' }, this.#cause, [event]);
  }
}
