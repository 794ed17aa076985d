import type { Explanation, Operation } from '@breakwater/contracts';
import { askableEirp, type Allowance, type Nearby } from '@breakwater/domain';
import type { FrequencyRange } from '@breakwater/protection';
import type { IapGrant } from '@breakwater/protection/iap';
import type { Account } from './account.ts';
import type { Charge, Probe } from './books.ts';

/** A radio's link to one entity near it. */
export interface Link {
  nearby: Nearby;
  /** Absent, with a blind probe, if the entity was not measured. */
  account?: Account;
  probe: Probe;
}

export interface Verdict {
  held?: Explanation;
  listings: Explanation[];
}

const isDpa = ({ nearby }: Link): boolean => nearby.entity.kind === 'dpa';

/** A radio, with its paths to every entity near it: the answer to "what if it had this grant?" */
export class Site {
  constructor(
    private readonly grant: IapGrant,
    private readonly links: Link[],
  ) {}

  /** An IAP entity or a purge list holds a grant that does not fit. A DPA only lists it. */
  async judge(operation: Operation): Promise<Verdict> {
    const listings: Explanation[] = [];
    for (const { link, charge } of this.#charges(operation)) {
      const gap = link.probe.gap(charge);
      if (gap) return { held: gap, listings: [] };
      const objections = await link.probe.objections(charge);
      if (isDpa(link)) listings.push(...objections);
      else if (objections.length > 0) return { held: objections[0], listings: [] };
    }
    return { listings };
  }

  /** Spends the margins, except on the channels for which it is listed. */
  admit(operation: Operation, listings: Explanation[]): void {
    for (const { link, charge } of this.#charges(operation)) {
      const isListed = ({ lowHz }: FrequencyRange): boolean =>
        listings.some(
          ({ entityId, channel }) =>
            entityId === link.nearby.entity.name && channel?.lowHz === lowHz,
        );
      link.account!.charge(link.probe, {
        ...charge,
        channels: charge.channels.filter((channel) => !isListed(channel)),
      });
    }
  }

  async highestEirp(operation: Operation, countDpas: boolean): Promise<number> {
    let highest = Infinity;
    for (const { link, charge } of this.#charges(operation)) {
      if (isDpa(link) && !countDpas) continue;
      if (link.probe.gap(charge)) return -Infinity;
      const shareDb = charge.grant.maxEirpDbmPerMhz - operation.maxEirpDbmPerMhz;
      highest = Math.min(highest, (await link.probe.highestEirp(charge)) - shareDb);
    }
    return highest;
  }

  /** The same power on the first of `elsewhere` where it fits, or else the most that fits here. */
  async suggest(
    wanted: Operation,
    { held }: Verdict,
    elsewhere: FrequencyRange[],
    allowance: Allowance,
  ): Promise<Operation | undefined> {
    for (const range of elsewhere) {
      const operation = { ...wanted, range };
      if (!allowance.permits(operation)) continue;
      const verdict = await this.judge(operation);
      if (!verdict.held && verdict.listings.length === 0) return operation;
    }
    const maxEirpDbmPerMhz = askableEirp(await this.highestEirp(wanted, !held));
    return maxEirpDbmPerMhz !== undefined && maxEirpDbmPerMhz < wanted.maxEirpDbmPerMhz
      ? { ...wanted, maxEirpDbmPerMhz }
      : undefined;
  }

  /** DPAs last: a hold makes them moot, and they cost the most. */
  #charges({ range, maxEirpDbmPerMhz }: Operation): { link: Link; charge: Charge }[] {
    const grant = { ...this.grant, range: range!, maxEirpDbmPerMhz };
    return [...this.links.filter((link) => !isDpa(link)), ...this.links.filter(isDpa)].flatMap(
      (link) => {
        const concern = link.nearby.concernOf(grant);
        return concern
          ? [
              {
                link,
                charge: link.account?.asNewCharge(grant, concern) ?? {
                  grant,
                  channels: concern.channels,
                },
              },
            ]
          : [];
      },
    );
  }
}
