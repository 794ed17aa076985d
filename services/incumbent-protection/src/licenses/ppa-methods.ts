import { randomUUID } from 'node:crypto';
import type { Caller, EventBody, Ppa, PpaRequested } from '@breakwater/contracts';
import {
  ppaLapse,
  ppaRanges,
  verifyCluster,
  zoneRecordOf,
  type LicenseSituation,
} from '@breakwater/domain/licenses';
import { causeOf } from '@breakwater/event-store';
import { InvalidRequestError, NotFoundError, requireCertification } from '@breakwater/runtime';
import type { LicenseMethods, Registry } from './registry.ts';

export function ppaMethods(
  registry: Registry,
): LicenseMethods<
  'injectPpa' | 'createPpa' | 'changePpa' | 'getPpaStatus' | 'endPpa' | 'listPpas'
> {
  const { licenses, context } = registry;
  const { ppas, requests } = licenses.tables;
  const unknown = (ppaId: string): Error =>
    new NotFoundError(`ppaId ${JSON.stringify(ppaId)} names no PPA`);
  function requirePpa(ppaId: string): Ppa {
    const ppa = ppas.get(ppaId)?.ppa;
    if (!ppa) throw unknown(ppaId);
    return ppa;
  }
  function refusePeers(ppaId: string): void {
    const peerId = ppas.get(ppaId)?.ppa!.peerId;
    if (peerId !== undefined)
      throw new InvalidRequestError(
        `the peer SAS ${peerId} manages this PPA, and alone may change it`,
      );
  }

  /** A refusal is recorded as well as thrown, so that the status never tells of an older request. */
  async function submit(
    caller: Caller | undefined,
    ppaId: string,
    eventOf: (situation: LicenseSituation) => EventBody,
  ): Promise<void> {
    const [event] = await registry.decide(causeOf(caller), (situation) => ({
      events: [eventOf(situation)],
    }));
    if (event.$case === 'ppaRefused') throw new InvalidRequestError(event.value.explanation!.text);
    if (event.$case === 'ppaRequested') registry.takenHere.add(ppaId);
  }

  return {
    injectPpa: ({ caller, ppa }) => {
      requireCertification(context.settings);
      return registry.decide(causeOf(caller), () => {
        refusePeers(ppa!.ppaId);
        return { events: [{ $case: 'ppaRegistered', value: { ppa } }] };
      });
    },

    createPpa: async ({ caller, ...wanted }) => {
      const ppaId = `zone/ppa/${context.settings.adminId}/${randomUUID()}`;
      await submit(caller, ppaId, (situation) => screen(situation, { ppaId, ...wanted }));
      return { ppaId };
    },

    changePpa: async ({ caller, ppaId, cbsdIds, claimed }) => {
      await submit(caller, ppaId, (situation) => {
        refusePeers(ppaId);
        const ppa = requirePpa(ppaId);
        if (requests.get(ppaId)?.open)
          throw new InvalidRequestError('an earlier request about this PPA is not completed yet');
        if (ppa.derivation) {
          const boundary = claimed ?? ppa.derivation.claimed;
          return screen(situation, { ppaId, palIds: ppa.palIds, cbsdIds, claimed: boundary });
        }
        requireCertification(context.settings);
        if (claimed) throw new InvalidRequestError('inject the zone again to change its boundary');
        return { $case: 'ppaRegistered', value: { ppa: { ...ppa, cbsdIds } } };
      });
      return {};
    },

    getPpaStatus: async ({ ppaId }) => {
      await registry.catchUp();
      const request = ppaId === undefined ? [...requests.values()].at(-1) : requests.get(ppaId);
      if (ppaId !== undefined && !request && !ppas.has(ppaId)) throw unknown(ppaId);
      return {
        completed: !request?.open,
        ppaId: request?.ppaId ?? ppaId,
        refusal: request?.refusal,
      };
    },

    endPpa: ({ caller, ppaId }) =>
      registry.decide(causeOf(caller), () => {
        refusePeers(ppaId);
        return {
          events: requirePpa(ppaId).terminated ? [] : [{ $case: 'ppaEnded', value: { ppaId } }],
        };
      }),

    listPpas: async ({ ppaId, palId }) => {
      await registry.catchUp();
      const nowMs = context.now();
      const listed =
        ppaId === undefined ? [...ppas.values()].map(({ ppa }) => ppa!) : [requirePpa(ppaId)];
      return {
        ppas: listed
          .filter(({ palIds }) => palId === undefined || palIds.includes(palId))
          .map((ppa) => ({
            recordJson: JSON.stringify(zoneRecordOf(licenses, ppa)),
            lapse: ppaLapse(licenses, ppa, nowMs),
            ranges: ppaRanges(licenses, ppa, nowMs),
            peerId: ppa.peerId,
            idleCbsdIds: ppa.derivation?.idleCbsdIds ?? [],
          })),
      };
    },
  };
}

function screen(situation: LicenseSituation, request: PpaRequested): EventBody {
  const cluster = verifyCluster(situation, request);
  return 'refusal' in cluster
    ? { $case: 'ppaRefused', value: { ppaId: request.ppaId, explanation: cluster.refusal } }
    : { $case: 'ppaRequested', value: request };
}
