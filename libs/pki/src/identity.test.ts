import { X509Certificate } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certify, type Profile } from './certificates.ts';
import { readClientIdentity, readConferrableRoles } from './identity.ts';
import { generateKey } from './keys.ts';
import { profileFor, validFor } from './profiles.ts';

const oid = (tail: string) => `1.3.6.1.4.1.46609.1.${tail}`;
const [SAS, INSTALLER, CBSD, PROXY, CA, PAL] = [1, 2, 3, 4, 5, 6].map((n) => oid(`1.${n}`));
const [ZONE, FCC_ID, SERIAL] = ['2', '4', '5'].map(oid);
const FOREIGN_POLICY = '2.23.140.1.2.1';
const key = await generateKey('ec');

async function der(profile: Partial<Profile>) {
  const whole: Profile = { commonName: 'ID:7', policies: [CBSD], usage: 'client', ...profile };
  return Buffer.from((await certify(whole, key, validFor(1))).certificate.rawData);
}
const identityOf = async (profile: Partial<Profile>) => readClientIdentity(await der(profile));

test('fingerprints have the form that OpenSSL gives them', async () => {
  const bytes = await der({});
  const { fingerprint, fingerprint256 } = new X509Certificate(bytes);

  expect(readClientIdentity(bytes)).toEqual({
    fingerprint,
    fingerprint256,
    commonName: 'ID:7',
    role: 'cbsd',
    inapplicablePolicy: false,
    device: { fccId: 'ID', serialNumber: '7' },
  });
});

test.each([
  [[SAS], 'sas'],
  [[INSTALLER], 'installer'],
  [[FOREIGN_POLICY, PROXY], 'domain-proxy'],
  [[], 'other'],
  [[FOREIGN_POLICY], 'other'],
  [[PAL], 'other'],
  [[CBSD, PROXY], 'other'],
  [[CA, CBSD], 'other'],
  [[CBSD, oid('1.77')], 'other'],
])('the policies %j give the role %s, and no device', async (policies, role) => {
  const identity = await identityOf({ policies });

  expect(identity).toMatchObject({ role, inapplicablePolicy: false });
  expect(identity).not.toHaveProperty('device');
});

test('a zone among the policies is inapplicable', async () => {
  expect(await identityOf({ policies: [PROXY, ZONE] })).toMatchObject({
    role: 'domain-proxy',
    inapplicablePolicy: true,
  });
});

test.each([
  ['ID:00:1b:44', '', { fccId: 'ID', serialNumber: '00:1b:44' }],
  ['a radio', 'fcc=A serial=B', { fccId: 'A', serialNumber: 'B' }],
  ['ID:7', 'serial=B fcc=A', { fccId: 'A', serialNumber: 'B' }],
  ['a radio', '', undefined],
  [':7', '', undefined],
  ['ID:', '', undefined],
  ['ID:7', 'fcc=A', undefined],
  ['ID:7', 'fcc=A serial=', undefined],
  ['ID:7', 'fcc=A serial=B serial=C', undefined],
])('common name %j with other names %j names %j', async (commonName, names, device) => {
  const otherNames = [...names.matchAll(/(\w+)=(\w*)/g)].map(([, type, text]): [string, string] => [
    type === 'fcc' ? FCC_ID : SERIAL,
    text,
  ]);

  expect((await identityOf({ commonName, otherNames })).device).toEqual(device);
});

test("any radio's identifiers are read back as they were issued", async () => {
  const unit = fc.constantFrom(...'aZ09 ,+="\\#;<é');
  const fccIds = fc.string({ unit, minLength: 1, maxLength: 9 });
  const serials = fc.oneof(
    fc.string({ unit: fc.oneof(unit, fc.constant(':')), minLength: 1, maxLength: 32 }),
    fc.string({ minLength: 60, maxLength: 64 }),
  );
  await fc.assert(
    fc.asyncProperty(fccIds, serials, async (fccId, serialNumber) => {
      const identity = await identityOf(profileFor({ kind: 'cbsd', fccId, serialNumber }, 'x'));

      expect(identity.device).toEqual({ fccId, serialNumber });
      expect([`${fccId}:${serialNumber}`, fccId]).toContain(identity.commonName);
    }),
    { numRuns: 40 },
  );
});

test('a CA confers the roles among its policies, or any if it lists none', async () => {
  expect(readConferrableRoles(await der({ policies: [CA, CBSD] }))).toEqual(['cbsd']);
  expect(readConferrableRoles(await der({ policies: [CA, PAL] }))).toEqual([]);
  expect(readConferrableRoles(await der({ policies: [CA] }))).toBeUndefined();
});

test('a truncated certificate is a clear error', async () => {
  const bytes = await der({});

  expect(() => readClientIdentity(bytes.subarray(0, 100))).toThrow('not an X.509 certificate');
});
