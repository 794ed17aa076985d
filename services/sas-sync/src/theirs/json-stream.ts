// Peers' replies are parsed as they arrive, since one file may be larger than our memory.
import { setImmediate as yieldToRequests } from 'node:timers/promises';
import { isJsonObject } from '@breakwater/domain';
import { messageOf } from '@breakwater/runtime';
import { JSONParser, TokenType } from '@streamparser/json';

/** A zone of 20,000 vertices takes 4 MB if it is indented. */
export const MAX_RECORD_BYTES = 8 * 1024 * 1024;
const MAX_DEPTH = 32;

async function parse(
  chunks: AsyncIterable<Uint8Array>,
  paths: string[],
  onValue: (value: unknown, depth: number) => void,
): Promise<{ arrayNames: Set<unknown> }> {
  // With a separator, the parser takes white space after the end.
  const parser = new JSONParser({ paths, keepStack: false, separator: '' });
  let [depth, pendingBytes, rootCount] = [0, 0, 0];
  let fault: Error | undefined;
  // Of the outer object's members. To ask the parser for an array would make it keep the items.
  const arrayNames = new Set<unknown>();
  let name: unknown;
  const fail = (error: Error): never => {
    throw (fault ??= error);
  };
  parser.onToken = ({ token, value }) => {
    if (depth === 1 && token === TokenType.STRING) name = value;
    if (depth === 1 && token === TokenType.LEFT_BRACKET) arrayNames.add(name);
    if (depth === 0 && (token !== TokenType.LEFT_BRACE || ++rootCount > 1))
      fail(new Error('it is not one JSON object'));
    if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    else if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) {
      if (++depth > MAX_DEPTH) fail(new Error(`it is nested more than ${MAX_DEPTH} deep`));
    }
  };
  parser.onValue = ({ value, stack }) => {
    pendingBytes = 0;
    try {
      onValue(value, stack.length);
    } catch (error) {
      fail(error as Error);
    }
  };
  for await (const chunk of chunks) {
    try {
      parser.write(chunk);
    } catch (cause) {
      throw (
        fault ?? new Error(`it is not valid JSON: ${messageOf(cause).slice(0, 200)}`, { cause })
      );
    }
    if ((pendingBytes += chunk.length) > MAX_RECORD_BYTES)
      throw new Error(`a record is larger than ${MAX_RECORD_BYTES} bytes`);
    await yieldToRequests();
  }
  if (depth > 0 || rootCount === 0) throw new Error('it ends before its JSON does');
  return { arrayNames };
}

/** A reply that is one record. */
export async function readObject(
  chunks: AsyncIterable<Uint8Array>,
): Promise<Record<string, unknown>> {
  let json: Record<string, unknown> = {};
  await parse(chunks, ['$'], (value) => isJsonObject(value) && (json = value));
  return json;
}

/** A MessageAggregation object (TS-0096, 7.3). Undefined if it has no array of records. */
export async function readAggregation(
  chunks: AsyncIterable<Uint8Array>,
  onRecord: (json: unknown) => void,
): Promise<{ endTime: unknown } | undefined> {
  let endTime: unknown;
  const paths = ['$.recordData.*', '$.endTime'];
  const { arrayNames } = await parse(chunks, paths, (value, depth) =>
    depth === 1 ? (endTime = value) : onRecord(value),
  );
  return arrayNames.has('recordData') ? { endTime } : undefined;
}
