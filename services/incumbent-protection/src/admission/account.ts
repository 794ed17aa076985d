import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Explanation } from '@breakwater/contracts';
import {
  chunks,
  nearbyOf,
  positionOf,
  reachOf,
  type Concern,
  type ProtectedEntity,
} from '@breakwater/domain';
import { boundsContain } from '@breakwater/geo/shapes';
import type { IapGrant } from '@breakwater/protection/iap';
import { peerRadioAt, peerRadioKey } from '../changed-radios.ts';
import { ourGrantOf, peerGrantOf, withoutEnhancement } from '../grants.ts';
import type { Workshop } from '../workshop.ts';
import { blindProbe, type Book, type Charge, type Probe } from './books.ts';
import { Charges, RADIOS_BETWEEN_YIELDS } from './charges.ts';

/** Bounds the memory of one step, which for an area is this many numbers a point. */
const GRANTS_AT_ONCE = { dpa: 20_000, iap: 256, purge: 20_000 };

const grantsOf = (charges: Charge[]): IapGrant[] => charges.map(({ grant }) => grant);

/**
 * What is charged against one entity. The log is the truth: `reconcile` makes the book hold exactly
 * the grants that may transmit by it, whichever replica admitted them.
 */
export class Account {
  /** Rises whenever the log gives margin back. */
  releaseCount = 0;
  readonly #ours: Charges;
  readonly #peers: Charges;
  /** Grants that may transmit and could not be charged. While there is one, the book is too low to admit by. */
  readonly #gaps = new Map<string, Explanation>();

  constructor(
    private readonly entity: ProtectedEntity,
    private readonly book: Book,
    private readonly usesPatterns: boolean,
    private readonly workshop: Workshop,
  ) {
    const { views, standings, changed, now } = workshop;
    this.#ours = new Charges({
      changed: changed.ours,
      all: () => views.radios.tables.radios.keys(),
      chargesOf: (cbsdId) => this.#ourCharges(cbsdId),
      ground: () => standings.ground(now()),
    });
    this.#peers = new Charges({
      changed: changed.peers,
      all: () => this.#peersInReach(),
      chargesOf: (key) => this.#peersCharges(key),
      ground: () => [views.plan.plan, usesPatterns && views.antennas.tables.models.changeCount],
    });
  }

  async probe(grants: IapGrant[]): Promise<Probe[]> {
    const [gap] = this.#gaps.values();
    if (gap) return grants.map(() => blindProbe(gap));
    return this.book.probe(grants.map((grant) => this.#underRule(grant)));
  }

  /**
   * What a grant admitted since the plan is charged as. Where N SASs share a margin that has no
   * allowance of its own, counting ours N times keeps us within one Nth of what was left.
   */
  asNewCharge(grant: IapGrant, { channels }: Concern): Charge {
    const shareDb =
      this.entity.kind === 'iap' ? 0 : 10 * Math.log10(this.workshop.views.peers.sasCount);
    const antenna = { ...grant.antenna, peakGainDbi: grant.antenna.peakGainDbi + shareDb };
    const maxEirpDbmPerMhz = grant.maxEirpDbmPerMhz + shareDb;
    return { grant: { ...this.#underRule(grant), antenna, maxEirpDbmPerMhz }, channels };
  }

  /** Ahead of the log: the next `reconcile` takes it back unless the verdict was recorded. */
  charge(probe: Probe, charge: Charge): void {
    const cbsdId = charge.grant.deviceId;
    probe.charge(charge);
    this.#ours.set(cbsdId, [...this.#ours.of(cbsdId), charge]);
  }

  /** For grants that are about to be assessed afresh. */
  async withdraw(grants: IapGrant[]): Promise<void> {
    const released: IapGrant[] = [];
    for (const { id, deviceId } of grants) {
      const charges = this.#ours.of(deviceId);
      const own = charges.find(({ grant }) => grant.id === id);
      if (!own) continue;
      released.push(own.grant);
      this.#ours.set(
        deviceId,
        charges.filter((charge) => charge !== own),
      );
    }
    await this.#release(released);
  }

  async reconcile(): Promise<void> {
    // An IAP allowance is already net of the peers.
    for (const charges of this.entity.kind === 'iap' ? [this.#ours] : [this.#ours, this.#peers]) {
      const { released, added } = await charges.catchUp(({ grant }) => this.#gaps.has(grant.id));
      await this.#post(released, added);
    }
  }

  async #release(grants: IapGrant[]): Promise<void> {
    const charged = grants.filter(({ id }) => !this.#gaps.delete(id));
    if (charged.length > 0) await this.book.release(charged);
  }

  async #post(released: Charge[], added: Charge[]): Promise<void> {
    const size = GRANTS_AT_ONCE[this.entity.kind];
    this.releaseCount += released.length;
    for (const some of chunks(released, size)) await this.#release(grantsOf(some));
    for (const some of chunks(added, size)) {
      for (const [index, probe] of (await this.book.probe(grantsOf(some))).entries()) {
        const gap = probe.gap(some[index]);
        if (gap) this.#gaps.set(some[index].grant.id, gap);
        else probe.charge(some[index]);
        if ((index + 1) % RADIOS_BETWEEN_YIELDS === 0) await yieldToRequests();
      }
    }
    if (added.length > RADIOS_BETWEEN_YIELDS) await this.book.settle?.();
  }

  #underRule(grant: IapGrant): IapGrant {
    return this.usesPatterns ? grant : withoutEnhancement(grant);
  }

  #ourCharges(cbsdId: string): Charge[] {
    const { views, standings, now } = this.workshop;
    const radio = views.radios.get(cbsdId);
    return (radio?.grants ?? []).flatMap((grant) => {
      if (grant.termination) return [];
      const { assessed, assessment } = standings.of(radio!, grant, now());
      const concern = assessed.find(({ entity }) => entity === this.entity);
      if (!concern) return [];
      const traits = ourGrantOf(views, radio!, grant, this.workshop.settings.antennaFloorDbi);
      return assessment
        ? this.asNewCharge(traits, concern)
        : { grant: this.#underRule(traits), channels: concern.channels };
    });
  }

  *#peersInReach(): Generator<string> {
    const reach = reachOf(this.entity);
    for (const radio of this.workshop.views.peers.tables.radios.values())
      if (boundsContain(reach, positionOf(radio.registration!))) yield peerRadioKey(radio);
  }

  /** All that we know of, except where the plan lists them. One that it has not seen may replace one that it kept. */
  #peersCharges(key: string): Charge[] {
    const { views } = this.workshop;
    const radio = peerRadioAt(views.peers, key);
    const nearby = radio && nearbyOf(this.entity, radio.registration!);
    if (!nearby) return [];
    return radio.grants.flatMap((held) => {
      const grant = this.#underRule(
        peerGrantOf(views, radio, held, this.workshop.settings.antennaFloorDbi),
      );
      const channels = nearby
        .concernOf(grant)
        ?.channels.filter((channel) => !views.plan.isListed(this.entity.name, channel, grant.id));
      return channels ? { grant, channels } : [];
    });
  }
}
