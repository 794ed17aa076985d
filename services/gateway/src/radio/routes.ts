// The SAS-CBSD protocol v1.2 (WINNF-TS-0016): POST /v1.2/METHOD with a batch of items.
import type { Outcome } from '@breakwater/contracts';
import { isJsonObject, refusal } from '@breakwater/domain';
import { EXCHANGE_METHOD } from '@breakwater/domain/release2';
import type { ClientIdentity } from '@breakwater/pki';
import type { ServiceContext } from '@breakwater/runtime';
import type { Backends } from '../backends.ts';
import { HttpError, type DoorRequest, type DoorResponse } from '../door/mod.ts';
import { answerTraced, callerOf, requirePost } from '../handling.ts';
import { grant, heartbeat, relinquishment, spectrumInquiry } from './grant-methods.ts';
import type { RadioMethod } from './method.ts';
import { deregistration, featureExchange, registration } from './registration-methods.ts';

const VERSION = 'v1.2';
/** Commercial SASs take 120. */
const MAX_BATCH_ITEMS = 2000;

const METHODS = new Map<string, RadioMethod>(
  Object.entries({
    registration,
    spectrumInquiry,
    grant,
    heartbeat,
    relinquishment,
    deregistration,
    [EXCHANGE_METHOD]: featureExchange,
  }),
);

export function radioRoutes(
  { logger, now }: ServiceContext,
  backends: Backends,
): (request: DoorRequest) => Promise<DoorResponse> {
  return async (request) => {
    const [, version, name] = /^\/(v\d[\d.]*)\/(\w+)$/.exec(request.path) ?? [];
    const method = METHODS.get(name);
    if (!method) {
      throw new HttpError(
        404,
        `no such route; the routes here are /${VERSION}/ and one of ${[...METHODS.keys()].join(', ')}`,
      );
    }
    requirePost(request);

    return answerTraced(`POST /${VERSION}/${name}`, request, logger, async () => {
      const items = itemsOf(await request.readJson(), `${name}Request`);
      const { client } = request;
      const wrongCertificate = refuseCertificate(client);
      let answers: object[];
      if (version !== VERSION) {
        const outcome = refusal('VERSION', `The protocol version in the URL must be ${VERSION}`, [
          VERSION,
        ]);
        answers = items.map((item) => method.refuse(outcome, now(), item));
      } else if (wrongCertificate) {
        answers = items.map(() => method.refuse(wrongCertificate, now()));
      } else {
        const device = client.role === 'cbsd' ? client.device : undefined;
        answers = await method.answer(
          items,
          { ...callerOf(client, client.role, now()), device },
          backends,
        );
      }
      return { [`${name}Response`]: answers };
    });
  };
}

function itemsOf(body: unknown, key: string): unknown[] {
  const items: unknown = isJsonObject(body) ? body[key] : undefined;
  if (!Array.isArray(items))
    throw new HttpError(400, `the body must be a JSON object whose ${key} is an array`);
  if (items.length > MAX_BATCH_ITEMS) {
    throw new HttpError(
      413,
      `${key} has ${items.length} items; the limit is ${MAX_BATCH_ITEMS} in one batch`,
    );
  }
  return items;
}

/** The certificate is trusted, or the door would not have let it in; this is about its role. */
function refuseCertificate({
  role,
  inapplicablePolicy,
  device,
}: ClientIdentity): Outcome | undefined {
  const refuse = (problem: string): Outcome =>
    refusal('CERT_ERROR', `The client certificate ${problem}`, ['certificate']);
  if (role !== 'cbsd' && role !== 'domain-proxy')
    return refuse('has neither the CBSD role nor the operator role');
  if (inapplicablePolicy) return refuse('has a policy that does not apply to its role');
  if (role === 'cbsd' && !device)
    return refuse('has the CBSD role but names no FCC ID and serial number');
  return undefined;
}
