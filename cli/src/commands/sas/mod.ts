import { settingsHelp, type SettingName } from '@breakwater/runtime/settings';
import { Argument, Command, Option } from 'commander';
import { SERVICE_NAMES, type ServiceName } from '../../hosting/service-names.ts';
import { examples } from '../../options.ts';
import type { AuditFlags } from './audit.ts';
import type { RehearseFlags } from './rehearse.ts';

type Flags = Partial<Record<SettingName, string>>;

const SERVICE_ADDRESSES: SettingName[] = [
  'registrationAddress',
  'grantAddress',
  'incumbentProtectionAddress',
  'escIngestAddress',
  'sasSyncAddress',
];

/** The flags hold text only: defaults, variables and checks are the runtime's. */
function withSettings(command: Command, isWanted: (name: SettingName) => boolean): Command {
  for (const { name, flag, description, defaultValue } of settingsHelp) {
    const suffix = defaultValue === undefined ? '' : ` (default: ${JSON.stringify(defaultValue)})`;
    if (isWanted(name)) command.addOption(new Option(`${flag} <value>`, description + suffix));
  }
  return command;
}

const VARIABLES = '\nEach setting can also be a variable: --admin-port is BREAKWATER_ADMIN_PORT.';

const up = withSettings(
  new Command('up'),
  (name) => ![...SERVICE_ADDRESSES, 'grpcHost', 'grpcPort'].includes(name),
)
  .summary('start the whole SAS on this machine')
  .description(
    'Start every service on this machine, with an embedded NATS server. With no --data, it runs on a generated scene whose terrain is synthetic.',
  )
  .option('--simulate', 'on the synthetic scene, also run simulated radios and a simulated ESC')
  .addHelpText(
    'after',
    VARIABLES +
      '\n' +
      examples(
        'up --simulate',
        'up --data ./data --state ./state --port 9000 --admin-port 9001',
        'up --data ./data --pki ./certs --profile certification --missing-terrain sea-level',
      ),
  )
  .action(async (flags: Flags & { simulate?: boolean }) => (await import('./up.ts')).up(flags));

const serve = withSettings(new Command('serve'), () => true)
  .summary('start one service')
  .description(
    'Start one service, as Kubernetes does. With no --nats-url, it joins the SAS that "breakwater up" runs on --state, as a further replica.',
  )
  .addArgument(new Argument('<name>', 'the service').choices(SERVICE_NAMES))
  .addHelpText(
    'after',
    VARIABLES +
      '\n' +
      examples(
        'serve grant --nats-url nats://nats:4222 --grpc-host 0.0.0.0 --grpc-port 7000',
        'serve propagation --nats-url nats://nats:4222 --data /data --threads 4',
        'serve propagation --state .breakwater',
      ),
  )
  .action(async (name: ServiceName, flags: Flags) =>
    (await import('./serve.ts')).serve(name, flags),
  );

const demo = new Command('demo')
  .summary('watch a radar suspend the radios that would harm it')
  .description(
    'Start a temporary SAS on a synthetic scene, play its main job through the HTTPS interface, and exit.',
  )
  .addHelpText('after', examples('demo'))
  .action(async () => (await import('./demo.ts')).demo());

const rehearse = withSettings(new Command('rehearse'), (name) =>
  ['data', 'missingTerrain', 'threads', 'tileMemoryMb'].includes(name),
)
  .summary('run a whole deployment and a radar through a temporary SAS')
  .description(
    'Start a temporary SAS on a data folder. Register the radios of a deployment that stand on its terrain, get their grants, ' +
      'do the daily run, and check that a radar suspends exactly the move list. Prints the counts by response code.',
  )
  .argument('<deployment>', 'JSON or zipped JSON with registrationRequests and grantRequests')
  .requiredOption('--dpa <name>', 'the DPA in which the radar appears')
  .option('--json', 'print the result as JSON')
  .addHelpText(
    'after',
    examples(
      'rehearse West9_reg_grant.json.zip --data ./data --dpa West9 --missing-terrain sea-level',
    ),
  )
  .action(async (file: string, flags: RehearseFlags) =>
    (await import('./rehearse.ts')).rehearse(file, flags),
  );

function auditCommand(name: string, description: string): Command {
  return withSettings(new Command(name), (setting) => ['state', 'natsUrl'].includes(setting))
    .description(description)
    .option('--json', 'print JSON, one object a line');
}

const DEVICE = 'a cbsdId, or FCC_ID:SERIAL_NUMBER';
const auditExamples = examples(
  'audit --state .breakwater',
  'audit events --device SYNTHETIC-A:synthetic-0002 --from 2026-01-31 --json',
  'audit state --device SYNTHETIC-A:synthetic-0002 --at 2026-01-31T12:00:00Z',
);
const audit = new Command('audit')
  .summary('replay the permanent log')
  .description(
    'Replay the permanent log of a running or a stopped SAS. Times are ISO 8601, and UTC unless they say otherwise.',
  )
  .addCommand(
    auditCommand('events', 'list events, oldest first (the default)')
      .option('--device <id>', `only the events of one radio: ${DEVICE}`)
      .option('--from <time>', 'only events at or after this time')
      .option('--to <time>', 'only events at or before this time')
      .allowExcessArguments()
      .action(async (flags: AuditFlags, { args: [word] }: Command) => {
        if (word)
          throw new Error(
            `there is no audit command "${word}" here; put events or state right after audit`,
          );
        await (await import('./audit.ts')).listEvents(flags);
      }),
    { isDefault: true },
  )
  .addCommand(
    auditCommand('state', "show a radio's registration and grants as they were")
      .requiredOption('--device <id>', DEVICE)
      .option('--at <time>', 'the time to look at (default: now)')
      .action(async (flags: AuditFlags) => (await import('./audit.ts')).showState(flags)),
  )
  .addHelpText('afterAll', auditExamples);

export const sasCommands: Command[] = [up, serve, demo, rehearse, audit];
