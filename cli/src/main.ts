import { Command } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { antennaCommands } from './commands/antenna/mod.ts';
import { dataCommands } from './commands/data/mod.ts';
import { escCommands } from './commands/esc/mod.ts';
import { modelsCommands } from './commands/models/mod.ts';
import { pkiCommands } from './commands/pki/mod.ts';
import { propagationCommands } from './commands/propagation/mod.ts';
import { protectionCommands } from './commands/protection/mod.ts';
import { sasCommands } from './commands/sas/mod.ts';
import { seaCommands } from './commands/sea/mod.ts';

const program = new Command('breakwater')
  .description(manifest.description)
  .version(manifest.version);
for (const command of [
  ...sasCommands,
  ...pkiCommands,
  ...dataCommands,
  ...propagationCommands,
  ...modelsCommands,
  ...antennaCommands,
  ...protectionCommands,
  ...escCommands,
  ...seaCommands,
]) {
  program.addCommand(command);
}

// A reader such as `head` may close the pipe early; that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

// Losing the reader of the logs must not take the SAS down.
process.stderr.on('error', () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  const detail =
    error instanceof Error ? (process.env.BREAKWATER_DEBUG ? error.stack : error.message) : error;
  console.error(`breakwater: ${String(detail)}`);
  process.exit(1);
}
