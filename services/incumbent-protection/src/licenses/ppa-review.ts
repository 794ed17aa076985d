import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Ppa } from '@breakwater/contracts';
import {
  decideRedrawing,
  ppaLapse,
  presentBasis,
  presentCluster,
} from '@breakwater/domain/licenses';
import type { Cause } from '@breakwater/event-store';
import { InvalidRequestError } from '@breakwater/runtime';
import { digestOf, type Cover } from './coverage.ts';
import type { Registry } from './registry.ts';

export interface PpaReview {
  redrawn: string[];
  /** These keep their boundaries, and are tried again at the next review. */
  failed: { ppaId: string; reason: string }[];
}

/** TS-0112 R0-SGN-04 a. Injected PPAs were not drawn here, and are left alone. */
export async function reviewPpas(
  registry: Registry,
  cover: Cover,
  cause: Cause,
  signal: AbortSignal,
): Promise<PpaReview> {
  const { licenses, context } = registry;
  await registry.catchUp();
  const review: PpaReview = { redrawn: [], failed: [] };
  for (const ppaId of [...licenses.tables.ppas.keys()]) {
    await yieldToRequests();
    signal.throwIfAborted();
    const ppa = licenses.tables.ppas.get(ppaId)?.ppa;
    const situation = registry.situation();
    if (!ppa?.derivation || ppaLapse(licenses, ppa, situation.nowMs)) continue;
    if (digestOf(presentBasis(situation, ppa)) === ppa.derivation.digest) continue;
    try {
      if (await redraw(registry, cover, ppa, cause, signal)) review.redrawn.push(ppaId);
    } catch (error) {
      if (!(error instanceof InvalidRequestError)) throw error;
      review.failed.push({ ppaId, reason: error.message });
      context.logger.error({ ppaId, reason: error.message }, 'a PPA keeps its old boundary');
    }
  }
  return review;
}

async function redraw(
  registry: Registry,
  cover: Cover,
  ppa: Ppa,
  cause: Cause,
  signal: AbortSignal,
): Promise<boolean> {
  const before = presentCluster(registry.situation(), ppa);
  const coverage =
    'refusal' in before
      ? before
      : await cover({ ppaId: ppa.ppaId, claimed: ppa.derivation!.claimed }, before, signal);
  const events = await registry.decide(cause, (situation) => {
    if ('refusal' in coverage) return coverage;
    // Whatever changed while it was drawn is seen by the next review.
    if (registry.licenses.tables.ppas.get(ppa.ppaId)?.ppa !== ppa) return { events: [] };
    const cluster = presentCluster(situation, ppa);
    if ('refusal' in cluster) return cluster;
    if (digestOf(cluster.basis) !== coverage.digest) return { events: [] };
    return decideRedrawing(situation, ppa, cluster, coverage);
  });
  return events.length > 0;
}
