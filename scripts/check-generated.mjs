// Fails when libs/contracts/src/generated is not what proto/ generates.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const GENERATED = 'libs/contracts/src/generated';

const fresh = mkdtempSync(join(tmpdir(), 'breakwater-generated-'));
try {
  execFileSync('buf', ['generate', '--output', fresh], { stdio: 'inherit' });
  const diff = spawnSync('diff', ['-rq', GENERATED, join(fresh, GENERATED)], { stdio: 'inherit' });
  if (diff.status !== 0) {
    console.error('The generated code is out of date: run "npm run generate".');
    process.exitCode = 1;
  }
} finally {
  rmSync(fresh, { recursive: true });
}
