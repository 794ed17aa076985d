// Open PPA requests are in the log, so any replica can answer one, also after a crash.
import type { PpaRequestState } from '@breakwater/contracts';
import {
  decidePpa,
  refuse,
  verifyCluster,
  type Coverage,
  type LicenseSituation,
  type Refused,
  type Verdict,
} from '@breakwater/domain/licenses';
import { digestOf, type Cover } from './coverage.ts';
import type { Registry } from './registry.ts';

/** After this, a request that another replica took is worked on here too. That is safe. */
const TAKE_OVER_AFTER_MS = 30_000;
/** After this, a request that outages have kept open is refused. */
const GIVE_UP_AFTER_MS = 3_600_000;

/** Returns a step that answers the oldest request that is this replica's to answer. */
export function answerPpaRequests(
  registry: Registry,
  cover: Cover,
): (signal: AbortSignal) => Promise<void> {
  const { licenses, context, takenHere } = registry;
  const leftOver = new Set(licenses.tables.requests.values());
  const isOurs = (state: PpaRequestState): boolean =>
    takenHere.has(state.ppaId) ||
    leftOver.has(state) ||
    context.now() - state.requestedAtMs >= TAKE_OVER_AFTER_MS;

  return async (signal) => {
    const state = [...licenses.tables.requests.values()].find((one) => one.open && isOurs(one));
    if (!state) return;
    await answer(registry, cover, state, signal);
    if (!licenses.tables.requests.get(state.ppaId)?.open) takenHere.delete(state.ppaId);
  };
}

async function answer(
  registry: Registry,
  cover: Cover,
  state: PpaRequestState,
  signal: AbortSignal,
): Promise<void> {
  const { ppaId, actor, correlationId, requestedAtMs, requestedAtPosition } = state;
  const request = state.open!;
  const draw = (situation: LicenseSituation): Promise<Coverage | Refused> | Refused => {
    if (situation.nowMs - requestedAtMs >= GIVE_UP_AFTER_MS)
      return refuse('R2-PAL-02', ppaId, 'The contour could not be drawn within an hour; ask again');
    const cluster = verifyCluster(situation, request);
    return 'refusal' in cluster ? cluster : cover(request, cluster, signal);
  };
  await registry.catchUp();
  const coverage = await draw(registry.situation());

  // Drawing takes a while, so everything is verified again at the revision that is appended to.
  const decide = (situation: LicenseSituation): Verdict => {
    if ('refusal' in coverage) return coverage;
    const cluster = verifyCluster(situation, request);
    if ('refusal' in cluster) return cluster;
    // A radio has changed meanwhile: the request stays open, and is drawn again.
    if (digestOf(cluster.basis) !== coverage.digest) return { events: [] };
    return decidePpa(situation, request, cluster, coverage);
  };
  const cause = { actor, correlationId, causationId: `position:${requestedAtPosition}` };
  await registry.decide(cause, (situation) => {
    if (registry.licenses.tables.requests.get(ppaId) !== state) return { events: [] };
    const verdict = decide(situation);
    return 'refusal' in verdict
      ? { events: [{ $case: 'ppaRefused', value: { ppaId, explanation: verdict.refusal } }] }
      : verdict;
  });
}
