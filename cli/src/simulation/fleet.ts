import { RESPONSE_CODES } from '@breakwater/domain';
import type { ProtocolAnswer, SasClient } from './sas-client.ts';

const ITEMS_PER_CALL = 1000;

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
    const distinct = (field: 'userId' | 'fccId'): string[] => [
      ...new Set(registrations.map((registration) => registration[field])),
    ];
    const send = async (route: string, key: string, items: object[]): Promise<void> => {
      for (let start = 0; start < items.length; start += ITEMS_PER_CALL) {
        await admin.post(`/admin/${route}`, { [key]: items.slice(start, start + ITEMS_PER_CALL) });
      }
    };
    for (const userId of distinct('userId'))
      await admin.post('/admin/injectdata/user_id', { userId });
    await send(
      'import_fcc_ids',
      'records',
      distinct('fccId').map((fccId) => ({ fccId })),
    );
    await send(
      'injectdata/conditional_registration',
      'registrationData',
      registrations.filter(({ cbsdCategory }) => cbsdCategory === 'B'),
    );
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
