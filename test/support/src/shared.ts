import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe } from 'vitest';
import { repositoryRoot } from './paths.ts';

const sharedRoot = join(repositoryRoot, '..', 'shared');
const hasShared = existsSync(join(sharedRoot, 'vectors'));

export const sharedPath = (...parts: string[]) => join(sharedRoot, ...parts);

/** A suite that needs the reference material beside the checkout. Read it in tests or hooks only. */
export function describeShared(name: string, body: () => void) {
  if (hasShared) return describe(name, body);
  if (process.env.REQUIRE_SHARED) throw new Error(`"${name}" needs ${sharedRoot}, which is absent`);
  process.stderr.write(`SKIPPED (needs ../shared): ${name}\n`);
  return describe.skip(`${name} (needs ../shared)`, body);
}

export const readSharedJson = (...parts: string[]) =>
  JSON.parse(readFileSync(sharedPath(...parts), 'utf8'));

export const readVectors = (name: string) =>
  readFileSync(sharedPath('vectors', name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The San Francisco data folder (520 MB), written once and shared by all suites. */
export function sanFranciscoData() {
  const cache = join(repositoryRoot, 'node_modules', '.cache');
  const folder = join(cache, 'san-francisco-data');
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  execFileSync(process.execPath, [sharedPath('tools', 'make-terrain.mjs'), draft]);
  try {
    renameSync(draft, folder);
  } catch (error) {
    // Another suite may have finished first.
    rmSync(draft, { recursive: true });
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
