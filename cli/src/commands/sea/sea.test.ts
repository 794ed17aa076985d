// But for the last suite, the sweeps here are the synthetic ones of `--example`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packSweep, unpackSweep } from '@breakwater/sensing/sea';
import { describeShared, runBreakwater, scratchFolder, sharedPath } from '@breakwater/test-support';
import { decode } from 'fast-png';
import { unzipSync, zipSync } from 'fflate';
import { beforeAll, describe, expect, test } from 'vitest';
import { surveyFiles } from './survey.ts';

const folder = scratchFolder();
const [archive, picture] = [join(folder, 'example.zip'), join(folder, 'example.png')];
let example: Awaited<ReturnType<typeof runBreakwater>>;
let sweeps: Uint8Array[];

beforeAll(async () => {
  example = await runBreakwater(['sea', '--example', archive, '--vacated', '--png', picture]);
  sweeps = Object.values(unzipSync(readFileSync(archive)));
});

function saved(name: string, bytes: Uint8Array | string) {
  writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

async function sea(...args: string[]) {
  const { status, stdout, stderr } = await runBreakwater(['sea', ...args, '--json']);
  return { status, stderr, json: stdout ? JSON.parse(stdout) : undefined };
}

async function edited(
  sweep: Uint8Array,
  edit: (metadata) => unknown,
  encoding: BufferEncoding = 'utf8',
  mark = '',
) {
  const members = await unpackSweep(sweep);
  const metadata = JSON.parse(Buffer.from(members.metadata.bytes).toString());
  edit(metadata);
  members.metadata.bytes = Buffer.from(mark + JSON.stringify(metadata), encoding);
  return packSweep(members);
}

function redPixels(file: string) {
  const { data, width } = decode(readFileSync(file));
  const red: { x: number; y: number }[] = [];
  for (let at = 0; at < data.length / 3; at++) {
    const isRed = data[3 * at] === 190 && data[3 * at + 1] === 30;
    if (isRed) red.push({ x: at % width, y: Math.floor(at / width) });
  }
  return red;
}

test('the example says that it is synthetic, and shows a radar clearing a channel', () => {
  expect(example).toMatchObject({ status: 0, stderr: '' });
  expect(example.stdout).toMatch(/^SYNTHETIC DATA/);
  expect(example.stdout).toMatch(/3565 .* TDD 5 ms \(4 of 8\) +RADAR \(6 of 8\)/);
  expect(example.stdout).toContain(
    '3565 MHz from 2025-01-01 12:03:10: vacated: last traffic after 90 s, quiet after 180 s',
  );
});

test("the spectrogram marks the radar's channel from when it came, and says that it is synthetic", () => {
  expect(decode(readFileSync(picture)).text.Warning).toMatch(/SYNTHETIC/);
  // The plot is 1080 by 720 pixels from (110, 140), and holds 4 channels and 740 s.
  const marks = redPixels(picture).filter(({ y }) => y >= 140 && y < 860);
  expect(marks[0]).toEqual({ x: 110 + 540, y: 140 + Math.floor((190 / 740) * 720) });
  expect(marks.at(-1)!.x).toBe(110 + 543);
});

test('one sweep gives a row for each channel, and a picture', async () => {
  const png = join(folder, 'one.png');
  const { status, json } = await sea(saved('one.sigmf', sweeps[2]), '--png', png, '--each');

  expect(status).toBe(0);
  expect(
    json.channels.map((row) => [
      row.frequency_hz,
      row.radar,
      row.pulse_interval_us,
      row.traffic,
      row.tdd_period_ms,
    ]),
  ).toEqual([
    [3545e6, false, null, 'none', null],
    [3555e6, false, null, 'tdd', 5],
    [3565e6, true, 1000, 'tdd', 5],
    [3575e6, false, null, 'tdd', 2.5],
  ]);
  // 45 dB over the noise, and the traffic adds to it.
  expect(Math.abs(json.channels[2].peak_dbm + 53)).toBeLessThan(1);
  expect(json).toMatchObject({
    synthetic: true,
    errors: [],
    detections: [{ time: '2025-01-01T12:03:10.000Z' }],
  });
  expect(json.channels).toMatchObject(json.sweeps[0].channels);
  expect(redPixels(png).at(-1)!.x).toBe(110 + 808);
});

test('a channel that was not vacated, or not seen in time, gives status 2', async () => {
  const [late, unseen] = await Promise.all([
    sea(
      archive,
      '--channel-mhz',
      '3545,3555',
      '--since',
      '2025-01-01T07:01-05:00',
      '--within-seconds',
      '60',
    ),
    sea(saved('short.zip', zipSync({ 'a.sigmf': sweeps[2], 'b.sigmf': sweeps[4] })), '--vacated'),
  ]);
  expect([late.status, unseen.status]).toEqual([2, 2]);
  expect(late.json.vacated).toMatchObject([
    { frequency_hz: 3545e6, verdict: 'vacated', deadline: '2025-01-01T12:02:00.000Z' },
    { frequency_hz: 3555e6, verdict: 'occupied', captures_after_deadline: { occupied: 6 } },
  ]);
  expect(unseen.json.vacated).toMatchObject([{ frequency_hz: 3565e6, verdict: 'unknown' }]);
});

test('a bad sweep in an archive costs no other, and shows in the status', async () => {
  const damaged = sweeps[1].with(5000, sweeps[1][5000] ^ 1);
  const file = saved(
    'mixed.zip',
    zipSync({ 'a.sigmf': sweeps[0], 'é\u001b.sigmf': damaged, 'c.sigmf': sweeps[2] }),
  );
  const { status, stderr, json } = await sea(file);

  expect(status).toBe(1);
  expect(stderr).toBe(
    `breakwater: ${file}: é\uFFFD.sigmf: synthetic-2/synthetic-2.sigmf-data: its SHA-512 checksum differs from that in the metadata\n`,
  );
  expect(json.sweeps.map(({ member }) => member)).toEqual(['a.sigmf', 'c.sigmf']);
  expect(json).toMatchObject({ errors: [{ member: 'é\u001b.sigmf' }], detections: [{}] });
});

test("each sensor's health is its own, and a picture takes one sensor", async () => {
  const other = await edited(sweeps[0], ({ global, captures }) => {
    global['ntia-sensor:sensor'].sensor_spec.id = 'other';
    global['ntia-diagnostics:diagnostics'] = { preselector: { lna_powered: false } };
    captures[1]['ntia-sensor:overload'] = true;
  });
  const files = [saved('other.sigmf', other), saved('own.sigmf', sweeps[1])];
  const [text, drawn] = await Promise.all([
    runBreakwater(['sea', ...files]),
    sea(...files, '--png', picture),
  ]);
  expect(text.stdout).toMatch(
    /Sensor other:[^]*3555 .* yes\n[^]*fault: the amplifier has no power[^]*Sensor synthetic:[^]*shows no fault/,
  );
  expect(drawn).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('from other, synthetic'),
  });
});

