import { X509Certificate } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { certify } from './certificates.ts';
import { readRevocationLists, signRevocationList } from './crl.ts';
import { generateKey, type KeyType, signingParameters } from './keys.ts';
import { validFor } from './profiles.ts';
import { Extension, X509CrlGenerator } from './x509.ts';

async function authority(keyType: KeyType) {
  const profile = { commonName: 'one name', policies: [], usage: 'authority' as const };
  const signer = await certify(profile, await generateKey(keyType), validFor(1));
  return { signer, certificate: new X509Certificate(Buffer.from(signer.certificate.rawData)) };
}
const [ca, rsaCa, namesake] = await Promise.all((['ec', 'rsa', 'ec'] as const).map(authority));

const times = fc
  .integer({ min: Date.UTC(1990, 0) / 1000, max: Date.UTC(2090, 0) / 1000 })
  .map((seconds) => new Date(seconds * 1000));
const serials = fc
  .bigInt(1n, 2n ** 159n)
  .map((serial) => serial.toString(16).replace(/^.(..)*$/, '0$&'));
const lists = fc.record({
  number: fc.bigInt(0n, 2n ** 159n),
  thisUpdate: times,
  nextUpdate: times,
  revoked: fc.array(fc.tuple(serials, times), { maxLength: 12 }).map((all) => new Map(all)),
});

test("what the X.509 library writes is read back, and only under its signer's key", async () => {
  await fc.assert(
    fc.asyncProperty(lists, fc.constantFrom(ca, rsaCa), async (list, { signer, certificate }) => {
      const [read] = readRevocationLists(await signRevocationList(signer, list));
      const { number, thisUpdate, nextUpdate, revoked } = read;

      expect({ number, thisUpdate, nextUpdate, revoked }).toEqual({ ...list });
      expect(read.isSignedBy(certificate)).toBe(true);
      expect(read.names(namesake.certificate)).toBe(true);
      expect(read.isSignedBy(namesake.certificate)).toBe(false);
    }),
    { numRuns: 40 },
  );
});

test('no changed byte goes unnoticed in what a list says', async () => {
  const [thisUpdate, nextUpdate] = [new Date('2030-01-01'), new Date('2060-01-01')];
  const revoked = new Map(['7f', '80', '0100'].map((serial) => [serial, thisUpdate]));
  const list = { number: 128n, thisUpdate, nextUpdate, revoked };
  const der = await signRevocationList(ca.signer, list);

  fc.assert(
    fc.property(fc.nat(der.length - 1), fc.integer({ min: 1, max: 255 }), (position, mask) => {
      const changed = Buffer.from(der);
      changed[position] ^= mask;
      let read;
      try {
        [read] = readRevocationLists(changed);
      } catch (error) {
        expect((error as Error).message).toContain('CRL');
        return;
      }
      if (read.isSignedBy(ca.certificate)) expect(read).toMatchObject(list);
    }),
    { numRuns: 400 },
  );
});

test('a delta list, or one with no end, is refused', async () => {
  const read = async (fields: object) => {
    const issuer = ca.signer.certificate.subjectName;
    const signing = await signingParameters(ca.signer.key);
    const crl = await X509CrlGenerator.create({ issuer, ...signing, ...fields });
    return readRevocationLists(Buffer.from(crl.rawData));
  };
  const deltaIndicator = new Extension('2.5.29.27', true, Uint8Array.of(2, 1, 1));

  await expect(read({})).rejects.toThrow('no next update');
  await expect(read({ nextUpdate: new Date(), extensions: [deltaIndicator] })).rejects.toThrow(
    'critical extension 2.5.29.27',
  );
});
