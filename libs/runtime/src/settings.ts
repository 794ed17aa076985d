import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { InvalidRequestError } from './errors.ts';
import { escSettings } from './settings/esc.ts';
import {
  address,
  credentials,
  DAY_S,
  list,
  natsUrl,
  onOrOff,
  port,
  text,
  webUrl,
  whole,
} from './settings/kinds.ts';
import { peerSettings } from './settings/peers.ts';
import { radioSettings } from './settings/radios.ts';

function decibels(least: number, most: number): z.ZodType<number> {
  const error = `expected a number from ${least} to ${most}`;
  const digits = z
    .string()
    .trim()
    .regex(/^-?\d+(\.\d+)?$/)
    .transform(Number);
  return z
    .union([z.number(), digits], { error })
    .pipe(z.number().min(least, { error }).max(most, { error }));
}

const pointCounts = z
  .string()
  .transform((counts): unknown => counts.split(','))
  .pipe(
    z.tuple([whole(1, 1000), whole(0, 1000), whole(0, 1000), whole(0, 1000)], {
      error: 'expected four counts, such as 25,10,10,5',
    }),
  )
  .transform(([landwardEdge, seawardEdge, landwardInterior, seawardInterior]) => ({
    landwardEdge,
    seawardEdge,
    landwardInterior,
    seawardInterior,
  }));

/** Every setting of a service. Flags, environment variables and help are made from this table. */
const fields = {
  data: text.optional().describe('data folder with ned/, nlcd/, itu/, ntia/ and fcc/'),
  state: text.default('.breakwater').describe('folder for the event log and the development PKI'),
  pki: text.optional().describe('folder with ca.cert, server certificates, admin.cert and crl/'),
  profile: z
    .enum(['production', 'certification'])
    .default('production')
    .describe('production, or certification to allow what only tests may do'),
  missingTerrain: z
    .enum(['error', 'sea-level'])
    .default('error')
    .describe('what a land tile that the data folder lacks means: error or sea-level'),

  host: text.default('127.0.0.1').describe('address of the listener for radios'),
  port: port.default(9000).describe('port for radios; 0 picks a free one'),
  adminHost: text.default('127.0.0.1').describe('address of the admin listener'),
  adminPort: port.default(9001).describe('port for /admin'),
  consoleHost: text.default('127.0.0.1').describe('address of the status page'),
  consolePort: port.default(9002).describe('port of the status page'),
  adminCerts: list(text)
    .optional()
    .describe('certificates pinned for /admin, comma-separated, in place of admin.cert'),
  crlUrls: list(webUrl).optional().describe('URLs of revocation lists to fetch, comma-separated'),
  crlRefreshSeconds: whole(1, DAY_S).default(30).describe('time between reads of the CRLs'),

  ...radioSettings,
  ...escSettings,
  ...peerSettings,

  admission: z
    .enum(['instant', 'daily'])
    .optional()
    .describe(
      'when a new grant near an incumbent is assessed: instant, or daily (default: instant; daily for certification)',
    ),
  medianClutterDpas: list(text)
    .optional()
    .describe('DPAs that use the 2024 median-and-clutter method, comma-separated, or all'),
  dpaPoints: pointCounts
    .optional()
    .describe(
      "most protection points on a DPA's landward edge, seaward edge, landward interior and seaward interior (default: 25,10,10,5)",
    ),
  enhancedAntennas: onOrOff
    .default(false)
    .describe(
      'on, to use enhanced antenna patterns in protection; only for a SAS that is certified for it (REL2-R3-SGN-06 b)',
    ),
  antennaFloorDbi: decibels(-127, 0)
    .optional()
    .describe('least gain that an enhanced antenna pattern gives in any direction (default: none)'),
  seed: whole(0, 2 ** 31 - 1)
    .default(1)
    .describe('seed of the Monte Carlo draws'),
  databaseCa: text
    .optional()
    .describe("PEM file of further CAs for the external databases (default: the PKI's ca.cert)"),
  databaseHosts: list(text)
    .optional()
    .describe('further hosts to which a database may refer, comma-separated'),
  fssCredentials: credentials.optional().describe('USER:PASSWORD for the FSS database'),
  leaseCredentials: credentials
    .optional()
    .describe("USER:PASSWORD for the FCC's lease database and report endpoint"),

  threads: whole(1, 256).optional().describe('propagation threads (default: one per core)'),
  tileMemoryMb: whole(66, 131_072).optional().describe('memory cap for terrain tiles'),
  snapshotEvery: whole(1, 1e9).default(20_000).describe('appends between projection snapshots'),

  natsUrl: list(natsUrl)
    .optional()
    .describe('NATS servers, comma-separated, each nats://[TOKEN@ or USER:PASSWORD@]HOST:PORT'),
  grpcToken: z
    .string()
    .regex(/^[!-~]+$/, { error: 'expected printable ASCII with no spaces' })
    .optional()
    .describe('secret that every internal gRPC call must carry'),
  grpcHost: text.default('127.0.0.1').describe("address of the service's gRPC listener"),
  grpcPort: port.default(0).describe("port of the service's gRPC listener; 0 picks a free one"),
  registrationAddress: address.optional().describe('gRPC address of the registration service'),
  grantAddress: address.optional().describe('gRPC address of the grant service'),
  incumbentProtectionAddress: address.optional().describe('gRPC address of incumbent-protection'),
  escIngestAddress: address.optional().describe('gRPC address of the esc-ingest service'),
  sasSyncAddress: address.optional().describe('gRPC address of the sas-sync service'),

  logLevel: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'])
    .default('info')
    .describe('debug, info, warn, error or silent'),
  otlpEndpoint: webUrl.optional().describe('OTLP/HTTP collector that receives traces'),
};

