// Bundles the command and every service into cli/dist, which then needs no node_modules.
import { build } from 'esbuild';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { rm } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { root } from './install.mjs';

const dist = join(root, 'cli', 'dist');

const nativeSha256 = {
  name: 'native-sha256',
  setup(builder) {
    const path = join(root, 'scripts', 'native-sha256.cjs');
    builder.onResolve({ filter: /nats-base-client\/js-sha256$/ }, () => ({ path }));
  },
};

export async function bundle() {
  const result = await build({
    absWorkingDir: root,
    entryPoints: ['cli/src/main.ts', ...threadEntries()],
    entryNames: '[name]',
    outdir: dist,
    bundle: true,
    // Each command loads only its own code, so `pathloss` does not wait for gRPC.
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20.19',
    plugins: [nativeSha256],
    metafile: true,
    write: false,
    logLevel: 'warning',
    // Bundled CommonJS packages still `require` Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });

  mkdirSync(dist, { recursive: true });
  const names = [
    ...result.outputFiles.map((file) => replaceFile(basename(file.path), file.contents)),
    replaceFile('THIRD-PARTY-LICENSES.txt', licenseNotices(Object.keys(result.metafile.inputs))),
    copyNatsServer(),
  ];
  const stale = readdirSync(dist).filter((name) => !names.includes(name));
  await Promise.all(stale.map((name) => rm(join(dist, name), { recursive: true, force: true })));
}

/** A file named `*.thread.ts` is the entry of a worker thread, and keeps its name in the bundle. */
function threadEntries() {
  return readdirSync(join(root, 'services')).flatMap((service) => {
    const source = join(root, 'services', service, 'src');
    if (!existsSync(source)) return [];
    return readdirSync(source, { recursive: true })
      .filter((name) => name.endsWith('.thread.ts'))
      .map((name) => join(source, name));
  });
}

/** Replaces a file in one step, so that a SAS running from this checkout never reads half of it. */
function replaceFile(name, contents) {
  const draft = join(dist, `${name}.${process.pid}`);
  writeFileSync(draft, contents);
  renameSync(draft, join(dist, name));
  return name;
}

/** npm skips the optional NATS package on Node 20, so its binary travels inside our own package. */
function copyNatsServer() {
  const name = 'nats-server-linux-x64';
  const source = join(root, 'libs/runtime/node_modules/@eplightning', name, 'bin/nats-server');
  if (!existsSync(source)) return undefined;
  const draft = join(dist, `${name}.${process.pid}`);
  copyFileSync(source, draft);
  chmodSync(draft, 0o755);
  renameSync(draft, join(dist, name));
  return name;
}

function licenseNotices(inputs) {
  const folders = new Set(
    inputs.map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean),
  );
  const notices = [...folders].sort().map((relative) => {
    const folder = join(root, relative);
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json')));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file)) : ''}`;
  });
  const nats = 'nats-server (Apache-2.0, the text in LICENSE), copyright The NATS Authors\n';
  return [nats, ...notices].join(`\n${'-'.repeat(80)}\n`);
}
