// From a cluster's coverage to the boundary of its PPA.
import type { GeoShape, Lease, Ppa, PpaRequested } from '@breakwater/contracts';
import {
  areaKm2,
  distanceToShapeM,
  intersectShapes,
  polygonsOf,
  shapeCovers,
  subtractShape,
  uniteShapes,
  type Shape,
} from '@breakwater/geo/shapes';
import { positionOf } from '../protected-grant.ts';
import { shapeToMessage } from '../shapes.ts';
import type { Cluster } from './cluster.ts';
import { shapeOf } from './in-force.ts';
import { hasArea, shapesOverlap, standingPpas } from './territory.ts';
import { refuse, type LicenseSituation, type Refused, type Verdict } from './verdict.ts';

/** With a claim of 20,000 vertices and the cluster, the event stays within NATS's 1 MB. */
const MAX_VERTICES = 25_000;

/** The -96 dBm contour round a cluster's radios (TS-0112 R2-PAL-02 and R2-PAL-04). */
export interface Coverage {
  shape: Shape;
  region?: string;
  /** Of the cluster's `basis`. */
  digest: string;
}

export function decidePpa(
  { licenses, nowMs }: LicenseSituation,
  { ppaId, palIds, cbsdIds, claimed }: PpaRequested,
  cluster: Cluster,
  coverage: Coverage,
): Verdict {
  const largest = largestAllowed(cluster, coverage);
  const shape = claimed ? acceptClaim(ppaId, claimed, largest) : onePiece(ppaId, cluster, largest);
  if ('refusal' in shape) return shape;
  const rival = standingPpas(licenses, palIds, nowMs).find(
    (other) => other.ppaId !== ppaId && shapesOverlap(shape, shapeOf(other.shape!)),
  );
  if (rival)
    return refuse('R2-SPU-06', rival.ppaId, `It overlaps PPA ${rival.ppaId}, on the same PAL`);

  const { userId, sites } = cluster;
  const leaseIds = leasesUsed(cluster, palIds, shape).map(({ leaseId }) => leaseId);
  const ppa = {
    ppaId,
    palIds,
    cbsdIds,
    shape: shapeToMessage(shape),
    // Whole seconds, as peers are told, and never ahead of a replica whose clock is a little slow.
    beginsAtMs: licenses.tables.ppas.get(ppaId)?.ppa!.beginsAtMs ?? nowMs - (nowMs % 1000) - 1000,
    region: coverage.region,
    terminated: false,
    derivation: { userId, leaseIds, claimed, sites, idleCbsdIds: [], digest: coverage.digest },
  };
  return refuseSize(ppaId, shape) ?? { events: [{ $case: 'ppaRegistered', value: { ppa } }] };
}

/**
 * The daily review cannot ask the holder for a better request, so it cuts where `decidePpa` refuses:
 * a claim to the new maximum, and any growth at other PPAs. The result may be in pieces, or empty.
 */
export function decideRedrawing(
  { licenses, nowMs }: LicenseSituation,
  before: Ppa,
  cluster: Cluster,
  coverage: Coverage,
): Verdict {
  const { claimed } = before.derivation!;
  const largest = largestAllowed(cluster, coverage);
  const wanted = claimed
    ? intersectShapes(shapeOf(claimed), largest)
    : uniteShapes(occupiedPieces(cluster, largest).map(({ piece }) => piece));
  const others = standingPpas(licenses, before.palIds, nowMs)
    .filter(({ ppaId }) => ppaId !== before.ppaId)
    .map((other) => shapeOf(other.shape!));
  const shape = subtractShape(wanted, { type: 'GeometryCollection', geometries: others });

  const counted = new Set(cluster.radios.map(({ cbsdId }) => cbsdId));
  const ppa = {
    ...before,
    shape: shapeToMessage(shape),
    region: coverage.region ?? before.region,
    derivation: {
      ...before.derivation!,
      sites: cluster.sites,
      idleCbsdIds: before.cbsdIds.filter((cbsdId) => !counted.has(cbsdId)),
      digest: coverage.digest,
    },
  };
  return refuseSize(ppa.ppaId, shape) ?? { events: [{ $case: 'ppaRedrawn', value: { ppa } }] };
}

