// WINNF.FT.S.FDB.8 without the wait: the running service, on a clock that the test moves.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { ensureDevelopmentPki } from '@breakwater/pki';
import { scratchFolder } from '@breakwater/test-support';
import { startNats } from '@breakwater/test-support/nats';
import { expect, onTestFinished, test } from 'vitest';
import { aScene, startCoordinator, until } from './workers/services.fixture.ts';

const ZONE_KML = `<kml><Document><Placemark><name>Range</name>
  <ExtendedData><Data name="freqRangeMhz"><value>3550-3600</value></Data></ExtendedData>
  <Polygon><outerBoundaryIs><LinearRing><coordinates>-99,38 -97,38 -97,40</coordinates></LinearRing></outerBoundaryIs></Polygon>
</Placemark></Document></kml>`;

test('once the schedule is on, a database is pulled each night from 02:00 Pacific, and at no other time', async () => {
  const pki = join(scratchFolder(), 'pki');
  const [nats] = await Promise.all([startNats(), ensureDevelopmentPki(pki)]);
  let time = '2026-01-14T02:00:00-08:00';
  // A run that its replica leaves half done pulls again.
  const pulledAt = new Set();
  const read = (name) => readFileSync(join(pki, name));
  const database = createServer(
    { cert: read('server.cert'), key: read('server.key') },
    (_, reply) => {
      pulledAt.add(time);
      reply.end(ZONE_KML);
    },
  );
  await once(database.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => database.close().closeAllConnections());

  const flags = { data: aScene(), pki, profile: 'certification' };
  const startReplica = () => startCoordinator(nats, flags, () => Date.parse(time));
  const sas = await startReplica();
  const value = { type: 'EXCLUSION_ZONE', url: `https://127.0.0.1:${database.address().port}/` };
  await sas.api.updateIncumbents({ changes: [{ change: { $case: 'databaseConfigured', value } }] });
  /** A replica looks at the clock as it starts, and does not stop before it has acted on that. */
  async function passThrough(...times: string[]) {
    for (time of times) {
      await (await startReplica()).stop();
      await sas.completed();
    }
  }

  await passThrough('2026-01-14T02:00:00-08:00', '2026-01-14T12:00:00-08:00');
  await sas.api.enableDailySchedule({});
  await passThrough('2026-01-15T01:59:59-08:00');
  expect((await sas.api.listIncumbents({})).incumbents).toEqual([]);

  await passThrough('2026-01-15T02:00:00-08:00', '2026-01-15T03:00:00-08:00');
  expect((await sas.api.listIncumbents({})).incumbents).toMatchObject([
    { id: 'database/exclusion-zone/Range' },
  ]);
  await passThrough('2026-07-15T02:00:00-07:00');
  expect([...pulledAt]).toEqual(['2026-01-15T02:00:00-08:00', '2026-07-15T02:00:00-07:00']);

  // No replica sees the next window, so the databases are pulled late, with no run.
  const { plan } = await sas.status();
  await sas.stop();
  time = '2026-07-16T09:00:00-07:00';
  const late = await startReplica();
  await until(async () => (await late.status()).databases[0].pulledAtMs === Date.parse(time));
  expect(await late.status()).toMatchObject({ completed: true, plan });
});
