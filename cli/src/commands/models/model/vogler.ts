import { effectiveRadiusKm, freeSpaceLossDb } from '@breakwater/propagation/longley-rice-1968';
import { knifeEdgeLoss, pickEdges, type PathPoint } from '@breakwater/propagation/vogler';
import { readProfile } from '../files/profile-file.ts';
import { countEdges, knifeEdgeJson, knifeEdgeWarnings } from '../knife-edge-report.ts';
import { degrees, fixed, table, warningLines, type Report } from '../report.ts';
import { decibelTable } from './shared.ts';

export interface VoglerOptions {
  frequencyMhz: number;
  profile?: string;
  stepM?: number;
  txHeightM?: number;
  rxHeightM?: number;
  refractivity: number;
  maxEdges: number;
  order?: number;
  json?: boolean;
}

export async function voglerReport(
  given: [number, number][],
  options: VoglerOptions,
): Promise<Report & { converged: boolean }> {
  const { frequencyMhz } = options;
  const { points, warnings } = await readPath(given, options);
  const loss = knifeEdgeLoss(frequencyMhz, points, { order: options.order });
  const distanceKm = (points[points.length - 1].distanceM - points[0].distanceM) / 1000;
  const freeSpaceDb = freeSpaceLossDb(frequencyMhz, distanceKm);
  const json = {
    model: 'vogler',
    frequency_mhz: frequencyMhz,
    distance_km: distanceKm,
    free_space_db: freeSpaceDb,
    loss_db: freeSpaceDb + loss.attenuationDb,
    ...knifeEdgeJson(loss),
    warnings: [...warnings, ...knifeEdgeWarnings(loss)],
  };
  const place = (edge: PathPoint): string[] => [fixed(edge.distanceM, 1), fixed(edge.heightM, 1)];
  const edgeRows = [
    ...loss.edges.map((edge) => [...place(edge), fixed(degrees(edge.angleRad), 3)]),
    ...loss.droppedEdges.map((edge) => [...place(edge), 'too low to count']),
  ];
  const text = [
    `Vogler 1981: ${countEdges(loss)} in ${fixed(distanceKm)} km at ${frequencyMhz} MHz, ${loss.converged ? 'converged' : 'NOT CONVERGED'} at order ${loss.order}`,
    edgeRows.length > 0
      ? table('', [['Distance, m', 'Height, m', 'Bend, degrees'], ...edgeRows])
      : '',
    decibelTable([
      ['Free space', freeSpaceDb],
      ['Diffraction', loss.attenuationDb],
      ['Loss', json.loss_db],
    ]),
    warningLines(json.warnings),
  ];
  return { json, text, converged: loss.converged };
}

async function readPath(
  given: [number, number][],
  options: VoglerOptions,
): Promise<{ points: PathPoint[]; warnings: string[] }> {
  const { txHeightM, rxHeightM } = options;
  if ((options.profile === undefined) === (given.length === 0)) {
    throw new Error('Give either points as DISTANCE,HEIGHT or --profile');
  }
  if (options.profile === undefined) {
    if ((txHeightM ?? rxHeightM) !== undefined) {
      throw new Error("Without --profile, the first and last points give the antennas' heights");
    }
    return { points: given.map(([distanceM, heightM]) => ({ distanceM, heightM })), warnings: [] };
  }
  if (txHeightM === undefined || rxHeightM === undefined) {
    throw new Error('With --profile, give --tx-height-m and --rx-height-m');
  }
  const profile = await readProfile(options.profile, options.stepM);
  const earthRadiusKm = effectiveRadiusKm(options.refractivity);
  return {
    points: pickEdges(profile, { ...options, txHeightM, rxHeightM, earthRadiusKm }),
    warnings: profile.warnings,
  };
}