/** TS-0112 R1-SPU-02 and R0-SGN-04 c. */
function largestAllowed({ territory }: Cluster, coverage: Coverage): Shape {
  return intersectShapes(coverage.shape, uniteShapes([...territory.values()]));
}

function acceptClaim(ppaId: string, claimed: GeoShape, largest: Shape): Shape | Refused {
  const claim = uniteShapes([shapeOf(claimed)]);
  if (!hasArea(claim)) return refuse('R1-SPU-01', ppaId, 'The claimed contour encloses no area');
  if (claim.coordinates.length > 1) {
    const reason = `The claimed contour is in ${claim.coordinates.length} pieces; ask for one PPA for each`;
    return refuse('R2-SPU-04 f', ppaId, reason);
  }
  const excess = subtractShape(claim, largest);
  if (!hasArea(excess)) return intersectShapes(claim, largest);
  const [lonDeg, latDeg] = excess.coordinates[0][0][0];
  const reason = `The claimed contour leaves the largest allowed one by ${areaKm2(excess).toPrecision(3)} km², as at latitude ${latDeg.toFixed(5)}, longitude ${lonDeg.toFixed(5)}`;
  const { refusal } = refuse('R1-SPU-01', ppaId, reason);
  return { refusal: { ...refusal, point: { latDeg, lonDeg } } };
}

function onePiece(ppaId: string, cluster: Cluster, largest: Shape): Shape | Refused {
  const pieces = occupiedPieces(cluster, largest);
  if (pieces.length === 1) return pieces[0].piece;
  if (pieces.length === 0)
    return refuse(
      'R2-PAL-02',
      ppaId,
      'The radios reach -96 dBm/10 MHz nowhere in the licensed area',
    );
  const [first, second] = pieces.map(({ cbsdId }) => cbsdId);
  const reason = `The contour is in ${pieces.length} pieces, with ${first} in one and ${second} in another; ask for one PPA for each`;
  return refuse('R2-SPU-04 f', ppaId, reason);
}

/**
 * The pieces of a shape that are nearest to some radio, each with one such radio. The rest are
 * scraps that a winding county line has cut off.
 */
function occupiedPieces({ radios }: Cluster, shape: Shape): { piece: Shape; cbsdId: string }[] {
  const pieces = polygonsOf(shape)
    .map((coordinates): Shape => ({ type: 'Polygon', coordinates }))
    .filter(hasArea);
  const occupants = new Map<Shape, string>();
  for (const { cbsdId, registration } of pieces.length > 0 ? radios : []) {
    const distancesM = pieces.map((piece) => distanceToShapeM(piece, positionOf(registration!)));
    const nearest = pieces[distancesM.indexOf(Math.min(...distancesM))];
    if (!occupants.has(nearest)) occupants.set(nearest, cbsdId);
  }
  return [...occupants].map(([piece, cbsdId]) => ({ piece, cbsdId }));
}

/** A PPA ends with any lease that it names, so it names none that lies elsewhere. */
function leasesUsed({ leases, sites }: Cluster, palIds: string[], shape: Shape): Lease[] {
  const isUsed = ({ area }: Lease): boolean =>
    !area ||
    shapesOverlap(shape, shapeOf(area)) ||
    sites.some(({ position }) => shapeCovers(shapeOf(area), position!));
  const needed = palIds.flatMap((palId) => {
    const ofPal = leases.filter((lease) => lease.palIds.includes(palId));
    const used = ofPal.filter(isUsed);
    return used.length > 0 ? used : ofPal;
  });
  return [...new Set(needed)];
}

function refuseSize(ppaId: string, shape: Shape): Refused | undefined {
  const count = polygonsOf(shape).flatMap((rings) => rings.flat()).length;
  if (count <= MAX_VERTICES) return undefined;
  const reason = `The boundary has ${count} vertices, and the limit is ${MAX_VERTICES}; claim a simpler one, or divide the cluster`;
  return refuse('R2-SPU-04', ppaId, reason);
}
