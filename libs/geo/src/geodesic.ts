// Geodesics on the WGS84 ellipsoid. Equation numbers are those of T. Vincenty, "Direct and inverse
// solutions of geodesics on the ellipsoid with application of nested equations", Survey Review 23
// (1975).

export interface LatLon {
  latDeg: number;
  lonDeg: number;
}

/** Bearings are clockwise from true north, in [0, 360). */
export interface GeodesicSpan {
  distanceKm: number;
  bearingDeg: number;
  /** From the far end toward the start. */
  backBearingDeg: number;
}

export interface GeodesicEnd extends LatLon {
  backBearingDeg: number;
}

const EQUATORIAL_RADIUS_KM = 6378.137;
const FLATTENING = 1 / 298.257223563;
const POLAR_RADIUS_KM = (1 - FLATTENING) * EQUATORIAL_RADIUS_KM;
const SECOND_ECCENTRICITY_SQUARED = (EQUATORIAL_RADIUS_KM / POLAR_RADIUS_KM) ** 2 - 1;
const RAD_PER_DEG = Math.PI / 180;
const TOLERANCE_RAD = 1e-12;
const MAX_ITERATIONS = 200;

/** The shortest path between two points. Identical points give a distance and bearings of 0. */
export function geodesicInverse(from: LatLon, to: LatLon): GeodesicSpan {
  const span = { distanceKm: 0, bearingDeg: 0, backBearingDeg: 0 };
  return geodesicInverseInto(span, from.latDeg, from.lonDeg, to.latDeg, to.lonDeg);
}

/** The point at a distance along an initial bearing. */
export function geodesicDirect(from: LatLon, bearingDeg: number, distanceKm: number): GeodesicEnd {
  const ray = new GeodesicRay().aim(from.latDeg, from.lonDeg, bearingDeg).moveTo(distanceKm);
  return { latDeg: ray.latDeg, lonDeg: ray.lonDeg, backBearingDeg: ray.backBearingDeg };
}

/** `geodesicInverse` without allocation: fills and returns `span`. */
export function geodesicInverseInto(
  span: GeodesicSpan,
  fromLatDeg: number,
  fromLonDeg: number,
  toLatDeg: number,
  toLonDeg: number,
): GeodesicSpan {
  checkPosition(fromLatDeg, fromLonDeg);
  checkPosition(toLatDeg, toLonDeg);
  const tanFrom = (1 - FLATTENING) * Math.tan(fromLatDeg * RAD_PER_DEG);
  const cosFrom = 1 / Math.sqrt(1 + tanFrom * tanFrom);
  const sinFrom = tanFrom * cosFrom;
  const tanTo = (1 - FLATTENING) * Math.tan(toLatDeg * RAD_PER_DEG);
  const cosTo = 1 / Math.sqrt(1 + tanTo * tanTo);
  const sinTo = tanTo * cosTo;
  const lonGap = wrapLongitudeDeg(toLonDeg - fromLonDeg) * RAD_PER_DEG;

  let sphereGap = lonGap; // (13)
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const sinGap = Math.sin(sphereGap);
    const cosGap = Math.cos(sphereGap);
    const east = cosTo * sinGap;
    const north = cosFrom * sinTo - sinFrom * cosTo * cosGap;
    const sinArc = Math.sqrt(east * east + north * north); // (14)
    const cosArc = sinFrom * sinTo + cosFrom * cosTo * cosGap; // (15)
    if (sinArc === 0 || (lonGap === 0 && fromLatDeg === toLatDeg)) {
      if (cosArc < 0) break;
      span.distanceKm = span.bearingDeg = span.backBearingDeg = 0;
      return span;
    }
    const arc = Math.atan2(sinArc, cosArc); // (16)
    const sinAzimuth = (cosFrom * east) / sinArc; // (17)
    const cosSqAzimuth = 1 - sinAzimuth * sinAzimuth;
    // (18); along the equator the term has no effect.
    const cosMid = cosSqAzimuth > 0 ? cosArc - (2 * sinFrom * sinTo) / cosSqAzimuth : 0;
    const nextGap = lonGap + longitudeExcess(sinAzimuth, arc, sinArc, cosArc, cosMid);
    if (Math.abs(nextGap - sphereGap) <= TOLERANCE_RAD) {
      const uSq = cosSqAzimuth * SECOND_ECCENTRICITY_SQUARED;
      const shortening = arcCorrection(seriesB(uSq), sinArc, cosArc, cosMid);
      span.distanceKm = POLAR_RADIUS_KM * seriesA(uSq) * (arc - shortening); // (19)
      // (20), (21), from the last and best estimate: it matters on paths of a few metres.
      const sinLast = Math.sin(nextGap);
      const cosLast = Math.cos(nextGap);
      span.bearingDeg = compassDeg(cosTo * sinLast, cosFrom * sinTo - sinFrom * cosTo * cosLast);
      span.backBearingDeg = compassDeg(
        -cosFrom * sinLast,
        sinFrom * cosTo - cosFrom * sinTo * cosLast,
      );
      return span;
    }
    sphereGap = nextGap;
  }
  throw new RangeError(
    `No geodesic from ${fromLatDeg}, ${fromLonDeg} to ${toLatDeg}, ${toLonDeg}: ` +
      "the points are nearly antipodal, where Vincenty's method does not converge",
  );
}

/** `geodesicDirect` without allocation: aim once, then move to any number of distances. */
export class GeodesicRay implements GeodesicEnd {
  latDeg = NaN;
  /** In [-180, 180]. */
  lonDeg = NaN;

