import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Later majors need Node 22.
const PNPM = 'pnpm@10.34.9';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Installs the workspace unless it already matches the lockfile. */
export function installIfStale() {
  const stampFile = join(root, 'node_modules', '.installed-lockfile');
  const stamp = createHash('sha256')
    .update(readFileSync(join(root, 'pnpm-lock.yaml')))
    .digest('hex');
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === stamp) return;

  console.error('Installing dependencies...');
  const flags = [
    '--frozen-lockfile',
    // No dependency needs an install step, and our own `prepare` would call this again.
    '--ignore-scripts',
    // The build tools are needed even under NODE_ENV=production.
    '--prod=false',
    // npm leaves a node_modules of its own when it installs this package from git.
    '--config.confirmModulesPurge=false',
  ];
  // `npm install --global` from git passes its mode on to this script through the environment.
  const { npm_config_global, npm_config_dry_run, ...env } = process.env;
  const result = spawnSync('npx', ['-y', PNPM, 'install', ...flags], {
    cwd: root,
    env,
    // Standard output stays clean for `npm pack`, which prints the file's name there.
    stdio: ['ignore', 2, 2],
  });
  if (result.status !== 0) {
    console.error(`Could not install dependencies with ${PNPM}. ${result.error?.message ?? ''}`);
    process.exit(1);
  }
  writeFileSync(stampFile, stamp);
}
