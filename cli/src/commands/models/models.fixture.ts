import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBreakwater } from '@breakwater/test-support';
import { expect } from 'vitest';

/** Runs a command line that has no spaces within its words, followed by any other arguments. */
export const run = (line, ...more) => runBreakwater([...line.split(' '), ...more]);

export async function text(line, ...more) {
  const { status, stdout, stderr } = await run(line, ...more);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

export const json = async (line, ...more) => JSON.parse(await text(line, ...more, '--json'));

export async function refusal(line, ...more) {
  const { status, stdout, stderr } = await run(line, ...more);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  return stderr;
}

export function save(folder, name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
