import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('the committed kernels are what their source compiles to', () => {
  const options = { cwd: new URL('..', import.meta.url), encoding: 'utf8' };
  expect(
    readFileSync(new URL('generated/kernels.ts', import.meta.url), 'utf8'),
    'Run "npm run generate" in libs/geo',
  ).toBe(execFileSync(process.execPath, ['kernel/compile.mjs'], options));
});
