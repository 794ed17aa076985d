import type { EventBody, LicenseServiceDefinition } from '@breakwater/contracts';
import type { EquipmentView, RadiosView } from '@breakwater/domain';
import type {
  LeaseViews,
  LicenseSituation,
  LicensesView,
  Verdict,
} from '@breakwater/domain/licenses';
import type { Cause, Journal } from '@breakwater/event-store';
import { CountyFileError, readCounty } from '@breakwater/geodata/counties';
import {
  InvalidRequestError,
  requireSetting,
  type GrpcMethods,
  type ServiceContext,
} from '@breakwater/runtime';

export interface LicenseViews extends LeaseViews {
  radios: RadiosView;
  equipment: EquipmentView;
}

export type LicenseMethods<Name extends keyof (typeof LicenseServiceDefinition)['methods']> = Pick<
  GrpcMethods<typeof LicenseServiceDefinition>,
  Name
>;

/** The licenses stream. Every decision expects its revision, so no two can miss each other. */
export class Registry {
  readonly licenses: LicensesView;
  /** The PPA requests that this replica took, and so answers first. */
  readonly takenHere = new Set<string>();

  constructor(
    readonly context: ServiceContext,
    private readonly journal: Journal,
    readonly views: LicenseViews,
  ) {
    this.licenses = views.licenses;
  }

  catchUp(): Promise<void> {
    return this.journal.projection.catchUp();
  }

  /** Outlines are read when needed, so that a file added to the data folder counts at once. */
  situation(nowMs = this.context.now()): LicenseSituation {
    return {
      licenses: this.licenses,
      radioOf: (cbsdId) => this.views.radios.get(cbsdId),
      fccMaxEirpDbmPer10Mhz: (fccId) => this.views.equipment.fccMaxEirpDbmPer10Mhz(fccId),
      countyOf: (fips) => {
        try {
          return readCounty(requireSetting(this.context.settings, 'data'), fips);
        } catch (error) {
          if (error instanceof CountyFileError) return { problem: error.message };
          throw error;
        }
      },
      nowMs,
    };
  }

  /** Resolves to the events recorded. A refusal is thrown as an InvalidRequestError. */
  async decide(
    cause: Cause,
    decide: (situation: LicenseSituation) => Verdict,
  ): Promise<EventBody[]> {
    await this.catchUp();
    return this.journal.decide({ kind: 'licenses' }, cause, (nowMs) => {
      const verdict = decide(this.situation(nowMs));
      if ('refusal' in verdict) throw new InvalidRequestError(verdict.refusal.text);
      return { events: verdict.events, answer: verdict.events, revision: this.licenses.revision };
    });
  }

  /** Endpoints and deliveries have a stream of their own, so that they never race a decision. */
  recordDelivery(cause: Cause, event: EventBody): Promise<void> {
    return this.journal.record({ kind: 'licenses', id: 'deliveries' }, cause, [event]);
  }

  /** For facts that depend on nothing in the stream. */
  async record(cause: Cause, events: EventBody[]): Promise<object> {
    await this.catchUp();
    await this.journal.record({ kind: 'licenses' }, cause, events);
    return {};
  }
}
