import { RESPONSE_CODES } from '@breakwater/domain';
import type { ProtocolAnswer, SasClient } from './sas-client.ts';

const PRELOADS_PER_CALL = 1000;
const CALLS_AT_ONCE = 16;

/** A radio's registration and the grant that it asks for, in the protocol's own JSON. */
export interface FleetRadio {
  registration: { userId: string; fccId: string; cbsdSerialNumber: string; cbsdCategory?: string };
  operationParam: object;
}

export interface HeldGrant {
  radio: FleetRadio;
  cbsdId: string;
  grantId: string;
  authorized: boolean;
}

export const succeeded = ({ response }: ProtocolAnswer): boolean =>
  response.responseCode === RESPONSE_CODES.SUCCESS;

/** Simulated radios behind one domain proxy. */
export class Fleet {
  grants: HeldGrant[] = [];
  #registered: { radio: FleetRadio; cbsdId: string }[] = [];

  constructor(
    private readonly radios: FleetRadio[],
    private readonly proxy: SasClient,
  ) {}

  /** Other radios behind the same proxy. */
  withRadios(radios: FleetRadio[]): Fleet {
    return new Fleet(radios, this.proxy);
  }

  /** What an operator does beforehand: approves users and FCC IDs, and preloads Category B data. */
  async introduce(admin: SasClient): Promise<void> {
    const registrations = this.radios.map(({ registration }) => registration);
    const inject = async (route: string, field: 'userId' | 'fccId'): Promise<void> => {
      const ids = new Set(registrations.map((registration) => registration[field])).values();
      const injectRest = async (): Promise<void> => {
        for (const id of ids) await admin.post(`/admin/injectdata/${route}`, { [field]: id });
      };
      await Promise.all(Array.from({ length: CALLS_AT_ONCE }, injectRest));
    };
    await inject('user_id', 'userId');
    await inject('fcc_id', 'fccId');
    const categoryB = registrations.filter(({ cbsdCategory }) => cbsdCategory === 'B');
    for (let start = 0; start < categoryB.length; start += PRELOADS_PER_CALL) {
      const registrationData = categoryB.slice(start, start + PRELOADS_PER_CALL);
      await admin.post('/admin/injectdata/conditional_registration', { registrationData });
    }
  }

  async register(): Promise<ProtocolAnswer[]> {
    const requests = this.radios.map(({ registration }) => {
      const { userId, fccId, cbsdSerialNumber, cbsdCategory } = registration;
      return cbsdCategory === 'B' ? { userId, fccId, cbsdSerialNumber } : registration;
    });
    const answers = await this.proxy.call('registration', requests);
    this.#registered = answers.flatMap((answer, index) =>
      succeeded(answer) ? [{ radio: this.radios[index], cbsdId: answer.cbsdId! }] : [],
    );
    return answers;
  }

  async requestGrants(): Promise<ProtocolAnswer[]> {
    const requests = this.#registered.map(({ radio, cbsdId }) => ({
      cbsdId,
      operationParam: radio.operationParam,
    }));
    const answers = await this.proxy.call('grant', requests);
    this.grants = answers.flatMap((answer, index) =>
      succeeded(answer)
        ? [{ ...this.#registered[index], grantId: answer.grantId!, authorized: false }]
        : [],
    );
    return answers;
  }

  /** The answers are in the order of `grants`. */
  async heartbeat(): Promise<ProtocolAnswer[]> {
    const requests = this.grants.map(({ cbsdId, grantId, authorized }) => ({
      cbsdId,
      grantId,
      operationState: authorized ? 'AUTHORIZED' : 'GRANTED',
    }));
    const answers = await this.proxy.call('heartbeat', requests);
    answers.forEach((answer, index) => (this.grants[index].authorized = succeeded(answer)));
    return answers;
  }
}