test.each([
  [[], 'give sweeps to read'],
  [['absent.sigmf'], 'absent.sigmf: it does not exist'],
  [['--example', archive], 'exists already'],
  [['--png', archive, archive], '--png needs a name for the picture'],
  [[archive, '--channel-mhz', '3560'], 'no sweep has a channel with its centre at 3560 MHz'],
  [[archive, '--since', '2025-02-30T12:00Z'], 'Expected a time with its zone'],
  [[archive, '--since', '2025-01-01T12:00Z'], '--since needs --channel-mhz'],
  [[archive, '--feed', 'https://127.0.0.1:1'], '--feed needs --pki'],
])('%j is refused', async (args, message) => {
  expect(await sea(...args)).toEqual({
    status: 1,
    stderr: expect.stringContaining(message),
    json: undefined,
  });
});

describe('files', () => {
  const survey = (...files: string[]) => surveyFiles(files, { onSweep() {}, onFailure() {} });
  const readingsIn = async (...files: string[]) => {
    const { sweeps: read, failures } = await survey(...files);
    expect(failures).toEqual([]);
    return read.map(({ readings }) => readings);
  };
  const faultsIn = async (bytes: Uint8Array) => {
    const { sweeps: read, failures } = await survey(saved('faulty', bytes));
    return [
      read.length,
      ...failures.map(({ member, message }) => (member ? `${member}: ${message}` : message)),
    ];
  };
  /** Two sweeps, with a field of the first one's entry in the directory changed. */
  const patched = (offset: number, value: number, first = sweeps[0]) => {
    const zip = Buffer.from(zipSync({ 'a.sigmf': first, 'b.sigmf': sweeps[1] }));
    zip.writeUInt32LE(value, zip.readUInt32LE(zip.length - 6) + offset);
    return zip;
  };
  const [FLAGS_AND_METHOD, CRC, SIZE, LOCAL_HEADER] = [8, 16, 24, 42];

  test('read the same however they were saved', async () => {
    const expected = await readingsIn(saved('plain.sigmf', sweeps[2]));
    const { metadata, data } = await unpackSweep(sweeps[2]);
    mkdirSync(join(folder, 'day', 'sweep'), { recursive: true });
    const halves = [
      saved('day/sweep/s.sigmf-data', data.bytes),
      saved('day/sweep/s.sigmf-meta', metadata.bytes),
    ];
    saved('day/._s.sigmf', 'a twin');
    const forms = [
      halves,
      [halves[0]],
      [join(folder, 'day')],
      [
        saved(
          'renamed.bin',
          zipSync(
            {
              '../DAY/S.SIGMF': sweeps[2],
              '__MACOSX/DAY/._S.SIGMF': data.bytes,
              'notes.txt': data.bytes,
            },
            { level: 0 },
          ),
        ),
      ],
      [saved('marked.sigmf', await edited(sweeps[2], () => undefined, 'utf8', '\uFEFF'))],
      [saved('wide.sigmf', await edited(sweeps[2], () => undefined, 'utf16le', '\uFEFF'))],
    ];
    for (const files of forms) expect(await readingsIn(...files)).toEqual(expected);
  });

  test.each([
    [CRC, 1, 'its ZIP data is damaged: the CRC differs'],
    [SIZE, 2 ** 31, 'it unpacks to 2147483648 bytes, more than the limit of 4 MiB'],
    [SIZE, 1000, 'its ZIP data is damaged: it unpacks to more than its stated 1000 bytes'],
    [LOCAL_HEADER, 9, 'its ZIP data is damaged: invalid local file header'],
    [FLAGS_AND_METHOD, 0x80001, 'it is encrypted'],
    [FLAGS_AND_METHOD, 0xe0000, 'it uses ZIP method 14'],
  ])('a member with field %d at %d is named and passed over', async (offset, value, message) => {
    expect(await faultsIn(patched(offset, value))).toEqual([
      1,
      expect.stringContaining(`a.sigmf: ${message}`),
    ]);
  });

  test('what is cut off, empty or something else is named', async () => {
    const zip = zipSync({ 'a.sigmf': sweeps[0], 'b.sigmf': sweeps[1] });
    const lastEntry = Buffer.from(zip).lastIndexOf('PK\x01\x02');
    const cases: [Uint8Array, number, string][] = [
      [zip.subarray(0, zip.length - 30), 0, 'the ZIP archive is cut off'],
      [zip.with(lastEntry, 0), 1, 'the ZIP directory is damaged after a.sigmf'],
      [zipSync({}), 0, 'holds no .sigmf file'],
      [zipSync({ 'day.zip': zip }), 0, 'day.zip: only .sigmf files are read from an archive'],
      [sweeps[0].subarray(0, 9000), 0, 'cut off in or after synthetic-1/synthetic-1.sigmf-data'],
      [new Uint8Array(), 0, 'it is empty'],
      [Buffer.alloc(5 * 2 ** 20, 'x'), 0, 'larger than the limit of 4 MiB'],
    ];
    for (const [bytes, count, message] of cases) {
      expect(await faultsIn(bytes)).toEqual([count, expect.stringContaining(message)]);
    }
  });

  test('an archive of too many or too much is refused before any is unpacked', async () => {
    const emptyOnes = (length: number) =>
      Buffer.from(
        zipSync(
          Object.fromEntries(
            Array.from({ length }, (_, index) => [`${index}.sigmf`, new Uint8Array()]),
          ),
          { level: 0 },
        ),
      );
    const large = emptyOnes(300);
    for (let at = -1; (at = large.indexOf('PK\x01\x02', at + 1)) >= 0;)
      large.writeUInt32LE(4 * 2 ** 20, at + SIZE);

    expect(await faultsIn(large)).toEqual([
      0,
      'it unpacks to more than the limit of 1 GiB, by 256.sigmf',
    ]);
    expect(await faultsIn(emptyOnes(10_001))).toEqual([
      0,
      'it has 10001 members, more than the limit of 10000',
    ]);
  });
});

describeShared("the command on NIST's sweeps", () => {
  test.each([
    ['v4', 15, 3555e6, -64],
    ['v5', 17, 3545e6, -79.75],
    ['v6', 17, 3545e6, -83.6875],
  ])('%s has its known peak and no radar', async (name, count, frequency_hz, peak_dbm) => {
    const { status, json } = await sea(sharedPath('data', 'sea', `example_${name}.sigmf`));
    expect(status).toBe(0);
    expect(json.channels[0]).toMatchObject({ frequency_hz, peak_dbm });
    expect(json.channels.map(({ radar }) => radar)).toEqual(Array(count).fill(false));
    expect(json).toMatchObject({ synthetic: false, sweeps: [{ checksum: 'verified' }] });
  });
});
