// Installs the package outside the checkout, from a packed file and from the last commit, and runs
// `breakwater demo` from each.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './install.mjs';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

const scratch = mkdtempSync(join(tmpdir(), 'breakwater-package-'));
try {
  const packed = run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim();
  const sources = { 'npm pack': join(scratch, packed), 'git URL': `git+${pathToFileURL(root)}` };
  for (const [name, source] of Object.entries(sources)) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run(project, 'npm', 'install', source);
    const story = run(project, join(project, 'node_modules', '.bin', 'breakwater'), 'demo');
    console.log(`${name}: ${/^The radar suspended exactly.*/m.exec(story)[0]}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
