// The part of OGC KML 2.2 that zone files use: placemarks with data, points, lines and polygons.

import { shapeBounds, type Position, type Ring, type Shape } from '@breakwater/geo/shapes';
import { quote, readKmlDocument, ZoneFileError } from './kml-document.ts';
import type { XmlElement } from './kml-document.ts';

export interface Placemark {
  /** Empty if the placemark has none. */
  name: string;
  /** Extended data, by field name in lower case. */
  data: Map<string, string>;
  shape: Shape;
  /** The file and the placemark, to begin an error message with. */
  where: string;
}

const OTHER_GEOMETRIES = ['LineString', 'LinearRing', 'Model', 'Track', 'MultiTrack'];
/** KML allows no space beside a comma, but files edited by hand have them. */
const TUPLE = /([-+.\deE]+)\s*,\s*([-+.\deE]+)(?:\s*,\s*[-+.\deE]+)?(?:\s+|$)/y;

/** Every placemark of a KML or KMZ file. One that is not a point or an area is an error. */
export function parsePlacemarks(bytes: Uint8Array, fileName: string): Placemark[] {
  return placemarksIn(readKmlDocument(bytes, fileName), fileName).map((element, index) => {
    const name = textOf(children(element, 'name')[0]);
    const where = `${fileName}: placemark ${name ? quote(name) : index + 1}`;
    return { name, where, data: readData(element, where), shape: readShape(element, where) };
  });
}

/** Every LineString of a KML or KMZ file. A placemark without one is an error. */
export function parseLines(bytes: Uint8Array, fileName: string): Position[][] {
  const linesIn = (parent: XmlElement): XmlElement[] => [
    ...children(parent, 'LineString'),
    ...children(parent, 'MultiGeometry').flatMap(linesIn),
  ];
  return placemarksIn(readKmlDocument(bytes, fileName), fileName).flatMap((element, index) => {
    const where = `${fileName}: placemark ${index + 1}`;
    const lines = linesIn(element).map((line) => readPositions(line, where));
    if (lines.length > 0 && lines.every((line) => line.length >= 2)) return lines;
    throw new ZoneFileError(`${where}: expected a LineString of at least two positions`);
  });
}

function placemarksIn(container: XmlElement, fileName: string): XmlElement[] {
  if (children(container, 'NetworkLink').length > 0) {
    throw new ZoneFileError(`${fileName}: links to other files (NetworkLink) are not followed`);
  }
  const nested = [...children(container, 'Document'), ...children(container, 'Folder')];
  return [
    ...children(container, 'Placemark'),
    ...nested.flatMap((inner) => placemarksIn(inner, fileName)),
  ];
}

function readData(placemark: XmlElement, where: string): Map<string, string> {
  const data = new Map<string, string>();
  const add = (field: XmlElement, value: string): void => {
    const name = typeof field['@name'] === 'string' ? field['@name'].trim() : '';
    if (name && (data.get(name.toLowerCase()) ?? value) !== value) {
      throw new ZoneFileError(`${where}: the field ${quote(name)} has two different values`);
    }
    data.set(name.toLowerCase(), value);
  };
  for (const field of children(placemark, 'ExtendedData', 'Data')) {
    add(field, textOf(children(field, 'value')[0]));
  }
  // GIS programs save the same fields in this typed form.
  for (const field of children(placemark, 'ExtendedData', 'SchemaData', 'SimpleData')) {
    add(field, textOf(field));
  }
  return data;
}

function readShape(placemark: XmlElement, where: string): Shape {
  const parts = readParts(placemark, where);
  if (parts.length === 0) throw new ZoneFileError(`${where}: has no Point or Polygon`);
  const shape = joinShapes(parts);
  try {
    shapeBounds(shape);
  } catch (cause) {
    throw new ZoneFileError(`${where}: coordinates: ${(cause as Error).message}`, { cause });
  }
  return shape;
}

/** Several shapes as the simplest one that holds them all. */
export function joinShapes(parts: Shape[]): Shape {
  if (parts.length === 1) return parts[0];
  return parts.every((part) => part.type === 'Polygon')
    ? { type: 'MultiPolygon', coordinates: parts.map((part) => part.coordinates) }
    : { type: 'GeometryCollection', geometries: parts };
}

function readParts(parent: XmlElement, where: string): Shape[] {
  const other = OTHER_GEOMETRIES.find((tag) => children(parent, tag).length > 0);
  if (other) throw new ZoneFileError(`${where}: a ${other} is neither a point nor an area`);
  return [
    ...children(parent, 'Point').map((point) => readPoint(point, where)),
    ...children(parent, 'Polygon').map((polygon) => readPolygon(polygon, where)),
    ...children(parent, 'MultiGeometry').flatMap((multi) => readParts(multi, where)),
  ];
}

function readPoint(point: XmlElement, where: string): Shape {
  const positions = readPositions(point, where);
  if (positions.length === 1) return { type: 'Point', coordinates: positions[0] };
  throw new ZoneFileError(
    `${where}: coordinates: a Point has one position, not ${positions.length}`,
  );
}

function readPolygon(polygon: XmlElement, where: string): Shape {
  const rings = (boundary: string): Ring[] =>
    children(polygon, boundary, 'LinearRing').map((ring) => readPositions(ring, where));
  const outer = rings('outerBoundaryIs');
  if (outer.length !== 1) {
    throw new ZoneFileError(`${where}: a Polygon has one outerBoundaryIs, not ${outer.length}`);
  }
  return { type: 'Polygon', coordinates: [...outer, ...rings('innerBoundaryIs')] };
}

function readPositions(geometry: XmlElement, where: string): Position[] {
  const text = children(geometry, 'coordinates').map(textOf).join(' ').trim();
  const positions: Position[] = [];
  for (let at = 0; at < text.length; at = TUPLE.lastIndex) {
    TUPLE.lastIndex = at;
    const match = TUPLE.exec(text);
    const lonDeg = Number(match?.[1]);
    const latDeg = Number(match?.[2]);
    if (!(Math.abs(lonDeg) <= 360 && Math.abs(latDeg) <= 90)) {
      const [tuple] = text.slice(at, at + 100).split(/\s/);
      throw new ZoneFileError(
        `${where}: coordinates: ${quote(tuple)} is not longitude,latitude[,altitude] in degrees`,
      );
    }
    positions.push([lonDeg, latDeg]);
  }
  return positions;
}

/** The elements at a path of tag names below an element. */
function children(parent: XmlElement, ...path: string[]): XmlElement[] {
  return path.reduce(
    (found, tag) => found.flatMap((element) => (element[tag] as XmlElement[] | undefined) ?? []),
    [parent],
  );
}

function textOf(element: XmlElement | undefined): string {
  const text = element?.['#text'];
  return typeof text === 'string' ? text.trim() : '';
}
