import { join } from 'node:path';
import { demonstrationRadios } from '@breakwater/geodata/synthetic';
import {
  readSettings,
  shutdownRequested,
  type SettingName,
  type Settings,
} from '@breakwater/runtime';
import { startLocalSas, type LocalSas } from '../../hosting/local-sas.ts';
import { withHost, type Host } from '../../hosting/services.ts';
import { DEMONSTRATION_SENSORS, SensorNetwork } from '../../simulation/sensor-network.ts';
import { Stage } from '../../simulation/stage.ts';

export async function up({
  simulate,
  ...flags
}: Partial<Record<SettingName, string>> & { simulate?: boolean }): Promise<void> {
  const settings = readSettings(flags);
  // Made-up radios and a made-up ESC never enter a real SAS, or one under test.
  const isSimulated =
    simulate === true && settings.data === undefined && settings.profile === 'production';
  if (simulate && !isSimulated)
    console.error('--simulate is ignored with --data or --profile certification');
  const stopping = shutdownRequested();
  await withHost('breakwater', settings, async (host) => {
    const sas = await startLocalSas(settings, host);
    const radioCount = isSimulated ? await startSimulation(sas, settings, host) : undefined;
    console.log(banner(sas, settings, radioCount));
    await stopping;
    host.logger.info('shutting down');
  });
}

async function startSimulation(
  sas: LocalSas,
  settings: Settings,
  { lifetime }: Host,
): Promise<number> {
  // Every PKI has the administrator's certificate, and esc.cert stays free for the user's own ESC.
  const sensors = await SensorNetwork.open(sas, lifetime, DEMONSTRATION_SENSORS, 'admin');
  lifetime.defer(() => sensors.leave());
  const stage = await Stage.open(sas, demonstrationRadios(), lifetime, sensors);
  const { fleet } = stage;
  await fleet.introduce(stage.admin);
  await fleet.register();
  await fleet.requestGrants();
  await stage.runDailyActivities();
  lifetime.repeat('the simulated radios', settings.heartbeatIntervalSeconds * 1000, async () => {
    await fleet.heartbeat();
  });
  return fleet.grants.length;
}

const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

function curlLine({ pkiDir }: LocalSas, identity: string, url: string, body: object): string {
  const file = (name: string): string => join(pkiDir, name);
  const certificates = [
    '--cacert',
    file('ca.cert'),
    '--cert',
    file(`${identity}.cert`),
    '--key',
    file(`${identity}.key`),
  ];
  return [
    'curl',
    '-sS',
    ...certificates,
    url,
    '-H',
    'content-type:application/json',
    '-d',
    JSON.stringify(body),
  ]
    .map(shellWord)
    .join(' ');
}

function banner(sas: LocalSas, settings: Settings, simulatedRadios: number | undefined): string {
  const terrain = sas.synthetic ? 'SYNTHETIC terrain and DPA, for demonstration only' : sas.dataDir;
  const seaLevel =
    !sas.synthetic && settings.missingTerrain === 'sea-level'
      ? ' (missing tiles count as sea level)'
      : '';
  const lines = [
    `Breakwater is ready (${settings.profile} profile${sas.synthetic ? ', synthetic terrain' : ''})`,
    `  Radios   ${sas.radiosUrl}/v1.2/`,
    `  Admin    ${sas.adminUrl}/admin/`,
    `  ESCs     ${sas.radiosUrl}/esc/v1/${sas.escGrpcUrl ? `, and gRPC at ${sas.escGrpcUrl}` : ''}`,
    `  Status   ${sas.consoleUrl}/`,
    `  Data     ${terrain}${seaLevel}`,
    `  PKI      ${sas.pkiDir}${settings.pki === undefined ? ' (for development only)' : ''}`,
  ];
  if (simulatedRadios === undefined) {
    const status = `${sas.adminUrl}/admin/get_daily_activities_status`;
    return [
      ...lines,
      '',
      'Ask for the state of the daily run:',
      curlLine(sas, 'admin', status, {}),
    ].join('\n');
  }
  const indoor = demonstrationRadios().find(
    ({ registration }) => registration.cbsdCategory === 'A',
  )!;
  const registrationRequest = [{ ...indoor.registration, cbsdSerialNumber: 'my-first-radio' }];
  return [
    ...lines,
    `  Running  ${simulatedRadios} simulated radios and a simulated ESC with three sensors`,
    '',
    'Register a radio of your own:',
    curlLine(sas, 'domain_proxy', `${sas.radiosUrl}/v1.2/registration`, { registrationRequest }),
  ].join('\n');
}
