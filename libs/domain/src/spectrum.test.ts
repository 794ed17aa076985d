import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitIntoChannels, subtractRanges } from './spectrum.ts';

const range = fc
  .tuple(fc.integer({ min: 3550, max: 3690 }), fc.integer({ min: 1, max: 40 }))
  .map(([low, width]) => ({ lowHz: low * 1e6, highHz: (low + width) * 1e6 }));
const count = (ranges, hz) =>
  ranges.filter(({ lowHz, highHz }) => lowHz <= hz && hz < highHz).length;

test('subtracting and splitting cover each wanted MHz once, and nothing else', () => {
  fc.assert(
    fc.property(fc.array(range), fc.array(range), (wanted, removed) => {
      const channels = subtractRanges(wanted, removed).flatMap(splitIntoChannels);
      for (let hz = 3549.5e6; hz < 3735e6; hz += 1e6) {
        expect(count(channels, hz)).toBe(count(wanted, hz) > 0 && count(removed, hz) === 0 ? 1 : 0);
      }
      for (const { lowHz, highHz } of channels)
        expect(Math.floor(lowHz / 10e6)).toBe(Math.ceil(highHz / 10e6) - 1);
    }),
  );
});
