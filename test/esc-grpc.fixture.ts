// An ESC operator's gRPC client, made from nothing but the service's definition.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { EscOperatorServiceDefinition as definition } from '@breakwater/contracts';
import { describeMethod } from '@breakwater/runtime';
import { credentials, makeGenericClientConstructor } from '@grpc/grpc-js';

const EMPTY_REPORT = { selfTests: [], bursts: [], events: [], endedEventIds: [], complete: false };

/** Without `identity`, it shows no certificate. */
export function connectOperator(url: string, pki: string, identity: string | undefined, lifetime) {
  const methods = Object.entries(definition.methods).map(([name, method]) => [
    name,
    describeMethod(definition, method),
  ]);
  const Client = makeGenericClientConstructor(Object.fromEntries(methods), definition.name);
  const own = identity ? [`${identity}.key`, `${identity}.cert`] : [];
  const files = ['ca.cert', ...own].map((name) => readFileSync(join(pki, name)));
  const client = new Client(new URL(url).host, credentials.createSsl(...files), {
    'grpc.enable_http_proxy': 0,
  });
  lifetime.defer(() => client.close());
  return {
    call: (name: string, request = {}) => promisify(client[name].bind(client))(request),
    openStream() {
      const stream = client.streamReports().on('error', () => undefined);
      const responses = stream[Symbol.asyncIterator]();
      return {
        /** Resolves to the response, or rejects with the status that ended the stream. */
        async send(report) {
          stream.write({ ...EMPTY_REPORT, ...report });
          return (await responses.next()).value;
        },
        /** Resolves to true if the SAS ends its side with no error. */
        end: async () => (stream.end(), (await responses.next()).done),
      };
    },
  };
}
