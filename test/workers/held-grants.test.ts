import { startNats } from '@breakwater/test-support/nats';
import { expect, test } from 'vitest';
import {
  aRadio,
  aScene,
  openLog,
  registrationAt,
  startCoordinator,
  startWorker,
  STATION,
} from './services.fixture.ts';

test('margin that comes back goes to held grants that fit, the oldest first, also after a restart', async () => {
  const [server, flags] = [await startNats(), { data: aScene(), admission: 'instant' }];
  await startWorker(server, flags);
  let sas = await startCoordinator(server, flags);
  const log = await openLog(server);
  const site = registrationAt(39.52, -123.3);
  await log.addStation('dish');
  await log.addOurs([{ cbsdId: 'idle', registration: site, grants: [] }]);
  const queries = [{ cbsdId: 'idle', ranges: [STATION.passband] }];
  const [whole] = (await sas.api.measureHeadroom({ queries })).headrooms[0].maxEirpDbmPerMhz;
  const asks = { first: whole - 1, greedy: whole + 1, second: whole - 2, third: whole - 2 };
  for (const [id, maxEirp] of Object.entries(asks))
    await log.addOurs([aRadio(id, site, maxEirp, STATION.passband)]);
  const standings = (...ids) =>
    Promise.all(ids.map(async (id) => (await sas.verdictOn(id)).standing));
  const relinquish = (id) =>
    log.record('radio', id, ['grantRelinquished', { cbsdId: id, grantId: id }]);
  expect(await standings(...Object.keys(asks))).toEqual(['admitted', 'held', 'held', 'held']);
  await log.journal.projection.catchUp();
  const refusal = log.views.plan.assessmentOf('greedy');

  // A pass that was under way would give the margin to whichever grant it had reached.
  await sas.stop();
  await relinquish('first');
  sas = await startCoordinator(server, flags);
  await expect
    .poll(() => standings('greedy', 'second', 'third'))
    .toEqual(['held', 'admitted', 'held']);
  await relinquish('second');
  await expect.poll(() => standings('greedy', 'third')).toEqual(['held', 'admitted']);

  // A try that fails adds nothing to the log.
  await log.journal.projection.catchUp();
  expect(log.views.plan.assessmentOf('greedy')).toBe(refusal);
});
