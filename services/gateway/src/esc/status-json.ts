import type { GetEscStatusResponse } from '@breakwater/contracts';
import { frequencyRangeToJson, protocolTime } from '@breakwater/domain';

export function statusToJson({ sensors, dpas, events }: GetEscStatusResponse): object {
  return {
    sensors: sensors.map(({ testedAtMs, ...sensor }) => ({
      ...sensor,
      testedAt: testedAtMs === undefined ? undefined : protocolTime(testedAtMs),
    })),
    dpas: dpas.map(({ channels, ...dpa }) => ({
      ...dpa,
      channels: channels.map(({ range, ...channel }) => ({
        frequencyRange: frequencyRangeToJson(range!),
        ...channel,
      })),
    })),
    events,
  };
}
