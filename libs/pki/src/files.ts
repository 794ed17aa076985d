import { createPrivateKey, type KeyObject, randomUUID, X509Certificate } from 'node:crypto';
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { decodePemText, readPemBlocks } from './pem.ts';

const LOCK_WAIT_MS = 10_000;

/** File contents by path within a PKI folder. */
export type Files = Map<string, string | Uint8Array>;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A name that is safe as the stem of a file in the folder. */
export function checkedName(name: string): string {
  if (/^[A-Za-z0-9][\w.-]{0,63}$/.test(name)) return name;
  throw new Error(
    `${JSON.stringify(name)} is not a certificate name: ` +
      'use up to 64 letters, digits, "_", "-" and ".", starting with a letter or digit',
  );
}

/** Reads and parses a file; any error names the file. */
export async function readParsed<T>(path: string, parse: (file: Buffer) => T): Promise<T> {
  try {
    return parse(await readFile(path));
  } catch (cause) {
    const problem = errorCode(cause) === 'ENOENT' ? 'no such file' : (cause as Error).message;
    throw new Error(`${path}: ${problem}`, { cause });
  }
}

/** Every certificate in a PEM file, or the one in a DER file. */
export function readCertificateFile(path: string): Promise<X509Certificate[]> {
  return readParsed(path, (file) => {
    const blocks = readPemBlocks(file, 'CERTIFICATE');
    try {
      return (blocks.length > 0 ? blocks : [file]).map((der) => new X509Certificate(der));
    } catch {
      throw new Error(blocks.length > 0 ? 'a certificate is damaged' : 'holds no certificate');
    }
  });
}

export function readPrivateKeyFile(path: string): Promise<KeyObject> {
  return readParsed(path, (file) => {
    try {
      return createPrivateKey(decodePemText(file));
    } catch {
      throw new Error('not an unencrypted private key in PEM form');
    }
  });
}

/** Writes all of the files or none, and never over an existing one. */
export async function createFiles(dir: string, files: Files): Promise<void> {
  const created: string[] = [];
  try {
    for (const [name, contents] of files) {
      const path = join(dir, name);
      await mkdir(dirname(path), { recursive: true });
      const file = await open(path, 'wx', name.endsWith('.key') ? 0o600 : 0o644);
      created.push(path);
      await file
        .writeFile(contents)
        .then(() => file.sync())
        .finally(() => file.close());
    }
  } catch (cause) {
    await Promise.all(created.map((path) => rm(path, { force: true })));
    if (errorCode(cause) !== 'EEXIST') throw cause;
    const { path } = cause as NodeJS.ErrnoException;
    throw new Error(`${path} already exists, and is never overwritten`, { cause });
  }
}

/** Replaces a file in one step, so that a running gateway never reads half of it. */
export async function replaceFile(path: string, contents: string | Uint8Array): Promise<void> {
  const draft = `.draft-${randomUUID()}`;
  await createFiles(dirname(path), new Map([[draft, contents]]));
  await rename(join(dirname(path), draft), path);
  const folder = await open(dirname(path));
  await folder.sync().finally(() => folder.close());
}

/** Runs one change of the folder's CRLs at a time, so that none undoes another. */
export async function withLock<T>(dir: string, change: () => Promise<T>): Promise<T> {
  const lock = join(dir, '.lock');
  const deadlineMs = Date.now() + LOCK_WAIT_MS;
  for (;;) {
    try {
      await mkdir(lock);
      break;
    } catch (cause) {
      if (errorCode(cause) !== 'EEXIST') throw cause;
      if (Date.now() > deadlineMs) {
        throw new Error(`another command is changing ${dir}; if none is, remove ${lock}`, {
          cause,
        });
      }
      await sleep(20);
    }
  }
  try {
    return await change();
  } finally {
    await rm(lock, { recursive: true });
  }
}
