import { join } from 'node:path';
import { runBreakwater, scratchFolder } from '@breakwater/test-support';
import { expect, test } from 'vitest';

test('an operator creates a PKI, issues, revokes, renews and lists', async () => {
  const dir = join(scratchFolder(), 'lab pki');
  const pki = (line: string) => runBreakwater(['pki', ...line.split(' '), '--pki', dir]);
  const succeeds = async (line: string) => {
    const { status, stdout, stderr } = await pki(line);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    return stdout;
  };

  expect((await pki('list')).stderr).toContain('"breakwater pki init" creates one');
  expect(await succeeds('init')).toContain('not for production');
  expect(await succeeds('init')).toContain('Nothing was changed');
  await succeeds('issue cbsd radio --fcc-id ABC --serial 00:1b --minutes 5');
  await succeeds('issue server next --hostname a.example --hostname b.example --key ec');
  await succeeds('revoke device_a');
  await succeeds('renew-crls --days 2');

  expect(await succeeds('list')).toMatch(/^device_a +cbsd +revoked /m);
  const listed = JSON.parse(await succeeds('list --json'));
  const named = (name: string) => listed.find((each: { name: string }) => each.name === name);
  const minutesUntil = (time: string) => (Date.parse(time) - Date.now()) / 60_000;
  expect(named('radio').device).toEqual({ fccId: 'ABC', serialNumber: '00:1b' });
  expect(minutesUntil(named('radio').notAfter)).toBeLessThanOrEqual(5);
  expect(named('radio').status).toBe('valid');
  expect(minutesUntil(named('cbsd_ca').crlNextUpdate)).toBeCloseTo(2880, -1);
  expect(named('next')).toMatchObject({ commonName: 'a.example', issuer: 'sas-ecc_ca' });
  expect(await pki('issue admin ../elsewhere')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not a certificate name'),
  });
});
