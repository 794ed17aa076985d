import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { openDataFolder } from '@breakwater/geodata';
import { DEMONSTRATION_DPA_ID, writeDemonstrationScene } from '@breakwater/geodata/synthetic';
import { breakwaterBin, runBreakwater, scratchFolder } from '@breakwater/test-support';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { answer, serve, startServer } from '../../../../libs/geodata/src/fetch/server.fixture.ts';
import { hgtFile } from '../../../../libs/geodata/src/tiles/tiles.fixture.ts';

const KANSAS = ['--box', '38,-101,39,-100'];
const HGT = hgtFile((column, row) => (column === 7 && row === 7 ? -32768 : 800));
const LAND_COVER = gzipSync(Buffer.alloc(3600 ** 2, 82));

const RING = '<coordinates>-100,38 -99,38 -99,39 -100,38</coordinates>';
const AREA = `<Polygon><outerBoundaryIs><LinearRing>${RING}</LinearRing></outerBoundaryIs></Polygon>`;
const BAND =
  '<ExtendedData><Data name="freqRangeMHz"><value>3550-3650</value></Data></ExtendedData>';
const kml = (content, ...names) =>
  `<kml><Document>${names.map((name) => `<Placemark><name>${name}</name>${content}</Placemark>`).join('')}</Document></kml>`;

/** Synthetic files of the ITU, NTIA and the FCC. */
const support = {
  'ntia/GB_Part90_EZ.kml': kml(BAND + AREA, 'Radar'),
  'ntia/protection_zones.kml': kml(AREA, 'West Combined Contour', 'East-Gulf Combined Contour'),
  'fcc/usborder.kmz': kml(AREA, 'Land'),
  'fcc/uscabdry_sampled.kmz': kml(`<LineString>${RING}</LineString>`, 'Border'),
  'fcc/fcc_field_office_locations.csv': 'Office,38.5,-99.5',
};

let scene: string;
beforeAll(() => {
  writeDemonstrationScene((scene = join(scratchFolder(), 'scene')));
  for (const path of ['itu/n050.txt', 'itu/TropoClim.txt', 'ntia/E-DPAs.kml', 'ntia/P-DPAs.kml']) {
    support[path] = readFileSync(join(scene, path));
  }
});

function folderWith(files = {}) {
  const dir = scratchFolder();
  for (const [path, bytes] of Object.entries({ ...support, ...files })) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), bytes);
  }
  return dir;
}

const check = (dir, ...args) => runBreakwater(['data', 'check', '--data', dir, ...args]);

describe('data check', () => {
  const kansas = { 'ned/N38W101.hgt': HGT, 'nlcd/nlcd_n39w101_ref.int.gz': LAND_COVER };

  test('passes a covered area, and maps one that is not', async () => {
    const dir = folderWith({ ...kansas, 'ned/N38W100.hgt': HGT, 'ned/n38w101.zip': 'PK' });
    const covered = await check(dir, '--point', '38.5,-100.5', '--radius-km', '20', '--deep');
    expect(covered.status).toBe(0);
    expect(covered.stdout).toContain('SRTM voids filled: n39w101 (1)');

    const { status, stdout } = await check(dir, '--box', '37,-101,39,-99');
    expect(status).toBe(1);
    expect(stdout).toContain(' 39N # L\n 38N ! X\n');
    expect(stdout).toContain('2 present (2 SRTM), 1 missing, 1 damaged, 0 sea\n  missing: n38w100');
    expect(stdout).toContain('damaged: ned/n38w101.zip: its ZIP directory is truncated');
  });

  test('with no area asks only that what is there be sound', async () => {
    const dir = folderWith({ ...kansas, 'ned/N48E002.hgt': hgtFile(() => 20_000) });
    const quick = await check(dir, '--json');
    expect(quick.status).toBe(0);
    expect(JSON.parse(quick.stdout).totals.elevation).toMatchObject({ present: 2, missing: 1756 });
    const deep = await check(dir, '--json', '--deep');
    expect(deep.status).toBe(1);
    expect(JSON.parse(deep.stdout).tiles.find(({ tile }) => tile === 'n49e002')).toMatchObject({
      elevation: { status: 'damaged', reason: 'it holds a height of 20000 m' },
      landCover: { status: 'sea' },
    });
  });

  test('fails on a required file that is missing or damaged, even at sea', async () => {
    const sea = ['--box', '30,-140,31,-139'];
    expect(await check(scratchFolder(), ...sea)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('missing  itu/n050.txt\n'),
    });
    expect(await check(folderWith({ 'ntia/P-DPAs.kml': '<kml><Doc' }), ...sea)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('damaged  ntia/P-DPAs.kml: is not well-formed'),
    });
  });

  test('finds a DPA by name, and says that a demonstration scene is synthetic', async () => {
    const { stdout } = await check(scene, '--dpa', DEMONSTRATION_DPA_ID.toUpperCase());
    expect(stdout).toContain(`(SYNTHETIC data), for DPA ${DEMONSTRATION_DPA_ID} and its neighb`);
    expect(stdout).toContain('1 present (1 GridFloat)');
    expect(stdout).toContain('missing  fcc/usborder.kmz (optional)');
  });

  test.each([
    [['--dpa', 'Atlantis'], /No DPA is named "Atlantis". The folder has: \w/],
    [['--box', '-123,37,-122,38'], /Expected south, west, north and east/],
    [['--point', '38,-100'], /go together/],
    [['--national', ...KANSAS], /cannot be used with/],
    [['--data', 'no-such-folder'], /no-such-folder does not exist/],
  ])('refuses %j', async (args, reason) => {
    expect(await check(scene, ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(reason),
    });
  });
});

