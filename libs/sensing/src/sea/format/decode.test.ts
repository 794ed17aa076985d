import { f16round } from '@petamoriken/float16';
import fc from 'fast-check';
import { packTar } from 'modern-tar';
import { describe, expect, test } from 'vitest';
import { captureOf } from '../rates.fixture.ts';
import { syntheticMembers } from '../synthetic/file.ts';
import { packSweep, unpackSweep } from './container.ts';
import { CHANNELS, decode, LEVELS_DBM, membersOf, traceOf, VERSIONS } from './versions.fixture.ts';

const PRODUCTS = 'ntia-algorithm:data_products';
const read = async (archive: Uint8Array) => decode(await unpackSweep(archive));

test.each(Object.keys(VERSIONS))('version %s gives the same captures', async (version) => {
  const sweep = await read(await packSweep(await membersOf(version)));

  expect(sweep).toMatchObject({ version, isSynthetic: true, hasChecksum: true });
  expect(sweep.captures).toEqual(
    CHANNELS.map((channel) => {
      const trace = (index: number) => traceOf(channel, index);
      return {
        frequencyHz: 3555e6 + 10e6 * channel,
        timeMs: Date.UTC(2024, 4, 6, 7, 8, channel, 250),
        overload: channel === 1,
        noiseFigureDb: 4 + channel,
        spectrumDbmPerHz: { max: trace(0), mean: trace(1) },
        powerDbm: { max: trace(2), mean: trace(3) },
        frameDbm: {
          rms: { min: trace(4), max: trace(5), mean: trace(6) },
          peak: { min: trace(7), max: trace(8), mean: trace(9) },
        },
        amplitudes: { exceedance: trace(10), levelsDbm: LEVELS_DBM },
      };
    }),
  );
});

test("the report's layout, with ten spectra of 125 bins, comes back as it was written", async () => {
  const written = [1, 2].map((seed) => captureOf({ seed, frequencyHz: seed * 1e9 }));
  const members = await syntheticMembers('s', written);
  const { captures, isSynthetic } = await decode(members);

  expect(JSON.parse(new TextDecoder().decode(members.metadata.bytes)).captures[1]).toMatchObject({
    'core:sample_start': 5561,
  });
  expect(isSynthetic).toBe(true);
  expect(captures[1].frameDbm).toEqual(written[1].frameDbm);
  expect(captures[1].spectrumDbmPerHz.mean).toEqual(written[1].spectrumDbmPerHz.mean.map(f16round));
  expect(captures[1].amplitudes!.exceedance.at(-1)).toBeNaN();
});

test('the traces are found by their names, in whatever order', async () => {
  await fc.assert(
    fc.asyncProperty(fc.shuffledSubarray([0, 1, 2, 3, 4, 5], { minLength: 6 }), async (order) => {
      const members = await membersOf('0.6.0', ({ global }) => {
        const frame = global[PRODUCTS][2];
        frame.series = order.map((index) => frame.series[index]);
      });
      const { rms, peak } = (await decode(members)).captures[0].frameDbm;
      expect([rms.min, rms.max, rms.mean, peak.min, peak.max, peak.mean]).toEqual(
        [0, 1, 2, 3, 4, 5].map((index) => traceOf(0, 4 + order.indexOf(index))),
      );
    }),
    { numRuns: 10 },
  );
});

test('a sweep without a checksum is read, and says so', async () => {
  const members = await membersOf('0.6.0', ({ global }) => delete global['core:sha512']);
  expect(await decode(members)).toMatchObject({ hasChecksum: false });
});

