import type { EarthStation, EscSensor, FrequencyRange, Incumbent } from '@breakwater/contracts';
import type { HeightType } from '@breakwater/geo';
import type { Shape } from '@breakwater/geo/shapes';
import type { AreaEntity, EscEntity, IapEntity, TtcStation } from '@breakwater/protection/iap';
import { shapeFromMessage } from '../shapes.ts';
import { BAND, overlaps } from '../spectrum.ts';

/** The one Canadian earth station that Arrangement R protects (WINNF-TS-0112 R2-SGN-19 b). */
export const WEIR_EARTH_STATION: Incumbent = {
  id: 'fss/canada/CJ633',
  kind: {
    $case: 'earthStation',
    value: {
      position: { latDeg: 45.94444444, lonDeg: -74.53277778 },
      heightM: 20,
      azimuthDeg: 151.3,
      elevationDeg: 14.5,
      gainDbi: 56.1,
      passband: { lowHz: 3615e6, highHz: 3620e6 },
      ttc: false,
    },
  },
};

/** Levels that replace the standard ones (R0-IPM-01 e, R2-SGN-15). */
export interface AgreedLevels {
  /** dBm/MHz for a sensor or a station's passband, dBm/10 MHz for a zone. */
  levelDbm?: number;
  /** For a station only. */
  blockingDbm?: number;
}

/**
 * What IAP protects of an incumbent, which may be nothing. An earth station's entities have the ids
 * `ID/co-channel` and `ID/blocking`; any other has the incumbent's id. Keep the result for as long
 * as the incumbent is unchanged: an area's points and region are remembered with it.
 */
export function iapEntitiesOf({ id, kind }: Incumbent, agreed: AgreedLevels = {}): IapEntity[] {
  const agreedLevelDbm = agreed.levelDbm;
  switch (kind?.$case) {
    case 'escSensor':
      return [{ id, kind: 'esc', agreedLevelDbm, ...sensorFromMessage(kind.value) }];
    case 'wirelessZone': {
      const { shape, range } = kind.value;
      if (!overlaps(range!, BAND)) return [];
      return [
        { id, kind: 'gwpz', agreedLevelDbm, shape: shapeFromMessage(shape!), ranges: [range!] },
      ];
    }
    case 'earthStation':
      return stationEntities(id, kind.value, agreed);
    default:
      return [];
  }
}

/** R0-IPM-01: a station wholly above the band is protected only if it is for TT&C. */
function stationEntities(id: string, message: EarthStation, agreed: AgreedLevels): IapEntity[] {
  const station = { incumbentId: id, ...stationFromMessage(message) };
  const isInBand = overlaps(station.passband, BAND);
  const entities: IapEntity[] = [];
  if (isInBand) {
    const agreedLevelDbm = agreed.levelDbm;
    entities.push({ ...station, id: `${id}/co-channel`, kind: 'fss-cochannel', agreedLevelDbm });
  }
  // R2-SGN-19 b gives Weir the co-channel criteria alone.
  const mayBeBlocked = station.passband.lowHz > BAND.lowHz && id !== WEIR_EARTH_STATION.id;
  if (mayBeBlocked && (isInBand || message.ttc)) {
    const agreedLevelDbm = agreed.blockingDbm;
    entities.push({ ...station, id: `${id}/blocking`, kind: 'fss-blocking', agreedLevelDbm });
  }
  return entities;
}

/** The station, if it needs a purge list (R2-SGN-29): it is for TT&C and reaches above the band. */
export function ttcStationOf(
  { id, kind }: Incumbent,
  agreed: AgreedLevels = {},
): TtcStation | undefined {
  if (kind?.$case !== 'earthStation') return undefined;
  if (!kind.value.ttc || kind.value.passband!.highHz <= BAND.highHz) return undefined;
  return { id, agreedLevelDbm: agreed.levelDbm, ...stationFromMessage(kind.value) };
}

/** The `deviceId` of a peer's radio, which is no id of ours. */
export function peerDeviceId(peerId: string, referenceId: string): string {
  return `${peerId} ${referenceId}`;
}

export interface PpaDescription {
  id: string;
  shape: Shape;
  ranges: readonly FrequencyRange[];
  /** The SAS that manages it, if that is a peer. Only that SAS's radios can be of its cluster. */
  peerId?: string;
  /** The reference ids of its own devices. */
  cluster: Iterable<string>;
  /** If absent, a worker votes it from land cover. */
  region?: AreaEntity['region'];
  /** In dBm/10 MHz. */
  agreedLevelDbm?: number;
}

export function ppaEntity(ppa: PpaDescription): AreaEntity {
  const { id, shape, ranges, region, agreedLevelDbm, peerId } = ppa;
  const cluster = new Set(
    peerId === undefined ? ppa.cluster : [...ppa.cluster].map((own) => peerDeviceId(peerId, own)),
  );
  return { id, kind: 'ppa', shape, ranges, region, agreedLevelDbm, cluster };
}

export function sensorFromMessage(sensor: EscSensor): Pick<EscEntity, 'site' | 'antenna'> {
  const { position, heightM, azimuthDeg, patternDbi } = sensor;
  return {
    site: { ...position!, heightM, heightType: sensor.heightType as HeightType },
    antenna: { azimuthDeg, patternDbi },
  };
}

export function stationFromMessage(
  { position, heightM, azimuthDeg, elevationDeg, gainDbi, weights, passband }: EarthStation,
  heightType: HeightType = 'AGL',
): Pick<TtcStation, 'site' | 'antenna' | 'passband'> {
  return {
    site: { ...position!, heightM, heightType },
    antenna: { peakGainDbi: gainDbi, azimuthDeg, elevationDeg, weights },
    passband: passband!,
  };
}