describe('data fetch', () => {
  /** A mirror on loopback. Its sources file replaces every default address. */
  async function startMirror(elevation = serve(HGT)) {
    const server = await startServer((request, response) => {
      const path = request.url.slice(1);
      if (path.endsWith('.hgt')) return elevation(request, response);
      if (path.endsWith('.int.gz')) return serve(LAND_COVER)(request, response);
      const file = path in support ? serve(Buffer.from(support[path])) : answer(404);
      return file(request, response);
    });
    const sources = join(scratchFolder(), 'sources.json');
    const at = (path) => [`${server.url}/${path}`];
    writeFileSync(
      sources,
      JSON.stringify({
        elevation: at('{srtm}.hgt'),
        landCover: at('nlcd_{tile}_ref.int.gz'),
        files: at('{path}'),
      }),
    );
    const command = (dir, ...args) => [
      'data',
      'fetch',
      '--sources',
      sources,
      '--data',
      dir,
      ...args,
    ];
    return { ...server, command };
  }

  test('fills a new folder, after a dry run that touches nothing', async () => {
    const { command, requests, url } = await startMirror();
    const dir = join(scratchFolder(), 'new');
    const dry = await runBreakwater(command(dir, ...KANSAS, '--dry-run'));
    expect(dry.stdout).toContain(`elevation n39w101: ${url}/N38W101.hgt\n`);
    expect([dry.status, requests.length, existsSync(dir)]).toEqual([0, 0, false]);

    const first = await runBreakwater(command(dir, ...KANSAS));
    expect(first).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Downloaded 11 files'),
    });
    expect(openDataFolder(dir).terrain.elevationM({ latDeg: 38.5, lonDeg: -100.5 })).toBe(800);
    expect((await runBreakwater(command(dir, ...KANSAS))).stdout).toMatch(
      /^Nothing that is needed/,
    );
  });

  test('takes sources from a variable, and from flags before that', async () => {
    const { command, url } = await startMirror();
    const env = { BREAKWATER_ELEVATION_SOURCE: `${url}/a/{tile}.zip ${url}/b/{tile}.zip` };
    const args = command(scene, ...KANSAS, '--dry-run');
    expect((await runBreakwater(args, env)).stdout).toContain(
      `: ${url}/a/n39w101.zip or ${url}/b/n39w101.zip\n`,
    );
    const flags = ['c', 'd'].flatMap((name) => ['--elevation-source', `${url}/${name}/{tile}.zip`]);
    expect((await runBreakwater([...args, ...flags], env)).stdout).toContain(
      `: ${url}/c/n39w101.zip or ${url}/d/n39w101.zip\n`,
    );
  });

  test('keeps others out, and resumes after being killed', async () => {
    const { command, requests } = await startMirror(serve(HGT, { stallAfter: 2_000_000 }));
    const dir = folderWith();
    const args = command(dir, ...KANSAS, '--fetch-timeout', '300');
    const child = spawn(process.execPath, [breakwaterBin, ...args], { stdio: 'ignore' });
    onTestFinished(() => void child.kill('SIGKILL'));
    await expect.poll(() => statSync(join(dir, 'ned/N38W101.hgt.part')).size).toBe(2_000_000);
    expect((await runBreakwater(args)).stderr).toMatch(/Another download is under way/);
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect((await check(dir, ...KANSAS)).stdout).toContain('Elevation: 0 present, 1 missing');

    expect((await runBreakwater(args)).status).toBe(0);
    expect(requests.map(({ headers }) => headers.range)).toContain('bytes=2000000-');
    expect(readFileSync(join(dir, 'ned/N38W101.hgt')).equals(HGT)).toBe(true);
    expect(
      readdirSync(dir)
        .concat(readdirSync(join(dir, 'ned')))
        .join(),
    ).not.toMatch(/part|lock/);
  });

  test('goes on past a file that it cannot get, but stops when nothing works', async () => {
    const { command } = await startMirror(answer(503));
    const noRetry = ['--fetch-retries', '0'];
    const some = await runBreakwater(command(folderWith(), ...KANSAS, ...noRetry));
    expect(some).toMatchObject({ status: 1, stdout: expect.stringContaining('fetched nlcd') });
    expect(some.stderr).toMatch(/N38W101.hgt: HTTP 503\nbreakwater: 1 file could not be fetched/);

    const down = await startServer(answer(503));
    const flags = ['--land-cover-source', `${down.url}/nlcd_{tile}_ref.zip`];
    const none = await runBreakwater(command(folderWith(), '--national', ...noRetry, ...flags));
    expect(none).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Stopped after 5 failures/),
    });
    expect(down.requests).toHaveLength(2);
  });
});