test.each<[string, (metadata) => unknown]>([
  [
    's/s.sigmf-data: its SHA-512 checksum differs',
    ({ global }) => (global['core:sha512'] = '0'.repeat(128)),
  ],
  ['s/s.sigmf-meta: global.core:datatype', ({ global }) => (global['core:datatype'] = 'cf32_le')],
  ['so it is not a SEA sweep', ({ global }) => delete global[PRODUCTS]],
  [
    'captures[1].core:frequency: is missing',
    ({ captures }) => delete captures[1]['core:frequency'],
  ],
  [
    'captures[0].core:datetime',
    ({ captures }) => (captures[0]['core:datetime'] = '2024-05-06 07:08'),
  ],
  [
    'captures[1] has a trace at value 3496, but the one before ends at 3497',
    ({ captures }) => captures[1]['core:sample_start']--,
  ],
  ['captures[0] has no "frame peak mean" traces', ({ global }) => global[PRODUCTS][2].series.pop()],
  ['its periodic frame has 280 bins', ({ global }) => (global[PRODUCTS][2].length = 280)],
  ['s/s.sigmf-data: it unpacks to more than the 6994 bytes', ({ captures }) => captures.pop()],
  ['captures: Too big', (metadata) => (metadata.captures = Array(65).fill(metadata.captures[0]))],
  [
    'more than the limit of 400000',
    ({ global, captures }) => {
      global[PRODUCTS][0].length = 300_000;
      captures.pop();
    },
  ],
])('refuses with "%s"', async (message, edit) => {
  await expect(decode(await membersOf('0.6.0', edit))).rejects.toThrow(message);
});

test('any change to one field of the metadata is harmless or gets a named error', async () => {
  const slots = (value): [object, string][] =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [
          [value, key] as [object, string],
          ...slots(value[key]),
        ])
      : [];
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(undefined, -1, 0, 1e12));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(VERSIONS)),
      fc.nat(),
      values,
      async (version, pick, value) => {
        const members = await membersOf(version, (metadata) => {
          const all = slots(metadata);
          const [parent, key] = all[pick % all.length];
          parent[key] = value;
        });
        const result = await decode(members).catch((error: Error) => error);
        if (result instanceof Error) {
          expect(result.message).toMatch(/^s\/s\.sigmf-(meta|data): /);
          expect((result.cause as Error).name).toBe('Error');
        } else {
          expect(result.captures[1].frameDbm.peak.max).toEqual(traceOf(1, 8));
        }
      },
    ),
    { numRuns: 300 },
  );
});

describe('the tar archive', async () => {
  const members = await membersOf('0.6.0');
  const archive = await packSweep(members);
  const tarOf = (files: Record<string, Uint8Array>) =>
    packTar(
      Object.entries(files).map(([name, body]) => ({ header: { name, size: body.length }, body })),
    );

  test('may have its members in any order, and the hidden twins of macOS', async () => {
    const twin = new Uint8Array(82);
    const repacked = await tarOf({
      './._a.sigmf-meta': twin,
      './a.sigmf-meta': members.metadata.bytes,
      './._a.sigmf-data': twin,
      './a.sigmf-data': members.data.bytes,
    });
    expect(await read(repacked)).toEqual(await read(archive));
  });

  test('must be one, with one sweep', async () => {
    await expect(read(new Uint8Array())).rejects.toThrow('it is empty');
    await expect(read(members.metadata.bytes)).rejects.toThrow('not a tar archive');
    await expect(read(await tarOf({ 'a.sigmf-meta': members.metadata.bytes }))).rejects.toThrow(
      'holds no .sigmf-data',
    );
    await expect(
      read(await tarOf({ 'a.sigmf-meta': archive, 'b.sigmf-meta': archive })),
    ).rejects.toThrow('holds 2 .sigmf-meta');
  });

  test('is refused when cut anywhere, with the member that was reached', async () => {
    await expect(read(archive.subarray(0, 2000))).rejects.toThrow(
      'cut off in or after s/s.sigmf-data',
    );
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: archive.length - 1 }), async (length) => {
        await expect(read(archive.subarray(0, length))).rejects.toThrow('cut off');
      }),
    );
  });

  test('never gives other traces for a changed byte', async () => {
    const traces = ({ captures }) =>
      JSON.stringify(captures.map(({ frameDbm, powerDbm }) => [frameDbm, powerDbm]));
    const expected = traces(await read(archive));
    await fc.assert(
      fc.asyncProperty(
        fc.noBias(fc.nat(archive.length - 1)),
        fc.integer({ min: 1, max: 255 }),
        async (at, bits) => {
          const changed = archive.slice();
          changed[at] ^= bits;
          expect(await read(changed).then(traces, () => expected)).toBe(expected);
        },
      ),
    );
  });
});
