// Whether each channel of each DPA is clear, until when, and if not, why.
import type { Clearance, EscLedger, FrequencyRange } from '@breakwater/contracts';
import { overlaps } from '@breakwater/domain';
import { coveredUntilMs } from '@breakwater/sensing';
import { channelKey, lowEdgeMhz } from './clearances.ts';
import { endOfVersion } from './detection-events.ts';
import type { Area } from './network.ts';
import { CLEARING_TIME_MS, type Situation } from './situation.ts';

/** A clearance has one end for all its channels. One that ends within this is dropped early. */
const LOOKAHEAD_MS = 2000;

type Cause =
  'radar' | 'scheduled' | 'reported' | 'owed' | 'uncovered' | 'unscheduled' | 'unwatched';

export interface ChannelState {
  state: 'clear' | Cause;
  /** When the first of the causes applies. */
  untilMs: number;
}

/** A reading of a ledger from which all that has run out has been erased. */
export class ChannelStates {
  /** From when a radar, heard or announced, takes a channel. */
  readonly #radarFromMs = new Map<string, number>();

  constructor(
    private readonly ledger: EscLedger,
    private readonly situation: Situation,
  ) {
    for (const { dpaId, channelMhz, lastDetectionMs } of ledger.tracks) {
      if (lastDetectionMs !== undefined) this.#noteRadar(channelKey(dpaId, channelMhz), -Infinity);
    }
    for (const event of ledger.events) {
      for (const version of event.versions) {
        if (endOfVersion(version, event, situation) <= situation.nowMs) continue;
        for (const dpaId of version.dpaIds) {
          for (const channel of situation.network.areas.get(dpaId)?.channels ?? []) {
            if (!overlaps(channel, version.range!)) continue;
            const key = channelKey(dpaId, lowEdgeMhz(channel));
            this.#noteRadar(key, version.activationTimeMs - CLEARING_TIME_MS);
          }
        }
      }
    }
  }

  of(area: Area, channel: FrequencyRange): ChannelState {
    const causes =
      area.dpa.monitoring === 'portal'
        ? this.#portalCauses(area, channel)
        : this.#escCauses(area, channel);
    return {
      state: causes.find(([, fromMs]) => fromMs <= this.situation.nowMs)?.[0] ?? 'clear',
      untilMs: Math.min(...causes.map(([, fromMs]) => fromMs)),
    };
  }

  listensUntilMs(sensorId: string, channel: FrequencyRange): number {
    const health = this.ledger.health[sensorId];
    const listens =
      health?.passed &&
      this.situation.network.sensors.get(sensorId)!.channelsHz.has(channel.lowHz) &&
      !health.deafRanges.some((range) => overlaps(range, channel));
    return listens ? health.validUntilMs : -Infinity;
  }

  /** What the grant service is told. */
  clearances(): Clearance[] {
    const { network, nowMs, policy } = this.situation;
    return [...network.areas.values()].flatMap((area) => {
      const endsMs = area.channels.map((channel) => this.of(area, channel).untilMs);
      const lastEndMs = Math.max(...endsMs);
      if (lastEndMs <= nowMs) return [];
      // Otherwise a channel that is about to lapse would take the others with it.
      const leastEndMs = Math.min(lastEndMs, nowMs + Math.min(LOOKAHEAD_MS, policy.timeoutMs / 4));
      const validUntilMs = Math.min(...endsMs.filter((endMs) => endMs >= leastEndMs));
      return {
        dpaId: area.dpa.id,
        channelsMhz: area.channels.filter((_, at) => endsMs[at] >= leastEndMs).map(lowEdgeMhz),
        validUntilMs,
        simulated: this.#reportOn(area)?.simulated ?? false,
        reportedAtMs: validUntilMs - policy.timeoutMs,
      };
    });
  }

  #noteRadar(key: string, fromMs: number): void {
    this.#radarFromMs.set(key, Math.min(fromMs, this.#radarFromMs.get(key) ?? Infinity));
  }

  #reportOn({ dpa }: Area): Clearance | undefined {
    return this.ledger.reported.find(
      ({ dpaId, validUntilMs }) => dpaId === dpa.id && this.situation.nowMs < validUntilMs,
    );
  }

  /** Each cause with the time from which it applies, the most telling first. */
  #escCauses(area: Area, channel: FrequencyRange): [Cause, number][] {
    const channelMhz = lowEdgeMhz(channel);
    const report = this.#reportOn(area);
    const isOwed =
      area.watcherIds.some((id) => id in this.ledger.debts) ||
      this.ledger.unpayableDebts.some(({ dpaId }) => dpaId === area.dpa.id);
    const nowIf = (applies: boolean): number => (applies ? -Infinity : Infinity);
    return [
      ['radar', this.#radarFromMs.get(channelKey(area.dpa.id, channelMhz)) ?? Infinity],
      ['reported', nowIf(report?.channelsMhz.includes(channelMhz) === false)],
      ['owed', nowIf(isOwed)],
      // Where sensors are enrolled, a finished report cannot stand in for them (R2-ESC-10 b, c).
      area.watcherIds.length > 0
        ? ['uncovered', coveredUntilMs(area.cells, (id) => this.listensUntilMs(id, channel))]
        : ['unwatched', report?.validUntilMs ?? -Infinity],
    ];
  }

  #portalCauses({ dpa }: Area, channel: FrequencyRange): [Cause, number][] {
    const schedule = this.ledger.schedules.find(({ dpaId }) => dpaId === dpa.id);
    if (!schedule) return [['unscheduled', -Infinity]];
    const startsMs = schedule.activations
      .filter(({ range }) => !range || overlaps(range, channel))
      .map(({ startMs }) => startMs);
    // Like an ESC's word it must be renewed, so that it lapses with this service. Steps spare writes.
    const { nowMs, policy } = this.situation;
    const renewedUntilMs = nowMs - (nowMs % (policy.timeoutMs / 10)) + policy.timeoutMs;
    return [
      ['scheduled', Math.min(...startsMs) - CLEARING_TIME_MS],
      ['unscheduled', Math.min(schedule.knownUntilMs - CLEARING_TIME_MS, renewedUntilMs)],
    ];
  }
}
