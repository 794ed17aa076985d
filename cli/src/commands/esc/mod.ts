import { Command } from 'commander';
import { examples, setting } from '../../options.ts';
import type { StatusFlags } from './status.ts';

const status = new Command('status')
  .description("show a running SAS's sensors, and which channels of each DPA are clear or why not")
  .addOption(setting('--admin-url <url>', 'the admin listener').default('https://localhost:9001'))
  .addOption(setting('--state <dir>', "the SAS's state folder").default('.breakwater'))
  .addOption(setting('--pki <dir>', 'folder with ca.cert and admin.* (default: STATE/pki)'))
  .option('--json', 'print the answer of /admin/get_esc_status')
  .action(async (flags: StatusFlags) => (await import('./status.ts')).showStatus(flags));

const esc = new Command('esc')
  .summary('look at the sensors and the state of the DPAs')
  .description('The Environmental Sensing Capability (ESC), as a running SAS sees it.')
  .addCommand(status)
  .addHelpText(
    'afterAll',
    examples('esc status', 'esc status --admin-url https://sas.lab:9001 --pki lab-pki --json'),
  );

export const escCommands: Command[] = [esc];
