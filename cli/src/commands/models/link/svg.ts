import { climateName } from '../climates.ts';
import { fixed } from '../report.ts';
import { placeText } from '../terrain-source.ts';
import type { LinkAnalysis } from './analysis.ts';
import { Chart } from './chart.ts';
import { clearanceSentence, linkTitle } from './report.ts';
import {
  edgeMark,
  GREY,
  HEIGHT,
  label,
  PLOT,
  STYLES,
  svgDocument,
  tag,
  WIDTH,
} from './svg-parts.ts';

/** The path from the side, with the earth's curve and straight rays. */
export function linkSvg(link: LinkAnalysis): string {
  const { notice } = link.source;
  const chart = new Chart(link);
  const body = [
    label(PLOT.left, 36, linkTitle(link), { 'font-size': 20, 'font-weight': 'bold' }),
    label(PLOT.left, 58, clearanceSentence(link.section), { fill: GREY }),
    ...endLabels(link),
    ...chart.draw(),
    ...legend(link),
    ...lossCells(link),
    notice ? label(PLOT.left, HEIGHT - 14, notice, { fill: '#b3261e', 'font-weight': 'bold' }) : '',
  ];
  return svgDocument(WIDTH, HEIGHT, [linkTitle(link), notice].filter(Boolean).join('. '), body);
}

function endLabels({ tx, rx, path }: LinkAnalysis): string[] {
  const { txHeightM, rxHeightM } = path.conditions;
  return [
    label(PLOT.left, PLOT.top - 10, `A: ${placeText(tx)}, ${fixed(txHeightM, 1)} m above ground`, {
      'font-weight': 'bold',
    }),
    label(PLOT.right, PLOT.top - 10, `B: ${placeText(rx)}, ${fixed(rxHeightM, 1)} m above ground`, {
      'font-weight': 'bold',
      'text-anchor': 'end',
    }),
  ];
}

function legend({ section, vogler }: LinkAnalysis): string[] {
  const box = { x: 0, y: -6, width: 26, height: 12 };
  const entries = [
    [tag('rect', { ...box, ...STYLES.ground }), 'Terrain'],
    [tag('rect', { ...box, ...STYLES.earth }), 'Below sea level'],
    [tag('path', { d: 'M0 0h26', ...STYLES.direct }), 'Direct ray'],
    [tag('rect', { ...box, ...STYLES.fresnel }), 'First Fresnel zone'],
  ];
  if (section.horizons) {
    entries.push([
      tag('path', { d: 'M0 0h22', ...STYLES.horizon }) +
        tag('circle', { cx: 22, ...STYLES.horizonPoint }),
      'Horizon',
    ]);
  }
  if (vogler.edges.length > 0) entries.push([edgeMark(18, 4), "Vogler's knife edge"]);
  let x = PLOT.left;
  return entries.map(([symbol, name]) => {
    const entry = tag(
      'g',
      { transform: `translate(${x} ${PLOT.bottom + 62})` },
      symbol + label(34, 4, name),
    );
    x += 64 + 7 * name.length;
    return entry;
  });
}

function lossCells(link: LinkAnalysis): string[] {
  const { path, hybrid, vogler } = link;
  const cells: [string, number][] = [
    ['Free space', link.freeSpaceDb],
    ['ITM median', path.medianDb()],
    ['ITM mean', path.meanDb()],
    [`eHata, ${link.region.toLowerCase()}`, link.ehata.medianDb],
    ['Hybrid median', hybrid.medianDb()],
    ['Longley-Rice 1968', link.longleyRice.medianDb],
    [
      vogler.converged ? 'Vogler' : 'Vogler, NOT CONVERGED',
      link.freeSpaceDb + vogler.attenuationDb,
    ],
  ];
  const top = PLOT.bottom + 84;
  const facts = [
    `Climate ${climateName(path.conditions.climate)}`,
    `effective earth radius ${fixed(link.section.earthRadiusM / 1000, 0)} km`,
    `ITM's ${path.itm.regime} formula, warning level ${path.warning}`,
    `hybrid with B at ${hybrid.itmPath.conditions.rxHeightM} m`,
    ...(link.buildingDb > 0 ? [`${fixed(link.buildingDb, 0)} dB of building loss included`] : []),
  ];
  return [
    tag('path', { d: `M${PLOT.left} ${top}H${PLOT.right}`, ...STYLES.grid }),
    ...cells.flatMap(([name, lossDb], index) => {
      const x = PLOT.left + 140 * index;
      return [
        label(x, top + 20, name, { fill: GREY }),
        label(x, top + 41, `${fixed(lossDb, 1)} dB`, { 'font-size': 17, 'font-weight': 'bold' }),
      ];
    }),
    label(PLOT.left, top + 63, `${facts.join('; ')}.`, { fill: GREY, 'font-size': 12 }),
  ];
}
