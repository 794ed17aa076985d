import { join } from 'node:path';
import { printable } from '../sas/audit-text.ts';
import { SasClient } from '../../simulation/sas-client.ts';

export interface ConnectionFlags {
  url: string;
  state: string;
  pki?: string;
  identity: string;
}

/** Resolves to the reply's JSON. A refusal is thrown in the SAS's own words. */
export type Post = <Reply>(path: string, body: object) => Promise<Reply>;

/** A revision of a model, as the SAS lists it. */
export interface ListedModel {
  antennaModel: string;
  recordCreatorId: string;
  antennaPatternId: string;
  antennaManufacturer: string;
  antennaManufacturerPartId: string;
  antennaDescription: string;
  recordTimeStamp: string;
  revision: number;
  patterns: string[];
}

export async function withSas(
  { url, state, pki = join(state, 'pki'), identity }: ConnectionFlags,
  work: (post: Post) => Promise<void>,
): Promise<void> {
  if (!URL.canParse(url) || new URL(url).protocol !== 'https:')
    throw new Error('--url must be an https URL, such as https://127.0.0.1:9000');
  let client: SasClient;
  try {
    client = new SasClient(url, pki, identity);
  } catch (cause) {
    const { path } = cause as NodeJS.ErrnoException;
    throw new Error(`cannot read ${path}; see --state, --pki and --identity`, { cause });
  }
  const post = async <Reply>(path: string, json: object): Promise<Reply> => {
    const { status, body } = await client.send(path, JSON.stringify(json)).catch((cause: Error) => {
      throw new Error(`no answer from the SAS at ${url}: ${cause.message}`, { cause });
    });
    if (status === 200) return body as Reply;
    throw new Error(printable(`${(body as { error?: string })?.error} (HTTP ${status})`));
  };
  try {
    await work(post);
  } finally {
    client.close();
  }
}
