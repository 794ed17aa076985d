// Our zones, sensors, coordination events and descriptions of ourselves, as peers get them.
import type { Incumbent, Ppa, ProtectionLevelAgreed, PublishedRecord } from '@breakwater/contracts';
import { frequencyRangeToJson, protocolTime } from '@breakwater/domain';
import {
  featureCollectionOf,
  palsOf,
  ppaLapse,
  ppaRanges,
  zoneRecordOf,
  type LicensesView,
} from '@breakwater/domain/licenses';
import { recordTypeOf, type RecordType, type Release } from '@breakwater/domain/peers';
import { FEATURES, PEER_GROUP_HANDLING } from '@breakwater/domain/release2';
import type { Settings } from '@breakwater/runtime';

/** TS-3003 requires an expiry of every coordination event, and a sensor has none. */
const NEVER = '9999-12-31T23:59:59Z';

export interface OwnRecord {
  id: string;
  type: RecordType;
  /** Whether it qualifies for a dump (TS-0096, 6.4). */
  isCurrent: boolean;
  /** Undefined for a withdrawn record of a type that cannot say so. */
  json(release: Release): object | undefined;
}

export interface Outlook {
  adminId: string;
  licenses: LicensesView;
  nowMs: number;
}

/** An id that is already in our name stays as it is. No two others can become the same. */
function inOurName(id: string, kind: string, adminId: string): string {
  const prefix = `${kind}/${adminId}/`;
  return id.startsWith(prefix) ? id : prefix + id;
}

export function recordsOf(row: PublishedRecord, outlook: Outlook): OwnRecord[] {
  const { $case, value } = row.content!;
  if ($case === 'ppa') return [ppaRecord(value, row, outlook)];
  if ($case === 'agreement') return [agreementRecord(value, row, outlook)];
  if ($case === 'incumbent') return incumbentRecords(value, row, outlook);
  const json = JSON.parse(value.recordJson) as { expirationDate?: string };
  const isCurrent = !(Date.parse(json.expirationDate ?? '') <= outlook.nowMs);
  return [{ id: value.recordId, type: recordTypeOf(value.recordId)!, isCurrent, json: () => json }];
}

function ppaRecord(
  ppa: Ppa,
  row: PublishedRecord,
  { adminId, licenses, nowMs }: Outlook,
): OwnRecord {
  const id = inOurName(ppa.ppaId, 'zone/ppa', adminId);
  // One that has yet to begin is published, so that peers protect it from its first day.
  const hasLapsed = ppaLapse(licenses, ppa, Math.max(nowMs, ppa.beginsAtMs)) !== undefined;
  const isCurrent = row.withdrawnAtMs === undefined && !!ppa.shape?.polygons.length && !hasLapsed;
  const json = (release: Release): object => {
    const record = zoneRecordOf(licenses, ppa);
    const pals = palsOf(licenses, ppa.palIds);
    const ranges = ppaRanges(licenses, ppa, nowMs);
    const isAsListed = pals.every(({ pal, reassignment }) => pal!.range && !reassignment);
    const palChannel =
      isAsListed || ranges.length !== 1 ? undefined : frequencyRangeToJson(ranges[0]);
    return {
      ...record,
      id,
      // TS-0096 Table 13, and TS-3003 Table 10.
      creator: `${release === 1 ? 'sas_admin' : 'ppa'}/${adminId}`,
      terminated: !isCurrent,
      ppaInfo: { ...record.ppaInfo, palChannel },
    };
  };
  return { id, type: 'zone', isCurrent, json };
}

