import { isJsonObject } from '@breakwater/domain';
import { decodeText } from '@breakwater/geodata';

const MAX_DEPTH = 32;

export function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (cause) {
    const problem = (cause as Error).message.replace(/[\s\p{Cc}]+/gu, ' ');
    throw new Error(`the reply is not JSON: ${problem}`, { cause });
  }
  checkDepth(json, 1);
  return json;
}

function checkDepth(json: unknown, depth: number): void {
  if (typeof json !== 'object' || json === null) return;
  if (depth > MAX_DEPTH) throw new Error(`the JSON is nested more than ${MAX_DEPTH} deep`);
  for (const member of Object.values(json)) checkDepth(member, depth + 1);
}

export function readPalRecords(bytes: Uint8Array): Record<string, unknown>[] {
  const json = parseJson(bytes);
  if (!Array.isArray(json)) throw new Error('the reply must be a JSON array of PAL records');
  const stray = json.findIndex((record) => !isJsonObject(record));
  if (stray >= 0) throw new Error(`record [${stray}] must be an object`);
  return json as Record<string, unknown>[];
}
