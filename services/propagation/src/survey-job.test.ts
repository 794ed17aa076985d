import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PropagationJob, PropagationResult, SiteSurvey } from '@breakwater/contracts';
import { builtFile } from '@breakwater/test-support';
import { expect, onTestFinished, test, vi } from 'vitest';
import { levelDataFolder } from '../../../libs/geodata/src/data-folder.fixture.ts';
import { ComputePool } from './compute/mod.ts';
import { runJob } from './jobs.ts';
import { prepareSurveys } from './survey-job.ts';

async function poolOn(dataDir: string) {
  const threadUrl = builtFile('compute.thread.js');
  const pool = await ComputePool.start({ dataDir, missingTerrain: 'error', threads: 1, threadUrl });
  onTestFinished(() => pool.close());
  return pool;
}

test('real data without a file of the site rules is refused by name', async () => {
  const pool = await poolOn(levelDataFolder({}));
  await expect(prepareSurveys(pool)).rejects.toThrow('usborder.kmz is missing');
});

test('a job surveys each site from files that were read once', async () => {
  const dataDir = levelDataFolder({ n39w101: 800 });
  writeFileSync(join(dataDir, 'SYNTHETIC.txt'), '');
  mkdirSync(join(dataDir, 'fcc'));
  writeFileSync(join(dataDir, 'fcc', 'fcc_field_office_locations.csv'), 'Plains,38.5,-100.5');
  const pool = await poolOn(dataDir);
  await prepareSurveys(pool);
  rmSync(join(dataDir, 'fcc'), { recursive: true });

  const radio = { heightM: 805, heightType: 'AMSL', indoor: false, category: 'A' };
  const sites = [
    { ...radio, latDeg: 38.2, lonDeg: -100.2, wantsHaat: false },
    { ...radio, latDeg: 38.53, lonDeg: -100.5, wantsHaat: true },
    { ...radio, latDeg: 40.12, lonDeg: -105.23, wantsHaat: false },
  ];
  const job = PropagationJob.encode({ job: { $case: 'survey', value: { sites } } }).finish();
  const logger = { error: vi.fn() };
  const { survey } = PropagationResult.decode(await runJob({ pool }, job, {}, logger));

  const [ordinary, nearOffice, nearMountain] = survey!.surveys;
  expect(SiteSurvey.encode(ordinary).finish()).toHaveLength(0);
  expect(nearOffice).toMatchObject({ haatM: 5, fieldOffice: { name: 'Plains', bearingDeg: 180 } });
  expect(nearMountain.missingTile).toBe('n41w106');
  expect(nearMountain.tableMountain!.lossDb).toBeUndefined();
  expect(logger.error).toHaveBeenCalledOnce();
});