const schema = z.object(fields).transform((settings) => ({
  ...settings,
  threads: settings.threads ?? availableParallelism(),
  adminId:
    settings.adminId ?? (settings.profile === 'certification' ? 'sas_admin_id' : 'breakwater'),
  // The harness's peers serve dumps alone, and only once a case is ready for them.
  peerPollSeconds: settings.peerPollSeconds ?? (settings.profile === 'certification' ? 0 : 60),
  // WINNF.FT.S.FDB.4, GRA.1 and HBT.12 expect a new grant to wait for the daily run.
  admission:
    settings.admission ??
    (settings.profile === 'certification' ? ('daily' as const) : ('instant' as const)),
  // WINNF.FT.S.HBT.6 sleeps through a whole lifetime, and HBT.12 needs over 540 s.
  grantLifetimeSeconds:
    settings.grantLifetimeSeconds ?? (settings.profile === 'certification' ? 900 : 365 * DAY_S),
}));

export type Settings = z.output<typeof schema>;
export type SettingName = keyof typeof fields;

export interface SettingHelp {
  name: SettingName;
  flag: string;
  variable: string;
  description: string;
  defaultValue: unknown;
}

export const settingsHelp: SettingHelp[] = (Object.keys(fields) as SettingName[]).map((name) => ({
  name,
  flag: `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  variable: `BREAKWATER_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`,
  description: fields[name].description ?? '',
  defaultValue: fields[name].parse(undefined),
}));

function spell(name: PropertyKey): string {
  const help = settingsHelp.find((setting) => setting.name === name);
  return `${help?.flag} (${help?.variable})`;
}

/** Flags win over the environment. An empty variable counts as unset. */
export function readSettings(
  flags: Partial<Record<SettingName, unknown>>,
  environment: NodeJS.ProcessEnv = process.env,
): Settings {
  const given = settingsHelp.map(({ name, variable }) => [
    name,
    flags[name] ?? (environment[variable] || undefined),
  ]);
  const parsed = schema.safeParse(Object.fromEntries(given));
  if (!parsed.success) {
    const problems = parsed.error.issues.map(
      (issue) => `${spell(issue.path[0])}: ${issue.message}`,
    );
    throw new InvalidRequestError(problems.join('; '));
  }
  const { heartbeatIntervalSeconds, transmitWindowSeconds } = parsed.data;
  if (heartbeatIntervalSeconds >= transmitWindowSeconds) {
    throw new InvalidRequestError(
      `${spell('heartbeatIntervalSeconds')} must be below ${spell('transmitWindowSeconds')}, ` +
        'or radios fall silent between heartbeats',
    );
  }
  return parsed.data;
}

/** A setting that is optional in general, but that the caller cannot do without. */
export function requireSetting<Name extends SettingName>(
  settings: Settings,
  name: Name,
): NonNullable<Settings[Name]> {
  const value = settings[name];
  if (value === undefined) throw new InvalidRequestError(`${spell(name)} is required`);
  return value;
}

/** Guards what only tests may do, in the service itself and not only at the gateway. */
export function requireCertification({ profile }: Settings): void {
  if (profile !== 'certification') {
    throw new InvalidRequestError('this needs every service to run with --profile certification');
  }
}
