import { execFile } from 'node:child_process';
import { breakwaterBin } from './paths.ts';

/** Runs the built command to its end. */
export function runBreakwater(args: string[], env: NodeJS.ProcessEnv = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 1 << 28, timeout: 600_000 };
    execFile(process.execPath, [breakwaterBin, ...args], options, (error, stdout, stderr) => {
      const status = error ? (typeof error.code === 'number' ? error.code : -1) : 0;
      resolve({ status, stdout, stderr });
    });
  });
}
