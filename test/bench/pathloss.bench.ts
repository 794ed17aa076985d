// The time and peak memory of `breakwater pathloss`, on a small file and on a million rows.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatCsvCells } from '@breakwater/geodata';
import { readPaths, report, settings } from './bench.ts';

const { columns, lines } = await readPaths();

const reporter = join(settings.scratchDir, 'report-memory.cjs');
writeFileSync(
  reporter,
  `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
     require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`,
);

/** The paths, over and over. */
function writeRows(count: number) {
  const file = join(settings.scratchDir, `${count}.csv`);
  writeFileSync(file, `${formatCsvCells(columns)}\n`);
  for (let left = count; left > 0; left -= lines.length) {
    appendFileSync(file, `${lines.slice(0, left).join('\n')}\n`);
  }
  return file;
}

async function measure(file: string, count: number) {
  const command = [settings.bin, 'pathloss', file, '--data', settings.dataDir];
  const startMs = performance.now();
  const child = spawn(process.execPath, ['--require', reporter, ...command], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  let [written, stderr, peakKib] = [0, '', ''];
  child.stdout.on('data', (chunk: Buffer) => {
    for (let at = -1; (at = chunk.indexOf(10, at + 1)) >= 0;) written++;
  });
  child.stderr.on('data', (chunk) => (stderr += chunk));
  child.stdio[3].on('data', (chunk) => (peakKib += chunk));
  const [status] = await once(child, 'close');
  if (status !== 0 || written <= count)
    throw new Error(`pathloss wrote ${written} lines: ${stderr}`);
  return { seconds: (performance.now() - startMs) / 1000, peakMib: Number(peakKib) / 1024 };
}

for (const count of [10_000, 1_000_000]) {
  const file = writeRows(count);
  const runs = [];
  while (runs.length < (settings.rounds ?? 1)) runs.push(await measure(file, count));
  const name = `pathloss, ${count.toLocaleString('en-US')} rows`;
  report(name, Math.min(...runs.map(({ seconds }) => seconds)), 's', 'start to exit, all cores');
  report(`${name}: peak`, Math.max(...runs.map(({ peakMib }) => peakMib)), 'MiB', 'resident');
}
