import { pino, type Logger } from 'pino';
import { currentTraceId } from './telemetry.ts';

export type { Logger };

/** JSON lines on standard error, so that standard output stays free for a command's results. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      mixin: () => ({ traceId: currentTraceId() }),
    },
    process.stderr,
  );
}
