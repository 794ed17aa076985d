// The events that add and remove operators, and enroll and retire their sensors.
import { isDeepStrictEqual } from 'node:util';
import {
  EscSensorEnrolled,
  Incumbent,
  isSameMessage,
  type ChangeNetworkRequest,
  type EscOperatorAdded,
  type EventBody,
  type SensorEnrollment,
} from '@breakwater/contracts';
import type { IncumbentsView } from '@breakwater/domain';
import type { EscNetworkView } from '@breakwater/domain/esc';
import { InvalidRequestError, NotFoundError } from '@breakwater/runtime';

const MAX_SENSORS = 2000;
const MAX_SENSORS_ON_A_DPA = 64;

export interface NetworkViews {
  incumbents: IncumbentsView;
  esc: EscNetworkView;
}

function refuse(problem: string): never {
  throw new InvalidRequestError(problem);
}

/** Throws if the change is not acceptable. One that changes nothing has no events. */
export function decideNetworkChange(
  { operatorId, change }: ChangeNetworkRequest,
  views: NetworkViews,
): EventBody[] {
  const { esc } = views;
  if (change?.$case === 'addOperator') return addOperator(change.value, esc);
  if (!esc.tables.operators.has(operatorId))
    throw new NotFoundError(`operatorId ${JSON.stringify(operatorId)} names no ESC operator`);
  switch (change?.$case) {
    case 'removeOperator':
      return [
        ...esc.sensorsOf(operatorId).flatMap(({ sensorId }) => retire(sensorId, views)),
        { $case: 'escOperatorRemoved', value: { operatorId } },
      ];
    case 'enrollSensor':
      return enroll(operatorId, change.value, views);
    case 'retireSensor': {
      const { sensorId } = change.value;
      if (esc.tables.sensors.get(sensorId)?.operatorId === operatorId)
        return retire(sensorId, views);
      throw new NotFoundError(`sensorId ${JSON.stringify(sensorId)} names no sensor of yours`);
    }
    default:
      return refuse('the change is of an unknown kind');
  }
}

function addOperator(value: EscOperatorAdded, esc: EscNetworkView): EventBody[] {
  for (const hash of value.certificateSha256s) {
    const holder = esc.operatorPinning(hash) ?? value.operatorId;
    if (holder !== value.operatorId) refuse(`the certificate ${hash} is pinned for ${holder}`);
  }
  return [{ $case: 'escOperatorAdded', value }];
}

function retire(id: string, { incumbents }: NetworkViews): EventBody[] {
  const retired: EventBody = { $case: 'escSensorRetired', value: { sensorId: id } };
  // The administrator may have withdrawn it, or given its id to something else.
  const isProtected = incumbents.tables.incumbents.get(id)?.incumbent?.kind?.$case === 'escSensor';
  return isProtected ? [retired, { $case: 'incumbentWithdrawn', value: { id } }] : [retired];
}

function enroll(
  operatorId: string,
  enrollment: SensorEnrollment,
  views: NetworkViews,
): EventBody[] {
  const { incumbent, protectionLevelDbmPerMhz: levelDbm, watch } = enrollment;
  if (incumbent?.kind?.$case !== 'escSensor') refuse('the record is not of a sensor');
  const { id } = incumbent;
  const sensor = { sensorId: id, operatorId, position: incumbent.kind.value.position, watch };
  checkSensor(sensor, views);

  // Recorded again, the same sensor would count as changed, and its neighbors as unassessed.
  const { incumbents, levels } = views.incumbents.tables;
  const protection: EventBody[] = [];
  if (!isSameMessage(Incumbent, incumbents.get(id)?.incumbent, incumbent))
    protection.push({ $case: 'incumbentDefined', value: { incumbent } });
  if (levels.get(id)?.levelDbm !== levelDbm) {
    const value = { id, levelDbm, terms: "The sensor's own record" };
    protection.push({ $case: 'protectionLevelAgreed', value });
  }
  const isKnown = isSameMessage(EscSensorEnrolled, views.esc.tables.sensors.get(id), sensor);
  if (isKnown && protection.length === 0) return [];
  return [{ $case: 'escSensorEnrolled', value: sensor }, ...protection];
}

function checkSensor(sensor: EscSensorEnrolled, { incumbents, esc }: NetworkViews): void {
  const { sensorId, operatorId } = sensor;
  const { dpaIds, chain } = sensor.watch!;
  // No operator's id has a dash, so no two operators can choose the same id (TS-0112 R2-ESC-13).
  if (!sensorId.startsWith(`${operatorId}-`)) refuse(`record.id must begin with ${operatorId}-`);
  const isNew = !esc.tables.sensors.has(sensorId);
  const holder = incumbents.tables.incumbents.get(sensorId);
  if (holder && (isNew || holder.incumbent?.kind?.$case !== 'escSensor'))
    refuse(`record.id ${sensorId} is taken by another protected entity`);
  if (isNew && esc.tables.sensors.size >= MAX_SENSORS)
    refuse(`the limit is ${MAX_SENSORS} sensors`);
  const others = esc.sensorsOf(operatorId).filter((other) => other.sensorId !== sensorId);
  for (const dpaId of dpaIds) {
    if (incumbents.tables.dpas.get(dpaId)?.dpa?.monitoring !== 'esc')
      refuse(`dpaIds: ${JSON.stringify(dpaId)} names no DPA that an ESC monitors`);
    if (others.filter(({ watch }) => watch!.dpaIds.includes(dpaId)).length >= MAX_SENSORS_ON_A_DPA)
      refuse(`the limit is ${MAX_SENSORS_ON_A_DPA} sensors of one operator on ${dpaId}`);
  }
  const rival = chain && others.find(({ watch }) => isDeepStrictEqual(watch!.chain, chain));
  if (rival) refuse(`chain.place is taken by ${rival.sensorId}`);
}
