// Between a protection point's job and result on the work queue, and in the algorithms.
import type { Emitter, MoveListJob, MoveListResult } from '@breakwater/contracts';
import type { PointJob, PointResult, ProtectedGrant } from '@breakwater/protection';
import { criteriaFromMessage, criteriaToMessage } from './dpa-messages.ts';

export function pointJobToMessage({ dpa, point, channels, grants, seed }: PointJob): MoveListJob {
  const emitters = grants.map(
    ({
      id,
      deviceId,
      category,
      position,
      heightM,
      heightType,
      indoor,
      antenna,
      maxEirpDbmPerMhz,
      range,
    }): Emitter => ({
      grantId: id,
      deviceId,
      category,
      site: { position, heightM, heightType },
      indoor,
      antennaGainDbi: antenna.peakGainDbi,
      antennaAzimuthDeg: antenna.azimuthDeg,
      antennaBeamwidthDeg: antenna.beamwidthDeg,
      operation: { maxEirpDbmPerMhz, range },
    }),
  );
  return { criteria: criteriaToMessage(dpa), point, channels, emitters, seed };
}

export function pointJobFromMessage({
  criteria,
  point,
  channels,
  emitters,
  seed,
}: MoveListJob): PointJob {
  const grants = emitters.map((emitter): ProtectedGrant => ({
    id: emitter.grantId,
    deviceId: emitter.deviceId,
    category: emitter.category as ProtectedGrant['category'],
    position: emitter.site!.position!,
    heightM: emitter.site!.heightM,
    heightType: emitter.site!.heightType as ProtectedGrant['heightType'],
    indoor: emitter.indoor,
    antenna: {
      peakGainDbi: emitter.antennaGainDbi,
      azimuthDeg: emitter.antennaAzimuthDeg,
      beamwidthDeg: emitter.antennaBeamwidthDeg,
    },
    maxEirpDbmPerMhz: emitter.operation!.maxEirpDbmPerMhz,
    range: emitter.operation!.range!,
  }));
  return { dpa: criteriaFromMessage(criteria!), point: point!, channels, grants, seed };
}

export function pointResultToMessage({ grants }: PointJob, result: PointResult): MoveListResult {
  const indexById = new Map(grants.map(({ id }, index) => [id, index]));
  const indexes = (ids: string[]): number[] => ids.map((id) => indexById.get(id)!);
  return {
    channels: result.channels.map(({ channel, neighborIds, movedIds }) => ({
      channel,
      neighbors: indexes(neighborIds),
      moved: indexes(movedIds),
    })),
    unassessed: result.unassessed.map(({ grantIds, ...gap }) => ({
      ...gap,
      emitters: indexes(grantIds),
    })),
  };
}

export function pointResultFromMessage({ grants }: PointJob, result: MoveListResult): PointResult {
  const ids = (indexes: number[]): string[] => indexes.map((index) => grants[index].id);
  return {
    channels: result.channels.map(({ channel, neighbors, moved }) => ({
      channel: channel!,
      neighborIds: ids(neighbors),
      movedIds: ids(moved),
    })),
    unassessed: result.unassessed.map(({ emitters, ...gap }) => ({
      ...gap,
      grantIds: ids(emitters),
    })),
  };
}
