// Why a grant is on a DPA's move list. Nothing here depends on whether the DPA is active.
import type { Explanation } from '@breakwater/contracts';
import type { LatLon } from '@breakwater/geo';
import {
  MOVED_INSIDE,
  type Dpa,
  type DpaRefusal,
  type FrequencyRange,
} from '@breakwater/protection';
import { describeRange } from '../spectrum.ts';

const RULE = 'TS-0112 R2-SGN-24';
const INSIDE = 'the radio is inside the area';

export function explainDpaRefusal(
  dpa: Pick<Dpa, 'id'>,
  channel: FrequencyRange,
  refusal: DpaRefusal,
): Explanation {
  switch (refusal.cause) {
    case 'inside':
      return explain(dpa, channel, INSIDE);
    case 'missing-terrain':
      return explain(
        dpa,
        channel,
        `its path cannot be assessed without terrain tile ${refusal.tile}`,
      );
    case 'interference': {
      const { point, azimuthDeg } = refusal;
      const excessDb = Math.max(1, Math.ceil(10 * refusal.excessDb)) / 10;
      const radar = `a radar at ${describePoint(point)} facing ${Number(azimuthDeg.toFixed(1))} degrees`;
      return {
        ...explain(dpa, channel, `${radar} would be ${excessDb} dB over its limit`),
        point,
        excessDb,
      };
    }
  }
}

/** From one grant's two numbers in `MoveReasons`. */
export function explainMove(
  dpa: Pick<Dpa, 'id' | 'protectionPoints'>,
  channel: FrequencyRange,
  bindingPoint: number,
  excessTenthsDb: number,
): Explanation {
  if (bindingPoint === MOVED_INSIDE) return explain(dpa, channel, INSIDE);
  if (bindingPoint < 0)
    return explain(dpa, channel, 'its path cannot be assessed for lack of terrain');
  // The DPA may have been redefined since its list was computed.
  const point = dpa.protectionPoints.at(bindingPoint);
  const excessDb = excessTenthsDb / 10;
  const radar = point ? `a radar at ${describePoint(point)}` : 'a radar';
  const why = `with it and all weaker grants ${radar} would be about ${excessDb} dB or more over its limit`;
  return { ...explain(dpa, channel, why), point, excessDb };
}

function explain({ id }: Pick<Dpa, 'id'>, channel: FrequencyRange, why: string): Explanation {
  const text = `The grant is on the move list of DPA ${id} for ${describeRange(channel)}, because ${why}.`;
  return { rule: RULE, entityId: id, channel, text };
}

function describePoint({ latDeg, lonDeg }: LatLon): string {
  return `${latDeg.toFixed(4)}, ${lonDeg.toFixed(4)}`;
}
