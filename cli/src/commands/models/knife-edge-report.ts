import type { KnifeEdgeLoss } from '@breakwater/propagation/vogler';
import { degrees, fixed } from './report.ts';

/** Vogler's (58) takes an angle for its tangent, which is 1% out here. */
const LARGEST_SMALL_ANGLE_DEG = 10;

export function knifeEdgeJson(loss: KnifeEdgeLoss): object {
  return {
    attenuation_db: loss.attenuationDb,
    field: loss.field,
    converged: loss.converged,
    error_db: Number.isFinite(loss.errorDb) ? loss.errorDb : null,
    order: loss.order,
    edges: loss.edges.map(({ distanceM, heightM, angleRad }) => ({
      distance_m: distanceM,
      height_m: heightM,
      angle_deg: degrees(angleRad),
    })),
    dropped_edges: loss.droppedEdges.map(({ distanceM, heightM }) => ({
      distance_m: distanceM,
      height_m: heightM,
    })),
  };
}

export function knifeEdgeWarnings({ converged, errorDb, order, edges }: KnifeEdgeLoss): string[] {
  const warnings = [];
  if (!converged) {
    const error = Number.isFinite(errorDb) ? `about ${fixed(errorDb)} dB` : 'any amount';
    warnings.push(
      `Vogler's series did not converge by order ${order}; its loss may be out by ${error}`,
    );
  }
  if (edges.some(({ angleRad }) => Math.abs(degrees(angleRad)) > LARGEST_SMALL_ANGLE_DEG)) {
    warnings.push(
      `An edge bends the ray by over ${LARGEST_SMALL_ANGLE_DEG} degrees, and Vogler's method assumes small angles`,
    );
  }
  return warnings;
}

export function countEdges({ edges }: KnifeEdgeLoss): string {
  return edges.length === 1 ? '1 knife edge' : `${edges.length || 'no'} knife edges`;
}
