// One SAS exports a dump of the nation's radios and another imports it, while both answer heartbeats.
// Each service is a process of its own, as in Kubernetes. The radios are synthetic.
import { spawn, type ChildProcess } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { chunks } from '@breakwater/domain';
import { commitOf, JetStreamStore, streamName } from '@breakwater/event-store';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { connectNats, createLogger, Lifetime, startEmbeddedNats } from '@breakwater/runtime';
import { SasClient } from '../../cli/src/simulation/sas-client.ts';
import { cbsdIdOf } from '../../services/registration/src/cbsd-id.ts';
import { median, report, settings } from './bench.ts';

const RADIOS = Number(process.env.BENCH_RADIOS ?? 400_000);
const BEATING = 100;
const MB = 1e6;

const logger = createLogger('warn');
const lifetime = new Lifetime(logger);
const pki = join(settings.scratchDir, 'peers-pki');
await ensureDevelopmentPki(pki);

/** Asked over IPC, it collects the garbage and tells what is left. */
const probe = join(settings.scratchDir, 'probe.cjs');
writeFileSync(
  probe,
  "process.on('message', () => { gc(); gc(); process.send(process.memoryUsage()); }); process.channel.unref();",
);

async function serve(name: string, flags: string[]) {
  const child = spawn(
    process.execPath,
    [
      '--expose-gc',
      '--require',
      probe,
      settings.bin,
      'serve',
      name,
      '--profile',
      'certification',
      '--pki',
      pki,
      '--log-level',
      'warn',
      ...flags,
    ],
    { stdio: ['ignore', 'pipe', 'inherit', 'ipc'] },
  );
  process.on('exit', () => child.kill('SIGKILL'));
  lifetime.defer(() => child.kill('SIGKILL'));
  const [ready] = await once(child.stdout!, 'data');
  const find = (kind: string) => new RegExp(`${kind} ([^,\\s]+)`).exec(String(ready))?.[1] ?? '';
  return { child, grpc: find('grpc'), radios: find('radios'), admin: find('admin') };
}

function eventsFor(prefix: string, n: number) {
  const installation = {
    latitudeDeg: Number((30 + ((n * 7919) % 1_700_000) / 1e5).toFixed(6)),
    longitudeDeg: Number((-120 + ((n * 104_729) % 4_000_000) / 1e5).toFixed(6)),
    heightM: 3 + (n % 40),
    heightType: 'AGL',
    indoor: false,
    antennaGainDbi: n % 18,
    antennaAzimuthDeg: n % 360,
    antennaDowntiltDeg: n % 7,
    antennaBeamwidthDeg: 65,
    eirpCapabilityDbmPer10Mhz: 47,
  };
  const registration = {
    fccId: `SYNTHETIC${n % 200}`,
    serialNumber: `${prefix}-${n}`,
    userId: `user-${n % 1000}`,
    category: 'B',
    radioTechnology: 'NR',
    measurementCapability: { types: [] },
    groups: [],
    installation,
  };
  const cbsdId = cbsdIdOf(registration);
  const grants = Array.from({ length: 1 + (n % 3) }, (_, channel) => {
    const lowHz = 3550e6 + 10e6 * ((n + channel) % 15);
    const operation = { maxEirpDbmPerMhz: 20 + (n % 17), range: { lowHz, highHz: lowHz + 10e6 } };
    return {
      cbsdId,
      grantId: crypto.randomUUID(),
      operation,
      channelType: 'GAA',
      expiresAtMs: Date.now() + 1e10,
    };
  });
  return [
    {
      $case: 'radioRegistered' as const,
      value: { cbsdId, registration, requiredMeasurements: [] },
    },
    ...grants.map((value) => ({ $case: 'grantIssued' as const, value })),
  ];
}

