// The antenna pattern database in a running SAS, with synthetic patterns.
import { X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { beforeAll, expect, test } from 'vitest';
import {
  csv,
  degrees,
  gridRows,
  planeRows,
  recordLine,
  RECORDS_HEADER,
} from '../libs/antenna-files/src/patterns.fixture.ts';
import { startSas, type Sas } from './sas.fixture.ts';

let sas: Sas;
let clients;
beforeAll(async () => {
  sas = await startSas(['--profile', 'certification']);
  clients = { owner: sas.proxy, stranger: sas.client(sas.urls.radios, 'admin') };
});

const post = (name, body, who = 'owner') => clients[who].post(`/antennas/${name}`, body);
const importing = (lines, widthDeg = 65, creatorId = 'acme') => ({
  creatorId,
  files: [
    { path: 'records.csv', text: RECORDS_HEADER + lines },
    { path: 'az.csv', base64: Buffer.from(csv(planeRows(widthDeg)), 'utf16le').toString('base64') },
  ],
});
async function freshStart() {
  await sas.admin('reset');
  const { fingerprint256 } = new X509Certificate(readFileSync(join(sas.pki, 'domain_proxy.cert')));
  await sas.admin('set_antenna_creator', { creatorId: 'Acme', fingerprints: [fingerprint256] });
}

test("anyone reads, but only the creator's certificate writes, until its right is taken", async () => {
  await freshStart();
  const body = importing(recordLine('One'));
  await expect(post('import', body, 'stranger')).rejects.toThrow(/403.*may not write/);
  await expect(post('import', { ...body, creatorId: 'other' })).rejects.toThrow(/403/);
  expect((await post('import', body)).models).toEqual([
    { antennaModel: 'Acme:One', change: 'CREATED', revision: 1, warnings: [] },
  ]);
  await expect(post('delete', { antennaModel: 'acme:one' }, 'stranger')).rejects.toThrow(/403/);
  await sas.admin('set_antenna_creator', { creatorId: 'ACME', fingerprints: [] });
  await expect(post('delete', { antennaModel: 'acme:one' })).rejects.toThrow(/403/);
  expect(await post('list', {}, 'stranger')).toMatchObject({
    creatorIds: ['Acme'],
    models: [{ antennaModel: 'Acme:One', patterns: ['azimuth'] }],
  });
});

test('an import with one bad record changes nothing, and neither does a dry run', async () => {
  await freshStart();
  await post('import', importing(recordLine('old')));
  await expect(
    post('import', importing(recordLine('new') + recordLine('old'), 90)),
  ).rejects.toThrow(/400.*Acme:old differs from revision 1/);
  await expect(post('import', importing(recordLine('new', 'gone.csv,,')))).rejects.toThrow(
    /400.*line 2, column 5/,
  );
  await post('import', { ...importing(recordLine('new')), dryRun: true });
  expect((await post('list', { creatorId: 'acme' })).models).toHaveLength(1);
});

test('old revisions stay retrievable, also after a deletion', async () => {
  await freshStart();
  const antennaModel = 'acme:one';
  await post('import', importing(recordLine('One'), 65));
  const race = await Promise.all(
    [1, 2].map(() => post('import', importing(recordLine('One', undefined, 2), 90))),
  );
  expect(race.map(({ models }) => models[0].change).sort()).toEqual(['UNCHANGED', 'UPDATED']);
  await post('delete', { antennaModel });

  expect((await post('history', { antennaModel })).revisions).toMatchObject([
    { revision: 1, recordTimeStamp: '2024-03-01T12:00:00Z' },
    { revision: 2, patterns: ['azimuth'] },
    { revision: 2, patterns: [] },
  ]);
  await expect(post('export', { antennaModel })).rejects.toThrow(/404.*was deleted/);
  expect((await post('export', { creatorId: 'acme' })).files[0].text.trim()).toBe(
    RECORDS_HEADER.trim(),
  );
  const { files } = await post('export', { antennaModel, revision: 1 });
  expect(files[1]).toEqual({
    path: 'acme/one.r1.azimuth.csv',
    text: csv(planeRows(65)).replaceAll('\n', '\r\n'),
  });
  const restored = await post('import', { creatorId: 'acme', files });
  expect(restored.models).toMatchObject([{ change: 'CREATED', revision: 3 }]);
});

test('the command imports the finest grid, and its export reads back unchanged', async () => {
  await sas.admin('reset');
  const folder = scratchFolder();
  async function antenna(...args) {
    const connection = args.includes('--url')
      ? []
      : ['--url', sas.urls.radios, '--identity', 'domain_proxy'];
    const run = await runBreakwater(['antenna', ...args, '--state', sas.state, ...connection]);
    return run.stdout + run.stderr;
  }
  const records = join(folder, 'records.csv');
  writeFileSync(records, RECORDS_HEADER + recordLine('=Fine', 'az.csv,az.csv,grid.csv'));
  writeFileSync(join(folder, 'az.csv'), csv(planeRows(65)));
  writeFileSync(join(folder, 'grid.csv'), csv(gridRows(degrees(-180, 179), degrees(-90, 90))));

  await antenna('authorize', 'acme', join(sas.pki, 'domain_proxy.cert'), '--url', sas.urls.admin);
  expect(await antenna('import', records, '--creator', 'acme')).toMatch('1 of 1 model changed');
  expect(await antenna('list')).toMatch(/acme:=Fine +1 .*azimuth, elevation, twoDim/);
  const copy = join(folder, 'copy');
  await antenna('export', copy);
  expect(readdirSync(join(copy, 'acme'))).toHaveLength(4);
  expect(readFileSync(join(copy, 'acme', 'records.csv'), 'utf8')).toMatch("\r\n'=Fine,Made-up");
  expect(await antenna('import', join(copy, 'creators.csv'))).toMatch('0 of 1 model changed');
});
