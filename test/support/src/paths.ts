import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { afterAll } from 'vitest';

export const repositoryRoot = fileURLToPath(new URL('../../../', import.meta.url));
export const breakwaterBin = join(repositoryRoot, 'cli', 'bin', 'breakwater.js');

/** A file that `npm run build` wrote, such as a worker thread's entry. */
export const builtFile = (name: string) => pathToFileURL(join(repositoryRoot, 'cli', 'dist', name));

const scratchFolders: string[] = [];
afterAll(() => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder, removed when the test file ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'breakwater-test-'));
  scratchFolders.push(folder);
  return folder;
}
