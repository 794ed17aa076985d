import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { Explanation } from '@breakwater/contracts';
import { nearbyOf, protectedGrantOf, type Concern, type ProtectedEntity } from '@breakwater/domain';
import type { IapGrant } from '@breakwater/protection/iap';
import { peerGrantOf } from '../peer-grants.ts';
import type { Workshop } from '../workshop.ts';
import { blindProbe, type Book, type Charge, type Probe } from './books.ts';
import type { ChangedRadios } from './changed-radios.ts';

/** Bounds the memory of one step, which for an area is this many numbers a point. */
const GRANTS_AT_ONCE = { dpa: 20_000, iap: 256, purge: 20_000 };
const RADIOS_BETWEEN_YIELDS = 2000;
/** Under this key, which is no CBSD id, stand the charges of all peers. */
const PEERS = '';

const signatureOf = ({ grant, channels }: Charge): string =>
  `${grant.id} ${grant.maxEirpDbmPerMhz} ${grant.position.latDeg} ${grant.position.lonDeg} ${channels.map(({ lowHz }) => lowHz).join()}`;

/**
 * What is charged against one entity. The log is the truth: `reconcile` makes the book hold exactly
 * the grants that may transmit by it, whichever replica admitted them.
 */
export class Account {
  readonly #charges = new Map<string, Charge[]>();
  #mark = -1;
  #reconciledUnder: unknown[] = [];
  /** Grants that may transmit and could not be charged. While there is one, the book is too low to admit by. */
  readonly #gaps = new Map<string, Explanation>();

  constructor(
    private readonly entity: ProtectedEntity,
    private readonly book: Book,
    private readonly workshop: Workshop,
    private readonly changed: ChangedRadios,
  ) {}

  async probe(grants: IapGrant[]): Promise<Probe[]> {
    const [gap] = this.#gaps.values();
    return gap ? grants.map(() => blindProbe(gap)) : this.book.probe(grants);
  }

  /**
   * What a grant admitted since the plan is charged as. Where N SASs share a margin that has no
   * allowance of its own, counting ours N times keeps us within one Nth of what was left.
   */
  asNewCharge(grant: IapGrant, { channels }: Concern): Charge {
    const shareDb =
      this.entity.kind === 'iap' ? 0 : 10 * Math.log10(this.workshop.views.peers.sasCount);
    const antenna = { ...grant.antenna, peakGainDbi: grant.antenna.peakGainDbi + shareDb };
    return {
      grant: { ...grant, antenna, maxEirpDbmPerMhz: grant.maxEirpDbmPerMhz + shareDb },
      channels,
    };
  }

  /** Ahead of the log: the next `reconcile` takes it back unless the verdict was recorded. */
  charge(probe: Probe, charge: Charge): void {
    const cbsdId = charge.grant.deviceId;
    probe.charge(charge);
    this.#charges.set(cbsdId, [...(this.#charges.get(cbsdId) ?? []), charge]);
    this.changed.add(cbsdId);
  }

  /** For grants that are about to be assessed afresh. */
  async withdraw(grants: IapGrant[]): Promise<void> {
    const released: IapGrant[] = [];
    for (const { id, deviceId } of grants) {
      const charges = this.#charges.get(deviceId) ?? [];
      const own = charges.find(({ grant }) => grant.id === id);
      if (!own) continue;
      released.push(own.grant);
      this.#charges.set(
        deviceId,
        charges.filter((charge) => charge !== own),
      );
      this.changed.add(deviceId);
    }
    await this.#release(released);
  }

  async #release(grants: IapGrant[]): Promise<void> {
    const charged = grants.filter(({ id }) => !this.#gaps.delete(id));
    if (charged.length > 0) await this.book.release(charged);
  }

  async reconcile(): Promise<void> {
    const { views, standings, now } = this.workshop;
    const under = [
      views.plan.plan,
      standings.entities.at(now()),
      views.peers.tables.radios.changeCount,
      views.peers.sasCount,
    ];
    const isSameGround = under.every((part, index) => part === this.#reconciledUnder[index]);
    const keys =
      (isSameGround && this.changed.since(this.#mark)) ||
      new Set([PEERS, ...this.#charges.keys(), ...views.radios.tables.radios.keys()]);
    [this.#mark, this.#reconciledUnder] = [this.changed.mark, under];

    const [released, added]: Charge[][] = [[], []];
    let count = 0;
    for (const key of keys) {
      const had = this.#charges.get(key) ?? [];
      const wanted = key === PEERS ? this.#peersCharges() : this.#chargesOf(key);
      // On new ground, a charge that lacked terrain is tried again.
      const standing = isSameGround ? had : had.filter(({ grant }) => !this.#gaps.has(grant.id));
      const [hadSet, wantedSet] = [standing, wanted].map(
        (charges) => new Set(charges.map(signatureOf)),
      );
      for (const charge of had)
        if (!wantedSet.has(signatureOf(charge)) || !hadSet.has(signatureOf(charge)))
          released.push(charge);
      for (const charge of wanted) if (!hadSet.has(signatureOf(charge))) added.push(charge);
      if (wanted.length > 0) this.#charges.set(key, wanted);
      else this.#charges.delete(key);
      if (++count % RADIOS_BETWEEN_YIELDS === 0) await yieldToRequests();
    }
    await this.#post(released, added);
  }

  async #post(released: Charge[], added: Charge[]): Promise<void> {
    const size = GRANTS_AT_ONCE[this.entity.kind];
    const grantsOf = (charges: Charge[], start: number): IapGrant[] =>
      charges.slice(start, start + size).map(({ grant }) => grant);
    for (let start = 0; start < released.length; start += size)
      await this.#release(grantsOf(released, start));
    for (let start = 0; start < added.length; start += size) {
      for (const [index, probe] of (await this.book.probe(grantsOf(added, start))).entries()) {
        const charge = added[start + index];
        const gap = probe.gap(charge);
        if (gap) this.#gaps.set(charge.grant.id, gap);
        else probe.charge(charge);
        if ((index + 1) % RADIOS_BETWEEN_YIELDS === 0) await yieldToRequests();
      }
    }
    if (added.length > RADIOS_BETWEEN_YIELDS) await this.book.settle?.();
  }

  #chargesOf(cbsdId: string): Charge[] {
    const { views, standings, now } = this.workshop;
    const radio = views.radios.get(cbsdId);
    return (radio?.grants ?? []).flatMap((grant) => {
      if (grant.termination) return [];
      const { assessed, assessment } = standings.of(radio!, grant, now());
      const concern = assessed.find(({ entity }) => entity === this.entity);
      if (!concern) return [];
      const traits = protectedGrantOf(radio!, grant);
      return [
        assessment
          ? this.asNewCharge(traits, concern)
          : { grant: traits, channels: concern.channels },
      ];
    });
  }

  /** All that we know of, except where the plan lists them. One that it has not seen may replace one that it kept. */
  #peersCharges(): Charge[] {
    const { plan, peers } = this.workshop.views;
    // An IAP allowance is already net of the peers.
    if (this.entity.kind === 'iap') return [];
    return [...peers.tables.radios.values()].flatMap((radio) => {
      const nearby = nearbyOf(this.entity, radio.registration!);
      return radio.grants.flatMap((held) => {
        const grant = peerGrantOf(radio, held);
        const concern = nearby?.concernOf(grant);
        return concern
          ? [
              {
                grant,
                channels: concern.channels.filter(
                  (channel) => !plan.isListed(this.entity.name, channel, grant.id),
                ),
              },
            ]
          : [];
      });
    });
  }
}
