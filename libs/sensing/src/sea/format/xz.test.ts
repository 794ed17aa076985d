import fc from 'fast-check';
import { expect, test } from 'vitest';
import { storeXz, unpackXz } from './xz.ts';

// Written by XZ Utils.
const PULSES = Buffer.from(
  '/Td6WFoAAATm1rRGAgAhARYAAAB0L+Wj4Au3ABxdADgdSbzuMIpk9RelG3PdV8p95R82D2VdyMSHPwAAXyDzu0vymWUAATi4FwAAAO59BcaxxGf7AgAAAAAEWVo=',
  'base64',
);
const MEBIBYTE_OF_ZEROS = Buffer.from(
  '/Td6WFoAAATm1rRGAgAhARwAAAAQz1jM7///ANldAABv/f//o7f/Rz5IFXI5YVG4kijmo4YH+e7kHoLTL8U6PAFLsX7JiopNL6MN2X+m44wjEVPgWRjFdYrid/i2lH8MasDedElk4ulcU7IE2PdEDKtfDW1G6eXDdoi3llestk3haR1v+0uIEGxCy4g/XACP0E6vJiiUcR89jyThcJ6nI1/sKMuF0ZWYin4qkfIndfcZwAaYTZj92K/VkA/EJVP49ZE2MQWlsO5vwXBNRwzRkRGqrWAdus6xJxhcWYbpZlJYvul2rFnk5VsFCPnH2q38+1Iq9+SVJQAAAAAAwva6PqJwa2AAAfUBgIBAAHmXf0exxGf7AgAAAAAEWVo=',
  'base64',
);
const WITH_SHA256 = Buffer.from(
  '/Td6WFoAAArh+wyhAgAhARYAAAB0L+WjAQACYWJjAAC6eBa/jwHP6kFBQN5driIjsANho5YXepy0EP9h8gAVrQABMwOhgeRNGJtLmgEAAAAAClla',
  'base64',
);

test('unpacks what XZ Utils packed, up to its largest dictionary', async () => {
  expect(Buffer.from(await unpackXz(PULSES, 3000)).toString()).toBe('pulse '.repeat(500));
  expect((await unpackXz(MEBIBYTE_OF_ZEROS, 2 ** 20)).some(Boolean)).toBe(false);
});

test('what is stored comes back, at any length round the ends of chunks', async () => {
  const lengths = fc.oneof(
    fc.integer({ min: 1, max: 300 }),
    fc.integer({ min: 65_533, max: 65_540 }),
  );
  await fc.assert(
    fc.asyncProperty(lengths, async (length) => {
      const bytes = Buffer.alloc(length, 'radar');
      expect(bytes.equals(await unpackXz(storeXz(bytes), length))).toBe(true);
    }),
    { numRuns: 30 },
  );
});

test('stops at the stated size, and works as before afterwards', async () => {
  await expect(unpackXz(MEBIBYTE_OF_ZEROS, 1000)).rejects.toThrow(
    'unpacks to more than the 1000 bytes',
  );
  await expect(unpackXz(PULSES, 2999)).rejects.toThrow('unpacks to more than the 2999 bytes');
  await expect(unpackXz(PULSES, 3002)).rejects.toThrow(
    'unpacks to 3000 bytes, but the metadata describes 3002',
  );
  expect(await unpackXz(PULSES, 3000)).toHaveLength(3000);
});

test('a stream that is cut anywhere is refused as such', async () => {
  for (let length = 0; length < PULSES.length; length++) {
    await expect(unpackXz(PULSES.subarray(0, length), 3000)).rejects.toThrow(
      length < 6 ? 'not XZ data' : 'cut off',
    );
  }
});

test('a changed bit never gives other content', async () => {
  for (let at = 0; at < PULSES.length; at++) {
    const changed = Buffer.from(PULSES);
    changed[at] ^= 1 << (at % 8);
    const result = await unpackXz(changed, 3000).then(
      (bytes) => Buffer.from(bytes).toString(),
      (error) => error.message,
    );
    expect(result, `byte ${at}`).toMatch(/^(pulse ){500}$|XZ|unpacks to/);
  }
});

test('names a check that it cannot compute', async () => {
  await expect(unpackXz(WITH_SHA256, 3)).rejects.toThrow('a check other than');
});
