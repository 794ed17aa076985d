import { createReadStream } from 'node:fs';
import { decodeText } from '@breakwater/geodata';
import type { z } from 'zod';

const MAX_BYTES = 128 * 2 ** 20;
const MAX_FAULTS_SHOWN = 5;

/** Reads a JSON file in UTF-8 or UTF-16. An error names the file, and the field if there is one. */
export async function readJsonFile<Value>(file: string, schema: z.ZodType<Value>): Promise<Value> {
  try {
    return validate(parseJson(decodeText(await readBytes(file))), schema);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Error(`${file} does not exist`, { cause });
    throw new Error(`${file}: ${code === 'EISDIR' ? 'this is a folder' : message}`, { cause });
  }
}

/** As a stream, so that the limit holds for a pipe too. */
async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of createReadStream(file) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_BYTES) throw new Error(`larger than the limit of ${MAX_BYTES / 2 ** 20} MiB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Error('the file is empty');
  try {
    return JSON.parse(text);
  } catch (cause) {
    const { message } = cause as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? ` on line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new Error(`not valid JSON${line}: ${message.replace(/\s+/g, ' ')}`, { cause });
  }
}

function validate<Value>(json: unknown, schema: z.ZodType<Value>): Value {
  const result = schema.safeParse(json, {
    error: ({ input }) => (input === undefined ? 'is missing' : undefined),
  });
  if (result.success) return result.data;
  const { issues } = result.error;
  const faults = issues
    .slice(0, MAX_FAULTS_SHOWN)
    .map(({ path, message }) => (path.length > 0 ? `${fieldName(path)}: ${message}` : message));
  if (issues.length > faults.length) faults.push(`and ${issues.length - faults.length} more`);
  throw new Error(faults.join('; '));
}

function fieldName(path: PropertyKey[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  return steps.join('').replace(/^\./, '');
}
