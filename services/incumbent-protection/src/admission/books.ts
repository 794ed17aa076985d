// One face for the three kinds of margin that admission spends: a DPA's, an IAP entity's, and that
// of a TT&C earth station's purge list.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Explanation, FrequencyRange } from '@breakwater/contracts';
import { explainMissingTile, type ProtectedEntity } from '@breakwater/domain';
import { explainDpaRefusal } from '@breakwater/domain/dpa';
import { DpaLedger, type Dpa } from '@breakwater/protection';
import { IapLedger, type IapGrant, type TtcStation } from '@breakwater/protection/iap';
import { measureCouplings, runFssPurge } from '../iap-jobs.ts';
import { measureDpaLinks, type Workers } from '../move-lists.ts';

const REDRAW_MARGIN_DB = 1;

/** A grant, and for a DPA the channels on which it counts. */
export interface Charge {
  grant: IapGrant;
  channels: FrequencyRange[];
}

/** One radio's paths to an entity. They serve any range and power. */
export interface Probe {
  /** Why the charge cannot be assessed. If there is a reason, nothing else here may be called with it. */
  gap(charge: Charge): Explanation | undefined;
  /** Why the charge does not fit: for a DPA, once for each channel on which it does not. */
  objections(charge: Charge): Explanation[] | Promise<Explanation[]>;
  /** In dBm/MHz. May be infinite either way. */
  highestEirp(charge: Charge): number | Promise<number>;
  charge(charge: Charge): void;
}

export interface Book {
  probe(grants: IapGrant[]): Promise<Probe[]>;
  release(grants: IapGrant[]): void | Promise<void>;
  /** Does now whatever work the charges have put off. */
  settle?(): Promise<void>;
}

export function blindProbe(explanation: Explanation): Probe {
  const refuse = (): never => {
    throw new Error(explanation.text);
  };
  return { gap: () => explanation, objections: refuse, highestEirp: refuse, charge: refuse };
}

const noGap = (): undefined => undefined;

export function dpaBook(dpa: Dpa, seed: number, workers: Workers): Book {
  const ledger = new DpaLedger(dpa, seed);
  return {
    probe: async (grants) =>
      (await measureDpaLinks(dpa, grants, workers, 'urgent')).map((links): Probe => {
        return {
          gap({ grant, channels }) {
            const tile = channels
              .map((channel) => ledger.missingTileOf(grant, links, channel))
              .find(Boolean);
            return tile === undefined ? undefined : explainMissingTile(tile);
          },
          objections: ({ grant, channels }) =>
            channels.flatMap((channel) => {
              const verdict = ledger.test(grant, links, channel);
              return verdict.fits ? [] : [explainDpaRefusal(dpa, channel, verdict)];
            }),
          // The grant that the radio then asks for has another id, and so other draws.
          highestEirp: ({ grant, channels }) =>
            Math.min(
              ...channels.map((channel) => {
                const highest = ledger.highestEirp(grant, links, channel) ?? -Infinity;
                return highest < grant.maxEirpDbmPerMhz ? highest - REDRAW_MARGIN_DB : Infinity;
              }),
            ),
          charge: ({ grant, channels }) =>
            channels.forEach((channel) => ledger.charge(grant, links, channel)),
        };
      }),
    release: (grants) => grants.forEach((grant) => ledger.release(grant)),
    async settle() {
      const steps = ledger.settle();
      while (!steps.next().done) await yieldToRequests();
    },
  };
}

export function iapBook(ledger: IapLedger, workers: Workers): Book {
  const measure = (grants: IapGrant[]): ReturnType<typeof measureCouplings> =>
    measureCouplings(ledger.entity, grants, { ...workers, lane: 'urgent' });
  return {
    probe: async (grants) =>
      (await measure(grants)).map((result): Probe => {
        if ('missing' in result) return blindProbe(explainMissingTile(result.missing.tile));
        return {
          gap: noGap,
          objections: ({ grant }) => [ledger.test(grant, result.coupling) ?? []].flat(),
          highestEirp: ({ grant }) => ledger.highestEirp(grant, result.coupling),
          charge: ({ grant }) => ledger.charge(grant, result.coupling),
        };
      }),
    // An area's couplings are too many to keep, so they are asked for again.
    async release(grants) {
      (await measure(grants)).forEach((result, index) => {
        if ('coupling' in result) ledger.release(grants[index], result.coupling);
      });
    },
  };
}

/** A grant fits if the purge list would be no longer with it than without it. */
export function purgeBook(station: TtcStation, workers: Workers): Book {
  const charged = new Map<string, IapGrant>();
  // A device counts once, with one antenna. A charge that carries a share in its gain must count apart.
  const apart = (grant: IapGrant): IapGrant => ({
    ...grant,
    deviceId: `${grant.deviceId} ${grant.antenna.peakGainDbi}`,
  });
  const purge = (...more: IapGrant[]): ReturnType<typeof runFssPurge> =>
    runFssPurge(station, [...charged.values(), ...more].map(apart), { ...workers, lane: 'urgent' });
  async function objections({ grant }: Charge): Promise<Explanation[]> {
    const { purged, unassessed } = await purge(grant);
    const gap = unassessed.find(({ grantIds }) => grantIds.includes(grant.id));
    if (gap) return [explainMissingTile(gap.tile)];
    const own = purged.find(({ grantId }) => grantId === grant.id);
    if (own) return [own.explanation];
    if (purged.length === 0 || purged.length <= (await purge()).purged.length) return [];
    const text = `With this grant, emissions into earth station ${station.id} would exceed its limit.`;
    return [{ ...purged[0].explanation, text }];
  }
  const probe: Probe = {
    gap: noGap,
    objections,
    // The emission mask does not fall with the EIRP.
    highestEirp: async (charge) => ((await objections(charge)).length > 0 ? -Infinity : Infinity),
    charge: ({ grant }) => void charged.set(grant.id, grant),
  };
  return {
    probe: (grants) => Promise.resolve(grants.map(() => probe)),
    release: (grants) => grants.forEach(({ id }) => charged.delete(id)),
  };
}

/** For an entity whose margin peers share, until a daily run has told us our part of it. */
export function closedBook({ name, kind }: ProtectedEntity): Book {
  const explain = (channel?: FrequencyRange): Explanation => ({
    rule: 'TS-0112 R2-SGN-16',
    entityId: name,
    channel,
    text: `The margin of ${name} is shared with other SASs, and our part is not known until the next daily run.`,
  });
  const probe: Probe = {
    gap: noGap,
    objections: ({ channels }) => (kind === 'dpa' ? channels.map(explain) : [explain()]),
    highestEirp: () => -Infinity,
    charge: () => undefined,
  };
  return { probe: (grants) => Promise.resolve(grants.map(() => probe)), release: () => undefined };
}
