// What an ESC operator can do, whether it comes by HTTPS or by gRPC.
import { setTimeout as sleep } from 'node:timers/promises';
import type {
  Caller,
  ChangeNetworkRequest,
  GetEscStatusResponse,
  StreamReportsResponse,
} from '@breakwater/contracts';
import { describeFaults, members, readJson } from '@breakwater/domain';
import type { ClientIdentity } from '@breakwater/pki';
import type { z } from 'zod';
import type { Backends } from '../backends.ts';
import { HttpError } from '../door/mod.ts';
import { callerOf } from '../handling.ts';
import { enrollmentJson } from './enrollment-json.ts';
import { escIdJson } from './fields.ts';
import { RateLimit } from './rate-limit.ts';
import type { ReadReport } from './report-json.ts';

const retirementJson = members({ sensorId: escIdJson });

/** One call of an operator that has been let in. */
export interface OperatorCall {
  operatorId: string;
  caller: Caller;
  receivedAtMs: number;
}

function read<Value>(schema: z.ZodType<Value>, json: unknown): Value {
  const { value, faults } = readJson(schema, json ?? {}, 'the body');
  if (faults) throw new HttpError(400, describeFaults(faults));
  return value;
}

export class OperatorDesk {
  readonly #rate = new RateLimit(50, 250);

  constructor(
    private readonly esc: Backends['esc'],
    private readonly now: () => number,
  ) {}

  /** Asks afresh each time, so that a pin that is taken away ends even an open stream. */
  async admit(client: ClientIdentity, pastTheRate: 'refuse' | 'wait'): Promise<OperatorCall> {
    const receivedAtMs = this.now();
    const certificateSha256 = client.fingerprint256.replaceAll(':', '').toLowerCase();
    const { operatorId } = await this.esc.identifyOperator({ certificateSha256 });
    if (operatorId === undefined)
      throw new HttpError(403, 'this certificate is not pinned for an ESC operator');
    for (;;) {
      const waitMs = this.#rate.waitMs(operatorId, performance.now());
      if (waitMs === 0) break;
      if (pastTheRate === 'refuse') {
        const problem = `the limit is ${this.#rate.perSecond} calls a second`;
        throw new HttpError(429, problem, { 'retry-after': '1' });
      }
      await sleep(waitMs);
    }
    return { operatorId, receivedAtMs, caller: callerOf(client, 'esc', this.now()) };
  }

  enroll(json: unknown, call: OperatorCall): Promise<object> {
    return this.#change({ $case: 'enrollSensor', value: read(enrollmentJson, json) }, call);
  }

  retire(json: unknown, call: OperatorCall): Promise<object> {
    return this.#change({ $case: 'retireSensor', value: read(retirementJson, json) }, call);
  }

  async report(
    report: ReadReport,
    { operatorId, receivedAtMs }: OperatorCall,
  ): Promise<StreamReportsResponse> {
    return (await this.esc.ingest({ ...report, operatorId, receivedAtMs })).receipt!;
  }

  async status({ operatorId }: OperatorCall): Promise<GetEscStatusResponse> {
    return (await this.esc.describeEsc({ operatorId })).status!;
  }

  #change(
    change: ChangeNetworkRequest['change'],
    { operatorId, caller }: OperatorCall,
  ): Promise<object> {
    return this.esc.changeNetwork({ caller, operatorId, change });
  }
}
