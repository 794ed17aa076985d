import { FIRST_ANGLE_DEG } from '@breakwater/domain/antennas';
import { GREY, label, STYLES, tag } from '../models/link/svg-parts.ts';
import { fixed, ticks } from '../models/report.ts';
import { figuresOf, type Cut } from './cuts.ts';

export const POLAR_WIDTH = 550;
export const POLAR_HEIGHT = 540;
const RADIUS = 190;
const CENTER_Y = 256;

export interface GainScale {
  topDb: number;
  bottomDb: number;
}

const GIVEN = { fill: '#2f7ed8', 'fill-opacity': 0.14, stroke: '#1659a8', 'stroke-width': 1.6 };
const FROM_GRID = { fill: 'none', stroke: '#d1480f', 'stroke-width': 1.4 };
const SMALL = { fill: GREY, 'font-size': 11 };
/** Both planes' angles run clockwise here: the boresight is up from above, and right from the side. */
const PLANES = {
  azimuth: { turnDeg: 0, heading: 'Azimuth, seen from above' },
  elevation: { turnDeg: 90, heading: 'Elevation, seen from the side; positive is down' },
};

/** The cuts of one plane, with their figures beneath. */
export function polarChart(cuts: Cut[], scale: GainScale, left: number, top: number): string {
  const { topDb, bottomDb } = scale;
  const { turnDeg, heading } = PLANES[cuts[0].plane];
  const radiusOf = (gainDb: number): number =>
    RADIUS * Math.min(1, Math.max(0, (gainDb - bottomDb) / (topDb - bottomDb)));
  const place = (angleDeg: number, radius: number): [number, number] => {
    const angleRad = ((angleDeg + turnDeg) * Math.PI) / 180;
    const round = (value: number): number => Number(fixed(value, 1));
    return [
      round(POLAR_WIDTH / 2 + radius * Math.sin(angleRad)),
      round(CENTER_Y - radius * Math.cos(angleRad)),
    ];
  };
  const [cx, cy] = place(0, 0);
  const ringsDb = [...new Set([topDb, ...ticks(bottomDb, topDb, 5)])].filter((db) => db > bottomDb);
  const spokes = Array.from({ length: 12 }, (_, n) => FIRST_ANGLE_DEG + 30 * n).flatMap((deg) => {
    const [x, y] = place(deg, RADIUS + 20);
    return [
      tag('path', { d: `M${cx} ${cy}L${place(deg, RADIUS).join(' ')}`, ...STYLES.grid }),
      label(x, y + 4, deg === FIRST_ANGLE_DEG ? '±180°' : `${deg}°`, {
        ...SMALL,
        'text-anchor': 'middle',
      }),
    ];
  });
  const curves = cuts.flatMap((cut, row) => {
    const style = cut.isFromGrid ? FROM_GRID : GIVEN;
    const points = cut.gainsDb.map((db, n) => place(FIRST_ANGLE_DEG + n, radiusOf(db)).join(' '));
    const y = CENTER_Y + RADIUS + 50 + 20 * row;
    return [
      tag('path', { d: `M${points.join('L')}z`, 'stroke-linejoin': 'round', ...style }),
      tag('path', { d: `M40 ${y - 4}h22`, ...style }),
      label(70, y, caption(cut), { 'font-size': 12 }),
    ];
  });
  const body = [
    label(40, 18, heading, { 'font-weight': 'bold' }),
    ...ringsDb.map((db) => tag('circle', { cx, cy, r: fixed(radiusOf(db), 1), ...STYLES.grid })),
    ...spokes,
    ...curves,
    ...ringsDb.map((db) => label(cx + 4, cy + radiusOf(db) - 4, `${db}`, SMALL)),
  ];
  return tag('g', { transform: `translate(${left} ${top})` }, body.join('\n'));
}

function caption(cut: Cut): string {
  const { peakDb, peakAtDeg, beamwidthDeg, frontToBackDb } = figuresOf(cut);
  const peak = `${cut.isFromGrid ? '2D cut: peak' : 'Peak'} ${fixed(peakDb, 1)} dB at ${peakAtDeg}°`;
  return `${peak}, beamwidth ${fixed(beamwidthDeg, 1)}°, front to back ${fixed(frontToBackDb, 1)} dB`;
}
