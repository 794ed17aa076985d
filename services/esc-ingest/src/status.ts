// The operator's view. It tells no time of a detection or of a hold's end, and no sensor that heard.
import type { EscLedger, GetEscStatusResponse, SensorHealth } from '@breakwater/contracts';
import { ChannelStates } from './channel-states.ts';
import { endOfVersion } from './detection-events.ts';
import type { Situation } from './situation.ts';

function describeHealth(health: SensorHealth | undefined, nowMs: number): string {
  if (!health || health.validUntilMs <= nowMs) return 'silent';
  if (!health.passed) return 'faulty';
  return health.deafRanges.length > 0 ? 'impaired' : 'listening';
}

/** With `operatorId`, only that ESC operator's sensors and events, and the DPAs that it watches. */
export function describeStatus(
  ledger: EscLedger,
  operatorId: string | undefined,
  situation: Situation,
): GetEscStatusResponse {
  const { network, nowMs } = situation;
  const isShown = (owned: { operatorId: string }): boolean =>
    operatorId === undefined || owned.operatorId === operatorId;
  const states = new ChannelStates(ledger, situation);
  return {
    sensors: [...network.sensors.values()].filter(isShown).map((sensor) => ({
      sensorId: sensor.sensorId,
      operatorId: sensor.operatorId,
      health: describeHealth(ledger.health[sensor.sensorId], nowMs),
      testedAtMs: ledger.health[sensor.sensorId]?.testedAtMs,
      owing: sensor.sensorId in ledger.debts,
      dpaIds: sensor.areas.map(({ dpa }) => dpa.id),
    })),
    dpas: [...network.areas.values()].flatMap((area) => {
      const watcherIds = area.watcherIds.filter((id) => isShown(network.sensors.get(id)!));
      if (operatorId !== undefined && watcherIds.length === 0) return [];
      const channels = area.channels.map((range) => ({
        range,
        state: states.of(area, range).state,
        sensorIds: watcherIds.filter((id) => nowMs < states.listensUntilMs(id, range)),
      }));
      return { dpaId: area.dpa.id, monitoring: area.dpa.monitoring, channels };
    }),
    events: ledger.events
      .filter(isShown)
      .filter((event) =>
        event.versions.some((each) => nowMs < endOfVersion(each, event, situation)),
      )
      .map((event) => ({ operatorId: event.operatorId, eventId: event.eventId })),
  };
}
