// Whether every grant that an active DPA affects has been told to stop, or has run out of transmit
// time (TS-0112 R0-SGN-13 a ii). Where the record cannot tell, a grant counts as still transmitting.
import type { Clearance, DpaClearing, Grant, Radio } from '@breakwater/contracts';
import { mergeRanges, type Concern } from '@breakwater/domain';
import { activeChannels, DPA_WINDOW_MS } from '../suspension.ts';
import type { World } from '../views.ts';
import type { Answers } from './answer-log.ts';
import { exposureOf } from './exposure.ts';

const MAX_NAMED_GRANTS = 100;

export interface ClearingBasis {
  nowMs: number;
  clearances: Map<string, Clearance>;
  answers: Answers;
  /** The longest transmit time that is given far from every DPA. */
  longWindowMs: number;
}

export class ClearingTally {
  readonly #byDpa = new Map<string, DpaClearing>();

  constructor(
    private readonly world: World,
    private readonly basis: ClearingBasis,
  ) {}

  add(radio: Radio): void {
    const { nowMs } = this.basis;
    for (const grant of radio.grants) {
      for (const concern of exposureOf(radio, grant, this.world.standings, nowMs)) {
        const channels = activeChannels(concern, this.basis);
        if (channels.length === 0) continue;
        const untilMs = this.#transmitsUntilMs(radio, grant, concern);
        const isOutstanding = untilMs !== 'told' && untilMs > nowMs;
        // A grant that ended long ago is of no interest.
        const endedAtMs = grant.terminatedAtMs ?? grant.expiresAtMs;
        if (!isOutstanding && endedAtMs + DPA_WINDOW_MS <= nowMs) continue;

        const dpa = this.#entryOf(concern.entity.name);
        dpa.channels = mergeRanges([...dpa.channels, ...channels]);
        dpa[isOutstanding ? 'outstanding' : untilMs === 'told' ? 'told' : 'runOut']++;
        if (isOutstanding)
          dpa.latest.push({ cbsdId: radio.cbsdId, grantId: grant.grantId, untilMs });
      }
    }
  }

  result(): DpaClearing[] {
    return [...this.#byDpa.values()]
      .sort((a, b) => a.dpaId.localeCompare(b.dpaId))
      .map((dpa) => ({
        ...dpa,
        latest: dpa.latest.toSorted((a, b) => b.untilMs - a.untilMs).slice(0, MAX_NAMED_GRANTS),
      }));
  }

  /** Answers are recorded only while a grant is exposed, so those from before that are bounded. */
  #transmitsUntilMs(radio: Radio, grant: Grant, { entity }: Concern): number | 'told' {
    const { exposure, plan } = this.world;
    const { answers, longWindowMs } = this.basis;
    const definedAtMs = exposure.dpaDefinedAtMs(entity.name);
    const assessment = plan.assessmentOf(grant.grantId);
    const basisPosition = assessment?.basisPosition ?? plan.plan?.frozenPosition ?? 0;
    const hasNewPattern = plan.patterns.isOutdated(radio, entity, basisPosition);
    const recordedSinceMs = Math.max(
      answers.sinceMs,
      definedAtMs,
      exposure.planPublishedAtMs,
      assessment?.basisAtMs ?? 0,
      hasNewPattern ? exposure.patternChangedAtMs(radio.cbsdId) : 0,
    );
    const last = answers.byGrantId.get(grant.grantId);
    // An ended grant gets no more transmit time, so later changes hide nothing.
    const unrecordedUntilMs = grant.terminatedAtMs ?? recordedSinceMs;
    if (last && last.atMs >= unrecordedUntilMs) return last.transmitUntilMs ?? 'told';
    if (!grant.heartbeatSeen || grant.issuedAtMs > unrecordedUntilMs) return 0;

    // Before the DPA was defined as it is now, the grant may have been near none.
    const wasFarAway = grant.issuedAtMs <= definedAtMs;
    const longUntilMs = wasFarAway ? Math.min(definedAtMs, unrecordedUntilMs) + longWindowMs : 0;
    return Math.min(grant.expiresAtMs, Math.max(unrecordedUntilMs + DPA_WINDOW_MS, longUntilMs));
  }

  #entryOf(dpaId: string): DpaClearing {
    let dpa = this.#byDpa.get(dpaId);
    if (!dpa) {
      dpa = { dpaId, channels: [], told: 0, runOut: 0, outstanding: 0, latest: [] };
      this.#byDpa.set(dpaId, dpa);
    }
    return dpa;
  }
}
