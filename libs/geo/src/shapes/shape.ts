// Shapes as in GeoJSON (RFC 7946): longitude first, and edges straight in longitude and latitude.
// An edge goes the short way round, so a ring may cross the antimeridian. It may not circle a pole.
// Shapes are indexed on first use, so never change one.

import type { LatLon } from '../geodesic.ts';

/** Longitude, then latitude, in degrees. */
export type Position = readonly [number, number];
/** Closed or not, and in either direction. */
export type Ring = readonly Position[];

export interface Point {
  type: 'Point';
  coordinates: Position;
}

export interface Polygon {
  type: 'Polygon';
  /** The outer ring, then its holes. */
  coordinates: readonly Ring[];
}

export interface MultiPolygon {
  type: 'MultiPolygon';
  coordinates: readonly (readonly Ring[])[];
}

export interface GeometryCollection {
  type: 'GeometryCollection';
  geometries: readonly Shape[];
}

export type Shape = Point | Polygon | MultiPolygon | GeometryCollection;

/** Each polygon of a shape, as its outer ring followed by its holes. */
export function polygonsOf(shape: Shape): readonly (readonly Ring[])[] {
  switch (shape.type) {
    case 'Point':
      return [];
    case 'Polygon':
      return [shape.coordinates];
    case 'MultiPolygon':
      return shape.coordinates;
    case 'GeometryCollection':
      return shape.geometries.flatMap(polygonsOf);
  }
}

/** The parts of a shape that are single points. */
export function pointsOf(shape: Shape): LatLon[] {
  if (shape.type === 'GeometryCollection') return shape.geometries.flatMap(pointsOf);
  if (shape.type !== 'Point') return [];
  return [{ latDeg: shape.coordinates[1], lonDeg: shape.coordinates[0] }];
}