  private startLonDeg = NaN;
  private sinStart = NaN;
  private cosStart = NaN;
  private sinBearing = NaN;
  private cosBearing = NaN;
  private sinAzimuth = NaN;
  private sinDoubleStartArc = NaN;
  private cosDoubleStartArc = NaN;
  private kmPerRad = NaN;
  private correctionScale = NaN;
  private southwardAtEnd = NaN;

  aim(latDeg: number, lonDeg: number, bearingDeg: number): this {
    checkPosition(latDeg, lonDeg);
    if (!Number.isFinite(bearingDeg)) throw new RangeError(`Not a bearing: ${bearingDeg}`);
    const tanStart = (1 - FLATTENING) * Math.tan(latDeg * RAD_PER_DEG);
    this.startLonDeg = lonDeg;
    this.cosStart = 1 / Math.sqrt(1 + tanStart * tanStart);
    this.sinStart = tanStart * this.cosStart;
    this.sinBearing = Math.sin(bearingDeg * RAD_PER_DEG);
    this.cosBearing = Math.cos(bearingDeg * RAD_PER_DEG);
    // (1), by the double-angle identities. No double has a cosine of exactly 0.
    const norm = tanStart * tanStart + this.cosBearing * this.cosBearing;
    this.sinDoubleStartArc = (2 * tanStart * this.cosBearing) / norm;
    this.cosDoubleStartArc = (this.cosBearing * this.cosBearing - tanStart * tanStart) / norm;
    this.sinAzimuth = this.cosStart * this.sinBearing; // (2)
    const uSq = (1 - this.sinAzimuth * this.sinAzimuth) * SECOND_ECCENTRICITY_SQUARED;
    this.kmPerRad = POLAR_RADIUS_KM * seriesA(uSq);
    this.correctionScale = seriesB(uSq);
    return this;
  }

  moveTo(distanceKm: number): this {
    if (!Number.isFinite(distanceKm)) throw new RangeError(`Not a distance: ${distanceKm}`);
    const firstArc = distanceKm / this.kmPerRad;
    let arc = firstArc;
    let sinArc = 0;
    let cosArc = 1;
    let cosMid = 1;
    // Each pass shrinks the error at least 500 times, so the bound is never the reason to stop.
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      sinArc = Math.sin(arc);
      cosArc = Math.cos(arc);
      cosMid = this.cosDoubleStartArc * cosArc - this.sinDoubleStartArc * sinArc; // (5)
      const nextArc = firstArc + arcCorrection(this.correctionScale, sinArc, cosArc, cosMid); // (7)
      if (Math.abs(nextArc - arc) <= TOLERANCE_RAD) break;
      arc = nextArc;
    }
    const { sinStart, cosStart, cosBearing, sinAzimuth } = this;
    const southward = sinStart * sinArc - cosStart * cosArc * cosBearing;
    const lat = Math.atan2(
      sinStart * cosArc + cosStart * sinArc * cosBearing,
      (1 - FLATTENING) * Math.sqrt(sinAzimuth * sinAzimuth + southward * southward),
    ); // (8)
    const sphereGap = Math.atan2(
      sinArc * this.sinBearing,
      cosStart * cosArc - sinStart * sinArc * cosBearing,
    ); // (9)
    const lonGap = sphereGap - longitudeExcess(sinAzimuth, arc, sinArc, cosArc, cosMid);
    this.latDeg = lat / RAD_PER_DEG;
    this.lonDeg = wrapLongitudeDeg(this.startLonDeg + lonGap / RAD_PER_DEG);
    this.southwardAtEnd = southward;
    return this;
  }

  /** From the present point toward the start, by (12). */
  get backBearingDeg(): number {
    return compassDeg(-this.sinAzimuth, this.southwardAtEnd);
  }
}

/** The same meridian in [-180, 180]. Values already there keep every bit. */
export function wrapLongitudeDeg(lonDeg: number): number {
  return lonDeg >= -180 && lonDeg <= 180 ? lonDeg : lonDeg - 360 * Math.round(lonDeg / 360);
}

export function checkPosition(latDeg: number, lonDeg: number): void {
  if (Math.abs(latDeg) <= 90 && Math.abs(lonDeg) <= 360) return;
  throw new RangeError(`Not a position on Earth: latitude ${latDeg}, longitude ${lonDeg}`);
}

function compassDeg(east: number, north: number): number {
  return (Math.atan2(east, north) / RAD_PER_DEG + 360) % 360;
}

/** (3) */
function seriesA(uSq: number): number {
  return 1 + (uSq / 16384) * (4096 + uSq * (-768 + uSq * (320 - 175 * uSq)));
}

/** (4) */
function seriesB(uSq: number): number {
  return (uSq / 1024) * (256 + uSq * (-128 + uSq * (74 - 47 * uSq)));
}

/** (6); `cosMid` is the cosine of twice the arc from the equator to the midpoint. */
function arcCorrection(b: number, sinArc: number, cosArc: number, cosMid: number): number {
  const midSq = cosMid * cosMid;
  const third = (b / 6) * cosMid * (4 * sinArc * sinArc - 3) * (4 * midSq - 3);
  return b * sinArc * (cosMid + (b / 4) * (cosArc * (2 * midSq - 1) - third));
}

/** (10), (11): longitude on the auxiliary sphere less longitude on the ellipsoid. */
function longitudeExcess(
  sinAzimuth: number,
  arc: number,
  sinArc: number,
  cosArc: number,
  cosMid: number,
): number {
  const cosSq = 1 - sinAzimuth * sinAzimuth;
  const c = (FLATTENING / 16) * cosSq * (4 + FLATTENING * (4 - 3 * cosSq));
  const series = arc + c * sinArc * (cosMid + c * cosArc * (2 * cosMid * cosMid - 1));
  return (1 - c) * FLATTENING * sinAzimuth * series;
}
