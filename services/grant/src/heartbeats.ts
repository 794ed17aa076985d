// A batch of heartbeats is decided and recorded as if no DPA were active. Only then are its answers
// corrected by the DPA state, which so cannot shape an event.
import {
  TerminationReason,
  type HeartbeatAnswer,
  type HeartbeatItem,
  type HeartbeatRequest,
} from '@breakwater/contracts';
import { RESPONSE_CODES, stopTransmittingMs } from '@breakwater/domain';
import { membershipOf } from '@breakwater/domain/release2';
import type { Decision } from '@breakwater/event-store';
import type { ServiceContext } from '@breakwater/runtime';
import type { AnswerLog } from './clearing/answer-log.ts';
import { exposureOf } from './clearing/exposure.ts';
import type { Offers, Stopped } from './clearing/offers.ts';
import { decideHeartbeat } from './decide-heartbeat.ts';
import type { Desk } from './desk.ts';
import type { Situation } from './situation.ts';
import { ENDED, Permissions, type Knowledge, type Suspension } from './suspension.ts';
import { longWindowMs, undisturbedUntilMs } from './transmit-time.ts';
import type { World } from './views.ts';

/** After these, a group needs a new frequency, unless the ending itself suggests one. */
const TAKEN_AWAY: (TerminationReason | undefined)[] = [
  TerminationReason.PROHIBITED,
  TerminationReason.PAL_ENDED,
  TerminationReason.INTERFERENCE,
  TerminationReason.GROUP_STOPPED,
];

/** An answer, with its radio and grant as they stand after the batch. */
interface Beat extends Partial<Stopped> {
  answer: HeartbeatAnswer;
  cause?: Suspension['cause'];
}

const isAuthorized = ({ outcome }: HeartbeatAnswer): boolean =>
  outcome?.code === RESPONSE_CODES.SUCCESS;

export class Heartbeats {
  constructor(
    private readonly context: ServiceContext,
    private readonly world: World,
    private readonly desk: Desk,
    private readonly answerLog: AnswerLog,
    private readonly offers: Offers,
    private readonly readClearances: () => Promise<Knowledge['clearances']>,
  ) {}

  async answer(request: HeartbeatRequest): Promise<HeartbeatAnswer[]> {
    const confirmedAtMs = this.context.now();
    const clearances = await this.readClearances();
    const answers = await this.desk.answerBatch(request, {
      decide: (item, situation) => this.#decide(item, situation, confirmedAtMs),
    });
    const beats = answers.map((answer, index) => this.#beatOf(answer, request.items[index]));

    let permissions = this.#permissionsBy(clearances);
    const exposed = beats.filter(
      ({ radio, grant }) =>
        grant &&
        exposureOf(radio!, grant, this.world.standings, permissions.knowledge.nowMs).length > 0,
    );
    for (const beat of beats) this.#correct(beat, permissions);
    const authorized = exposed.filter(({ answer }) => isAuthorized(answer));
    if (authorized.length > 0) {
      await this.#record(authorized);
      // A report on clearing that missed this record read the DPA state before it was written, so
      // looking again keeps us from authorizing a grant that the report has called silent.
      permissions = this.#permissionsBy(await this.readClearances());
      for (const beat of beats) this.#correct(beat, permissions);
    }

    const stopped = beats.filter(wantsOffer);
    const suggestions = await this.offers.suggest(stopped as Stopped[], permissions);
    stopped.forEach(({ answer }, index) => (answer.suggestion = suggestions[index]));
    await this.#recordStops(exposed, request.caller?.deadlineMs);
    return answers;
  }

  /** Transmit time counts from when the log was last known to be current, however long the batch takes. */
  #decide(
    item: HeartbeatItem,
    situation: Situation,
    confirmedAtMs: number,
  ): Decision<HeartbeatAnswer> {
    const { settings } = this.context;
    const decision = decideHeartbeat(item, situation);
    const { answer } = decision;
    const shortUntilMs = confirmedAtMs + settings.transmitWindowSeconds * 1000;
    answer.transmitUntilMs = Math.min(answer.transmitUntilMs, shortUntilMs);
    const longMs = longWindowMs(settings);
    if (longMs > 0 && isAuthorized(answer)) {
      const radio = situation.named!;
      const grant = radio.grants.find(({ grantId }) => grantId === answer.grantId)!;
      const safeUntilMs = undisturbedUntilMs(radio, grant, this.world.standings, situation);
      const longUntilMs = Math.min(confirmedAtMs + longMs, safeUntilMs);
      answer.transmitUntilMs = Math.max(answer.transmitUntilMs, longUntilMs);
    }
    return decision;
  }

  #beatOf(answer: HeartbeatAnswer, item: HeartbeatItem): Beat {
    const { radios, exposure } = this.world;
    // A dismissed radio's answer echoes no id, and tells it to stop all the same.
    const isDismissed = answer.outcome?.code === RESPONSE_CODES.DEREGISTER;
    const radio = isDismissed
      ? exposure.tables.dismissed.get(item.cbsdId!)
      : radios.get(answer.cbsdId);
    return { answer, radio, grant: radio?.grants.find(({ grantId }) => grantId === item.grantId) };
  }

  #permissionsBy(clearances: Knowledge['clearances']): Permissions {
    const { standings, groups, equipment } = this.world;
    return new Permissions({ nowMs: this.context.now(), standings, groups, equipment, clearances });
  }

  /** Shortens or suspends an authorization. A renewal stands. */
  #correct(beat: Beat, permissions: Permissions): void {
    const { answer, radio, grant } = beat;
    if (!isAuthorized(answer)) return;
    const { nowMs, standings } = permissions.knowledge;
    const { suspension, untilMs } =
      grant && !grant.termination ? permissions.of(radio!, grant) : ENDED;
    answer.transmitUntilMs = Math.min(answer.transmitUntilMs, untilMs ?? stopTransmittingMs(nowMs));
    if (!suspension) return;
    answer.outcome = suspension.outcome;
    beat.cause = suspension.cause;
    if (beat.cause === 'margin' && !membershipOf(radio))
      answer.suggestion = standings.of(radio!, grant!, nowMs).suggestion;
  }

  /**
   * An order to stop counts as given only once nothing here can keep it from going out, and it goes
   * out whether or not it could be recorded.
   */
  async #recordStops(beats: Beat[], deadlineMs = Infinity): Promise<void> {
    const authorized = new Set(
      beats.filter(({ answer }) => isAuthorized(answer)).map(({ grant }) => grant!.grantId),
    );
    const stops = beats.filter(({ grant }) => !authorized.has(grant!.grantId));
    if (stops.length > 0 && this.context.now() <= deadlineMs)
      await this.#record(stops).catch(() => undefined);
  }

  #record(beats: Beat[]): Promise<void> {
    return this.answerLog.record(
      beats.map(({ answer, grant }) => ({
        grantId: grant!.grantId,
        transmitUntilMs: isAuthorized(answer) ? answer.transmitUntilMs : undefined,
      })),
    );
  }
}

/** Admission's and the daily run's own suggestions serve a radio that is in no group. */
function wantsOffer({ answer, radio, grant, cause }: Beat): boolean {
  if (cause === 'dpa') return true;
  if (!grant || !membershipOf(radio) || answer.suggestion) return false;
  const hasEnded = answer.outcome?.code === RESPONSE_CODES.TERMINATED_GRANT;
  return cause === 'margin' || (hasEnded && TAKEN_AWAY.includes(grant.termination?.reason));
}
