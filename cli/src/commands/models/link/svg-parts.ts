// The layout, styles and elements of the link's picture.

export type Attributes = Record<string, string | number>;

export const WIDTH = 1100;
export const HEIGHT = 660;
export const PLOT = { left: 76, right: WIDTH - 36, top: 112, bottom: 480 };
/** Keeps the masts off the frame. */
export const INSET = 14;
export const INK = '#1c2430';
export const GREY = '#5b6573';

export const STYLES = {
  ground: { fill: '#d9cfb8', stroke: '#6f5f3e', 'stroke-width': 1.1, 'stroke-linejoin': 'round' },
  earth: { fill: '#b4c9d6' },
  fresnel: { fill: '#2f7ed8', 'fill-opacity': 0.2, stroke: '#2f7ed8', 'stroke-width': 0.6 },
  direct: { fill: 'none', stroke: '#1659a8', 'stroke-width': 1.4 },
  horizon: { fill: 'none', stroke: '#d1480f', 'stroke-width': 1.4, 'stroke-dasharray': '7 4' },
  horizonPoint: { r: 4, fill: '#d1480f', stroke: 'white' },
  edge: { fill: INK },
  grid: { fill: 'none', stroke: INK, 'stroke-opacity': 0.12 },
};

/** A triangle that points down at this place. */
export function edgeMark(x: number, y: number): string {
  return tag('path', { d: `M${x} ${y}l-4.5 -8h9z`, ...STYLES.edge });
}

export function label(x: number, y: number, text: string, style: Attributes = {}): string {
  return tag('text', { x, y, ...style }, escapeText(text));
}

export function tag(name: string, attributes: Attributes, content?: string): string {
  const list = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${value}"`)
    .join('');
  return content === undefined ? `<${name}${list}/>` : `<${name}${list}>${content}</${name}>`;
}

export function svgDocument(width: number, height: number, title: string, body: string[]): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'font-family': 'Inter, Helvetica, Arial, sans-serif',
    'font-size': 13,
    fill: INK,
  };
  const page = [tag('title', {}, escapeText(title)), tag('rect', { width, height, fill: 'white' })];
  return `${tag('svg', root, `\n${[...page, ...body].join('\n')}\n`)}\n`;
}

function escapeText(text: string): string {
  // XML has no way to write these characters.
  const legal = text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, ' ');
  return legal.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