async function startSide(name: string, radioCount: number) {
  const url = await startEmbeddedNats(join(settings.scratchDir, `peers-${name}`), logger, lifetime);
  const store = await JetStreamStore.open(await connectNats([url], 'bench', lifetime));
  const append = (id: string, events) =>
    store.append(
      streamName(0, { kind: 'radio', id }),
      'any',
      commitOf(
        0,
        { timeMs: Date.now(), actor: 'bench', correlationId: '', causationId: '', traceId: '' },
        events,
      ),
    );
  const flags = ['--nats-url', url];
  const [grant, sync] = await Promise.all([serve('grant', flags), serve('sas-sync', flags)]);
  const empty = await memoryOf(sync.child);

  const numbers = Array.from({ length: radioCount }, (_, n) => n);
  const beats: object[] = [];
  for (const n of numbers.slice(0, BEATING)) {
    const events = eventsFor(name, n);
    await append(events[0].value.cbsdId, events);
    beats.push({
      cbsdId: events[0].value.cbsdId,
      grantId: events[1].value['grantId'],
      operationState: 'GRANTED',
    });
  }
  // The others never call, so they need no stream of their own.
  for (const share of chunks(numbers.slice(BEATING), 50))
    await append(
      'silent',
      share.flatMap((n) => eventsFor(name, n)),
    );

  const unused = ['registration', 'incumbent-protection', 'esc-ingest'].flatMap((other) => [
    `--${other}-address`,
    grant.grpc,
  ]);
  const gateway = await serve('gateway', [
    ...unused,
    '--grant-address',
    grant.grpc,
    '--sas-sync-address',
    sync.grpc,
    '--port',
    '0',
    '--admin-port',
    '0',
  ]);
  const [proxy, admin] = [
    new SasClient(gateway.radios, pki, 'domain_proxy'),
    new SasClient(gateway.admin, pki, 'admin'),
  ];
  lifetime.defer(() => [proxy, admin].forEach((client) => client.close()));
  const side = {
    sync: sync.child,
    empty,
    origin: gateway.radios,
    admin: (route: string, body?: object) => admin.post<never>(`/admin/${route}`, body),
    beat: () => proxy.call('heartbeat', beats),
  };
  // Until both have read the log.
  while (!(await Promise.all([side.beat(), side.admin('get_peers')]).catch(() => undefined)))
    await sleep(500);
  return side;
}

type Side = Awaited<ReturnType<typeof startSide>>;

async function memoryOf(child: ChildProcess): Promise<NodeJS.MemoryUsage> {
  child.send('memory');
  return (await once(child, 'message'))[0];
}

const peakBytesOf = ({ pid }: ChildProcess) =>
  1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]);

async function measure(name: string, measured: Side, sides: Side[], route: string) {
  await memoryOf(measured.sync);
  await sleep(2000);
  // Sets the peak back to the present size (proc(5)).
  writeFileSync(`/proc/${measured.sync.pid}/clear_refs`, '5');
  let isDone = false;
  let failedCount = 0;
  const waitsMs: number[] = [];
  const beating = sides.map(async ({ beat }) => {
    while (!isDone) {
      const startMs = performance.now();
      const answers = await beat().catch(() => []);
      waitsMs.push(performance.now() - startMs);
      failedCount += BEATING - answers.filter(({ response }) => response.responseCode === 0).length;
      await sleep(100);
    }
  });
  const startMs = performance.now();
  await measured.admin(route);
  while ((await measured.admin('get_peers'))['exchanging']) await sleep(500);
  report(`${name}: time`, (performance.now() - startMs) / 1000, 's');
  isDone = true;
  await Promise.all(beating);

  const peakBytes = peakBytesOf(measured.sync);
  const viewBytes = (await memoryOf(measured.sync)).heapUsed - measured.empty.heapUsed;
  report(
    `${name}: views`,
    viewBytes / MB,
    'MB',
    "sas-sync's live heap afterwards, less an empty one's",
  );
  report(
    `${name}: beyond the views`,
    (peakBytes - viewBytes) / MB,
    'MB',
    `peak resident size less the views; an idle process has ${Math.round(measured.empty.rss / MB)}`,
  );
  report(
    `${name}: heartbeat batch, median`,
    median(waitsMs),
    'ms',
    `${waitsMs.length} batches of ${BEATING}`,
  );
  report(
    `${name}: heartbeat batch, worst`,
    Math.max(...waitsMs),
    'ms',
    `${failedCount} heartbeats failed`,
  );
  if (failedCount > 0) process.exitCode = 1;
}

try {
  const exporter = await startSide('exporter', RADIOS);
  const importer = await startSide('importer', BEATING);
  const certificateHash = new X509Certificate(readFileSync(join(pki, 'server.cert'))).fingerprint;
  await measure('export', exporter, [exporter], 'trigger/create_full_activity_dump');

  await exporter.admin('injectdata/peer_sas', { peerId: 'importer', certificateHash });
  await importer.admin('injectdata/peer_sas', {
    peerId: 'exporter',
    certificateHash,
    url: `${exporter.origin}/v1.3`,
  });
  // Adding a peer makes a new dump, which is not to be measured as well.
  await exporter.admin('trigger/sync_peers');
  while ((await exporter.admin('get_peers'))['exchanging']) await sleep(500);
  await measure('import', importer, [exporter, importer], 'trigger/sync_peers');

  const { peers, alarms } = await importer.admin('get_peers');
  if (peers[0]['radioCount'] !== RADIOS)
    throw new Error(`${peers[0]['radioCount']} radios arrived: ${JSON.stringify(alarms)}`);
  report('radios in the dump', RADIOS, '', 'two grants each on average');
} finally {
  await lifetime.end();
}
