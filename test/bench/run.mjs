// `npm run bench`. Each NAME.bench.ts here is a script: it is bundled as the product is, and run in
// a process of its own with the settings of bench.ts.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = join(here, '..', '..');
const shared = join(root, '..', 'shared');
const known = readdirSync(here).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);

const USAGE = `Usage: npm run bench -- [NAME...] [--data DIR] [--paths FILE] [--rounds N] [--json]

  NAME          ${known.join(', ')} (default: all)
  --data DIR    a data folder (default: the San Francisco terrain of ../shared)
  --paths FILE  paths as for "breakwater pathloss" (default: ../shared/workloads/paths.csv)
  --rounds N    how often to repeat each measurement; the best counts
  --json        print each figure as a line of JSON`;

const scratch = mkdtempSync(join(tmpdir(), 'breakwater-bench-'));
try {
  await main();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}

async function main() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
  const { values, positionals } = parseArgs({
    options: { data: text, paths: text, rounds: text, json: flag, help: flag },
    allowPositionals: true,
  });
  if (values.help) return console.log(USAGE);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new Error(`no benchmark is named "${unknown}"\n\n${USAGE}`);
  if (values.rounds !== undefined && !/^[1-9]\d{0,2}$/.test(values.rounds)) {
    throw new Error('--rounds must be a whole number from 1 to 999');
  }
  const settings = {
    pathsFile: given(values.paths) ?? inShared('--paths', 'workloads', 'paths.csv'),
    dataDir: given(values.data) ?? sanFranciscoData(),
    rounds: values.rounds && Number(values.rounds),
    json: values.json,
    bin: join(root, 'cli', 'bin', 'breakwater.js'),
  };
  if (!values.json) console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
  for (const name of positionals.length > 0 ? positionals : known) await run(name, settings);
}

async function run(name, settings) {
  const folder = mkdtempSync(join(scratch, `${name}-`));
  const outfile = join(folder, 'bench.mjs');
  await build({
    entryPoints: [join(here, `${name}.bench.ts`)],
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });
  // A bundle looks for the NATS server beside itself.
  const nats = 'nats-server-linux-x64';
  symlinkSync(join(root, 'cli', 'dist', nats), join(folder, nats));
  const argument = JSON.stringify({ ...settings, scratchDir: folder });
  const { status } = spawnSync(process.execPath, [outfile, argument], { stdio: 'inherit' });
  if (status !== 0) throw new Error(`the benchmark "${name}" failed`);
}

function given(path) {
  if (path === undefined) return undefined;
  // npm runs scripts in the package's folder, and says where the user was.
  const full = resolve(process.env.INIT_CWD ?? '.', path);
  if (!existsSync(full)) throw new Error(`${path} does not exist`);
  return full;
}

function inShared(option, ...parts) {
  const path = join(shared, ...parts);
  if (existsSync(path)) return path;
  throw new Error(`give ${option}, since there is no ../shared/${parts.join('/')}\n\n${USAGE}`);
}

/** The copy that the tests keep, or else one for this run. */
function sanFranciscoData() {
  const kept = join(root, 'node_modules', '.cache', 'san-francisco-data');
  if (existsSync(kept)) return kept;
  const folder = join(scratch, 'data');
  mkdirSync(folder);
  const tool = inShared('--data', 'tools', 'make-terrain.mjs');
  const { status, stderr } = spawnSync(process.execPath, [tool, folder]);
  if (status !== 0) throw new Error(`cannot write the San Francisco data folder: ${stderr}`);
  return folder;
}