/** TS-0112 R0-IPM-01 e. TS-0096 has no type of event for an agreement, and this is the nearest. */
function agreementRecord(
  { id: entityId, levelDbm, blockingDbm, terms }: ProtectionLevelAgreed,
  { createdAtMs, withdrawnAtMs }: PublishedRecord,
  { adminId }: Outlook,
): OwnRecord {
  const json = {
    id: `coordination/${adminId}/agreement/${entityId}`,
    name: `Protection level agreed for ${entityId}`,
    creator: `sas_admin/${adminId}`,
    creationDate: protocolTime(createdAtMs),
    expirationDate: withdrawnAtMs === undefined ? NEVER : protocolTime(withdrawnAtMs),
    description: terms,
    coordinationType: 'INTERFERENCE_REPORT',
    coordinationDevice: [entityId],
    coordinationData: { levelDbm, blockingDbm },
  };
  return {
    id: json.id,
    type: 'coordination',
    isCurrent: withdrawnAtMs === undefined,
    json: () => json,
  };
}

/** Each with the coordination event that announces it (TS-0112 R2-ISC-02; TS-0096, 8.6). */
function incumbentRecords(
  { id: ownId, kind, recordJson, expiresAtMs }: Incumbent,
  { createdAtMs, withdrawnAtMs, levelDbm }: PublishedRecord,
  { adminId, nowMs }: Outlook,
): OwnRecord[] {
  const isCurrent = withdrawnAtMs === undefined && nowMs < (expiresAtMs ?? Infinity);
  const endsAtMs = withdrawnAtMs ?? expiresAtMs;
  const announcement = (about: string, members: object): OwnRecord => {
    const id = `coordination/${adminId}/${about}`;
    const json = {
      id,
      name: ownId,
      creator: `sas_admin/${adminId}`,
      creationDate: protocolTime(createdAtMs),
      expirationDate: endsAtMs === undefined ? NEVER : protocolTime(endsAtMs),
      ...members,
    };
    return { id, type: 'coordination', isCurrent, json: () => json };
  };

  if (kind?.$case !== 'excludedArea') {
    const id = inOurName(ownId, 'esc_sensor', adminId);
    const json = (): object | undefined =>
      isCurrent
        ? { id, ...(JSON.parse(recordJson!) as object), protectionLevel: levelDbm }
        : undefined;
    return [
      { id, type: 'esc_sensor', isCurrent, json },
      announcement(id, { coordinationType: 'ESC_SENSOR_DEPLOYMENT', coordinationDevice: [id] }),
    ];
  }
  const creator = `exclusion_zone/ntia/${protocolTime(createdAtMs).slice(0, 10).replaceAll('-', '_')}`;
  const id = `zone/${creator}/${ownId}`;
  const json = (): object => ({
    id,
    name: ownId,
    creator,
    usage: 'EXCLUSION_ZONE',
    terminated: !isCurrent,
    zone: featureCollectionOf(kind.value.shape!),
    frequencyRanges: kind.value.ranges.map(frequencyRangeToJson),
    expirationDate: expiresAtMs === undefined ? undefined : protocolTime(expiresAtMs),
  });
  return [
    { id, type: 'zone', isCurrent, json },
    announcement(id, { coordinationType: 'AD_HOC_EXCLUSION_ZONE', coordinationZone: [id] }),
  ];
}

/** What we are, until the operator publishes more. */
export function defaultRecords({ adminId, publicUrl, enhancedAntennas }: Settings): OwnRecord[] {
  const administratorId = `sas_admin/${adminId}`;
  const records = [
    { id: administratorId, name: adminId },
    {
      id: `sas_impl/${adminId}/breakwater`,
      name: 'Breakwater',
      administratorId,
      url: publicUrl && `${new URL(publicUrl).origin}/v1.3`,
    },
    {
      id: `sas_feature/${adminId}`,
      nonRegFeatureCapabilityList: [
        PEER_GROUP_HANDLING,
        FEATURES.cpeIndicator,
        FEATURES.antennaPattern,
      ],
      regFeatureCapabilityList: enhancedAntennas ? [FEATURES.antennaPattern] : [],
    },
  ];
  return records.map((json) => ({
    id: json.id,
    type: recordTypeOf(json.id)!,
    isCurrent: true,
    json: () => json,
  }));
}
