import { randomUUID } from 'node:crypto';
import { lstatSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Refuses a path that cannot be written, before any time is spent on what would go there. */
export function checkOutputPath(path: string | undefined): void {
  if (path === undefined) return;
  if (!statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`Cannot write ${path}: there is no folder ${dirname(path)}`);
  }
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`Cannot write ${path}: it is a folder`);
  }
}

/** A file is replaced whole or not at all. A link, a pipe or a device is written through. */
export function writeOutput(path: string, content: string | Uint8Array): void {
  if (lstatSync(path, { throwIfNoEntry: false })?.isFile() === false)
    return writeFileSync(path, content);
  const draft = `${path}.${randomUUID()}.draft`;
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
