// How other commands find the SAS that runs on a state folder.
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isStateFolderLocked, type Lifetime, type SettingName } from '@breakwater/runtime';

export interface RunningSas {
  /** As flags would give them, for a service that joins this SAS. */
  flags: Partial<Record<SettingName, string>>;
  auditAddress: string;
}

const pathIn = (stateDir: string): string => join(stateDir, 'running.json');

/** Call on taking the folder's lock: a crash leaves the file behind. */
export function forgetRunning(stateDir: string): void {
  rmSync(pathIn(stateDir), { force: true });
}

export function announceRunning(stateDir: string, running: RunningSas, lifetime: Lifetime): void {
  const draft = `${pathIn(stateDir)}.draft`;
  // It holds the internal tokens.
  writeFileSync(draft, JSON.stringify(running, undefined, 2), { mode: 0o600 });
  renameSync(draft, pathIn(stateDir));
  lifetime.defer(() => forgetRunning(stateDir));
}

export async function findRunning(stateDir: string): Promise<RunningSas | undefined> {
  if (!existsSync(pathIn(stateDir)) || !(await isStateFolderLocked(stateDir))) return undefined;
  return JSON.parse(readFileSync(pathIn(stateDir), 'utf8')) as RunningSas;
}
