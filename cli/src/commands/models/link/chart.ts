import type { PathPoint } from '@breakwater/propagation/vogler';
import { ticks } from '../report.ts';
import type { LinkAnalysis } from './analysis.ts';
import { bulgeM, fresnelRadiusM, rayHeightM, type Section } from './section.ts';
import {
  edgeMark,
  GREY,
  INK,
  INSET,
  label,
  PLOT,
  STYLES,
  tag,
  type Attributes,
} from './svg-parts.ts';

/** The plot of terrain, rays and Fresnel zone, with its axes. */
export class Chart {
  private readonly section: Section;
  private readonly edges: PathPoint[];
  /** Closer together near the ends, where the Fresnel zone curves most. */
  private readonly stationsM: number[];
  private readonly zone: PathPoint[];
  private readonly lowestM: number;
  private readonly highestM: number;

  constructor({ section, vogler }: LinkAnalysis) {
    this.section = section;
    this.edges = vogler.edges;
    this.stationsM = Array.from(
      { length: 121 },
      (_, step) => (section.lengthM * (1 - Math.cos((Math.PI * step) / 120))) / 2,
    );
    const side = (sign: number): PathPoint[] =>
      this.along(
        (distanceM) => rayHeightM(section, distanceM) + sign * fresnelRadiusM(section, distanceM),
      );
    this.zone = [...side(1), ...side(-1).reverse()];
    const heightsM = [...section.ground, ...this.zone, ...this.edges].map(({ heightM }) => heightM);
    const [lowestM, highestM] = [Math.min(...heightsM), Math.max(...heightsM)];
    const spanM = Math.max(highestM - lowestM, 10);
    this.lowestM = lowestM - 0.07 * spanM;
    this.highestM = lowestM + 1.12 * spanM;
  }

  draw(): string[] {
    const { section } = this;
    const { tx, rx, ground, horizons, lengthM } = section;
    const frame = {
      x: PLOT.left,
      y: PLOT.top,
      width: PLOT.right - PLOT.left,
      height: PLOT.bottom - PLOT.top,
    };
    const levelsM = ticks(this.lowestM, this.highestM, 8);
    const marksKm = ticks(0, lengthM / 1000, 12);
    const belowSea = ground.map(({ distanceM, heightM }) => ({
      distanceM,
      heightM: Math.min(heightM, bulgeM(section, distanceM)),
    }));
    const plotted = [
      this.solid(ground, { ...STYLES.ground, id: 'terrain' }),
      this.solid(belowSea, STYLES.earth),
      ...levelsM.map((levelM) =>
        tag('polyline', { points: this.points(this.level(levelM)), ...STYLES.grid }),
      ),
      ...marksKm.map((km) =>
        tag('path', { d: `M${this.x(1000 * km)} ${PLOT.top}V${PLOT.bottom}`, ...STYLES.grid }),
      ),
      tag('polygon', { id: 'fresnel-zone', points: this.points(this.zone), ...STYLES.fresnel }),
      tag('polyline', { id: 'direct-ray', points: this.points([tx, rx]), ...STYLES.direct }),
      horizons
        ? tag(
            'g',
            { id: 'horizons' },
            this.horizon(tx, horizons.tx) + this.horizon(rx, horizons.rx),
          )
        : '',
      ...this.edges.map((edge) => edgeMark(this.x(edge.distanceM), this.y(edge.heightM) - 7)),
      this.mast(ground[0], tx),
      this.mast(ground[ground.length - 1], rx),
    ];
    const stretch = Number(
      ((this.y(0) - this.y(lengthM)) / (this.x(lengthM) - this.x(0))).toPrecision(2),
    );
    const middle = { 'text-anchor': 'middle', fill: GREY };
    return [
      tag('clipPath', { id: 'plot' }, tag('rect', frame)),
      tag('g', { 'clip-path': 'url(#plot)' }, plotted.join('\n')),
      tag('rect', { ...frame, fill: 'none', stroke: GREY }),
      ...levelsM.map((levelM) =>
        label(PLOT.left - 8, this.y(levelM) + 4, `${levelM}`, { 'text-anchor': 'end', fill: GREY }),
      ),
      ...marksKm.map((km) => label(this.x(1000 * km), PLOT.bottom + 18, `${km}`, middle)),
      label(
        (PLOT.left + PLOT.right) / 2,
        PLOT.bottom + 38,
        `Distance from A, km (heights are stretched ${stretch} times)`,
        middle,
      ),
      label(0, 0, 'Height above sea level, m', {
        ...middle,
        transform: `translate(24 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)`,
      }),
    ];
  }

  private x(distanceM: number): number {
    const width = PLOT.right - PLOT.left - 2 * INSET;
    return Number((PLOT.left + INSET + (width * distanceM) / this.section.lengthM).toFixed(2));
  }

  private y(heightM: number): number {
    const share = (heightM - this.lowestM) / (this.highestM - this.lowestM);
    return Number((PLOT.bottom - share * (PLOT.bottom - PLOT.top)).toFixed(2));
  }

  private points(points: PathPoint[]): string {
    return points
      .map(({ distanceM, heightM }) => `${this.x(distanceM)},${this.y(heightM)}`)
      .join(' ');
  }

  private along(heightAtM: (distanceM: number) => number): PathPoint[] {
    return this.stationsM.map((distanceM) => ({ distanceM, heightM: heightAtM(distanceM) }));
  }

  /** One height above sea level, which curves with the earth. */
  private level(heightM: number): PathPoint[] {
    return this.along((distanceM) => heightM + bulgeM(this.section, distanceM));
  }

  /** Everything under a line, continued level to the frame and beyond it. */
  private solid(top: PathPoint[], style: Attributes): string {
    const [left, right, bottom] = [PLOT.left - 2, PLOT.right + 2, PLOT.bottom + 2];
    const [first, last] = [top[0], top[top.length - 1]].map(({ heightM }) => this.y(heightM));
    const points = `${left},${bottom} ${left},${first} ${this.points(top)} ${right},${last} ${right},${bottom}`;
    return tag('polygon', { points, ...style });
  }

  private horizon(antenna: PathPoint, crest: PathPoint): string {
    return (
      tag('polyline', { points: this.points([antenna, crest]), ...STYLES.horizon }) +
      tag('circle', {
        cx: this.x(crest.distanceM),
        cy: this.y(crest.heightM),
        ...STYLES.horizonPoint,
      })
    );
  }

  private mast(foot: PathPoint, top: PathPoint): string {
    return (
      tag('polyline', { points: this.points([foot, top]), stroke: INK, 'stroke-width': 2 }) +
      tag('circle', { cx: this.x(top.distanceM), cy: this.y(top.heightM), r: 3.5 })
    );
  }
}
