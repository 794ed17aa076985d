// Between IAP's jobs on the work queue and in the algorithms.
import {
  IapSourceList,
  type IapBlockJob,
  type IapDeviceSpec,
  type IapReceiverSpec,
} from '@breakwater/contracts';
import type { HeightType } from '@breakwater/geo';
import { EnhancementTable } from '@breakwater/protection';
import type {
  AreaEntity,
  IapBlock,
  IapDevice,
  IapReceiver,
  IapSources,
} from '@breakwater/protection/iap';
import { enhancementsFromMessage, enhancementsToMessage } from './enhancement-messages.ts';
import { sensorFromMessage, stationFromMessage } from './entities.ts';
import { bytesOf, doublesOf } from './numbers.ts';

/** By a job's list of grants, which all of an entity's blocks share. */
const encodedSources = new WeakMap<IapSources['grants'], Uint8Array>();

export function blockToMessage(block: IapBlock, isRepeated: boolean): IapBlockJob {
  const { receiver, points, devices, grants, sasCount } = block;
  let sources = encodedSources.get(grants);
  if (!sources) {
    const table = new EnhancementTable();
    const specs = devices.map((device) => {
      const spec = deviceToMessage(device);
      if (device.enhancement) spec.enhancement = table.numberOf(device.enhancement);
      return spec;
    });
    const enhancements = enhancementsToMessage(table.list);
    sources = IapSourceList.encode({ devices: specs, grants, enhancements }).finish();
    encodedSources.set(grants, sources);
  }
  const spec = receiverToMessage(receiver);
  return { receiver: spec, points: bytesOf(points), sources, sasCount, isRepeated };
}

export function blockFromMessage({ receiver, points, sources, sasCount }: IapBlockJob): IapBlock {
  const { devices, grants, enhancements } = IapSourceList.decode(sources);
  const list = enhancementsFromMessage(enhancements);
  return {
    receiver: receiverFromMessage(receiver!),
    points: doublesOf(points),
    devices: devices.map((spec) => {
      const device = deviceFromMessage(spec);
      if (spec.enhancement !== undefined) device.enhancement = list[spec.enhancement];
      return device;
    }),
    grants: grants as IapSources['grants'],
    sasCount,
  };
}

export function deviceToMessage(device: IapDevice): IapDeviceSpec {
  const { category, position, heightM, heightType, indoor, antenna } = device;
  return {
    category,
    position,
    heightM,
    heightType,
    indoor,
    antennaGainDbi: antenna.peakGainDbi,
    antennaAzimuthDeg: antenna.azimuthDeg,
    antennaBeamwidthDeg: antenna.beamwidthDeg,
  };
}

export function deviceFromMessage(spec: IapDeviceSpec): IapDevice {
  return {
    category: spec.category as IapDevice['category'],
    position: spec.position!,
    heightM: spec.heightM,
    heightType: spec.heightType as HeightType,
    indoor: spec.indoor,
    antenna: {
      peakGainDbi: spec.antennaGainDbi,
      azimuthDeg: spec.antennaAzimuthDeg,
      beamwidthDeg: spec.antennaBeamwidthDeg,
    },
  };
}

function receiverToMessage(receiver: IapReceiver): IapReceiverSpec {
  const { id, kind, agreedLevelDbm } = receiver;
  const spec = { id, kind, agreedLevelDbm, stationHeightType: '', areaRanges: [], areaRegion: '' };
  if (!('site' in receiver)) {
    return { ...spec, areaRanges: [...receiver.ranges], areaRegion: receiver.region ?? '' };
  }
  const { heightM, heightType = 'AGL', ...position } = receiver.site;
  const mount = { position, heightM, azimuthDeg: receiver.antenna.azimuthDeg };
  if (receiver.kind === 'esc') {
    const patternDbi = Array.from(receiver.antenna.patternDbi);
    return { ...spec, sensor: { ...mount, heightType, patternDbi } };
  }
  const { peakGainDbi: gainDbi, elevationDeg, weights } = receiver.antenna;
  const station = {
    ...mount,
    gainDbi,
    elevationDeg,
    weights,
    passband: receiver.passband,
    ttc: false,
  };
  return { ...spec, station, stationHeightType: heightType };
}

function receiverFromMessage(spec: IapReceiverSpec): IapReceiver {
  const { id, kind, agreedLevelDbm } = spec;
  switch (kind) {
    case 'esc':
      return { id, kind, agreedLevelDbm, ...sensorFromMessage(spec.sensor!) };
    case 'fss-cochannel':
    case 'fss-blocking': {
      const station = stationFromMessage(spec.station!, spec.stationHeightType as HeightType);
      return { id, kind, agreedLevelDbm, ...station };
    }
    case 'ppa':
    case 'gwpz': {
      const region = spec.areaRegion as AreaEntity['region'];
      return { id, kind, agreedLevelDbm, ranges: spec.areaRanges, region };
    }
    default:
      throw new Error(`protecting a "${kind}" needs a newer release of the propagation service`);
  }
}
