// What a radio may ask for, before the interference of others is counted.
import type { Explanation, FrequencyRange, Grant, Operation, Radio } from '@breakwater/contracts';
import type { Entitlements } from './forfeiture.ts';
import { channelTypeOf, rightsOf, type RadioRights } from './licenses/mod.ts';
import {
  explainSiteExcess,
  siteMaxEirp,
  type ForbiddenRange,
  type SitedRadio,
} from './site/mod.ts';
import { overlaps } from './spectrum.ts';

export class Allowance {
  readonly rights: RadioRights;
  readonly prohibited: ForbiddenRange[];
  readonly #site: SitedRadio | undefined;

  /** `others` are the radio's grants that would stand beside the one in question. */
  constructor(
    radio: Radio,
    private readonly others: Grant[],
    { licenses, prohibitions }: Entitlements,
    nowMs: number,
  ) {
    this.rights = rightsOf(licenses, radio, nowMs);
    this.prohibited = prohibitions.on(radio, nowMs);
    const operations = others.map(({ operation }) => operation!);
    this.#site = radio.survey && {
      survey: radio.survey,
      registration: radio.registration!,
      operations,
    };
  }

  /** Where a further grant cannot go. */
  get taken(): FrequencyRange[] {
    return [
      ...this.prohibited.map(({ range }) => range),
      ...this.others.map(({ operation }) => operation!.range!),
    ];
  }

  /** By the rules for field offices, Table Mountain and the Canadian border. May be infinite. */
  maxEirpDbmPerMhz(range: FrequencyRange): number {
    return this.#site ? siteMaxEirp(this.#site, range) : Infinity;
  }

  obstacleTo(operation: Operation): Explanation | undefined {
    const prohibition = this.prohibited.find(({ range }) => overlaps(range, operation.range!));
    return prohibition?.explanation ?? (this.#site && explainSiteExcess(this.#site, operation));
  }

  permits(operation: Operation): boolean {
    return (
      !this.obstacleTo(operation) && channelTypeOf(this.rights, operation.range!).type !== 'MIXED'
    );
  }
}
