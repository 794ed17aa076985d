import type { LatLon } from '@breakwater/geo';
import type { FrequencyRange } from '../grant.ts';
import { CRITERIA, type IapReceiver } from './entity.ts';

/** Has the fields of the `Explanation` message, and can be used as one. */
export interface IapExplanation {
  rule: string;
  entityId: string;
  point: LatLon;
  channel: FrequencyRange;
  excessDb: number;
  text: string;
}

/** `what` opens a sentence that goes on with where the limit binds. */
export function explain(
  entity: IapReceiver,
  what: string,
  { point, channel, excessDb }: Pick<IapExplanation, 'point' | 'channel' | 'excessDb'>,
  rule = CRITERIA[entity.kind].rule,
): IapExplanation {
  const entityId = entity.incumbentId ?? entity.id;
  // The text goes to a radio's owner, who is not to learn where a sensor stands.
  const place = 'site' in entity ? '' : ` (${point.latDeg.toFixed(5)}, ${point.lonDeg.toFixed(5)})`;
  const where = `${CRITERIA[entity.kind].name} ${entityId}${place}`;
  const band = `${channel.lowHz / 1e6}-${channel.highHz / 1e6} MHz`;
  const text = `${what} at ${where} in ${band}, under ${rule}.`;
  return { rule, entityId, point, channel, excessDb, text };
}

/** Rounded up, so that an excess never reads as none. */
export function describeDb(db: number): string {
  return `${Math.ceil(10 * db) / 10} dB`;
}
