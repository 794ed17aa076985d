// The grant service's side of instant admission, which incumbent-protection carries out.
import {
  ProtectionServiceDefinition,
  type HeadroomQuery,
  type HeartbeatItem,
  type InquireAnswer,
} from '@breakwater/contracts';
import type { RadiosView, Standings } from '@breakwater/domain';
import type { Journal } from '@breakwater/event-store';
import {
  connectService,
  UnavailableError,
  type GrpcMethods,
  type ServiceContext,
} from '@breakwater/runtime';
import { limitChannels } from './decide-inquiry.ts';

/** Past this a heartbeat is answered with a suspension, and the next one gets the verdict. */
const VERDICT_WAIT_MS = 5000;

export class AdmissionClient {
  readonly #protection: GrpcMethods<typeof ProtectionServiceDefinition> | undefined;

  constructor(
    private readonly context: ServiceContext,
    private readonly journal: Journal,
    private readonly radios: RadiosView,
    private readonly standings: Standings,
  ) {
    const hasAddress = context.settings.incumbentProtectionAddress !== undefined;
    this.#protection = hasAddress
      ? connectService(context, ProtectionServiceDefinition, 'incumbentProtectionAddress', 20_000)
      : undefined;
  }

  /** A new grant's first heartbeat usually follows it at once, and should not find it still pending. */
  async awaitVerdicts(items: HeartbeatItem[]): Promise<void> {
    const { projection } = this.journal;
    const isPending = ({ cbsdId, grantId }: HeartbeatItem): boolean => {
      const radio = this.radios.get(cbsdId);
      const grant = radio?.grants.find((held) => held.grantId === grantId && !held.termination);
      return (
        grant !== undefined &&
        this.standings.of(radio!, grant, this.context.now()).pending.length > 0
      );
    };
    const untilMs = performance.now() + VERDICT_WAIT_MS;
    for (const item of items) {
      while (isPending(item)) {
        const leftMs = untilMs - performance.now();
        const moved =
          leftMs > 0 &&
          (await projection.reach(projection.position + 1, leftMs).then(
            () => true,
            () => false,
          ));
        if (!moved) return;
      }
    }
  }

  /** Lowers each channel to the power that would be admitted now. A DPA lowers none: it is seldom active. */
  async limitToHeadroom(answers: InquireAnswer[]): Promise<void> {
    const nowMs = this.context.now();
    const limited = answers.filter(({ cbsdId, channels }) => {
      const registration = channels.length > 0 ? this.radios.get(cbsdId)?.registration : undefined;
      return (
        registration &&
        this.standings.entities
          .near(registration, nowMs)
          .some(({ entity }) => entity.kind !== 'dpa')
      );
    });
    if (limited.length === 0) return;
    const queries = limited.map(({ cbsdId, channels }) => ({
      cbsdId: cbsdId!,
      ranges: channels.map(({ range }) => range!),
    }));
    const headrooms = await this.measureHeadroom(queries);
    limited.forEach((answer, index) => {
      answer.channels = limitChannels(answer.channels, headrooms[index]);
    });
  }

  /** For each query, the highest power on each of its ranges. DPAs are not counted. */
  async measureHeadroom(queries: HeadroomQuery[]): Promise<number[][]> {
    if (!this.#protection)
      throw new UnavailableError(
        'an inquiry near an incumbent needs --incumbent-protection-address',
      );
    const { headrooms } = await this.#protection.measureHeadroom({ queries });
    return headrooms.map(({ maxEirpDbmPerMhz }) => maxEirpDbmPerMhz);
  }
}
