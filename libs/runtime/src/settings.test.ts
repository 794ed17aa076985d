import { expect, test } from 'vitest';
import { readSettings, requireSetting } from './settings.ts';

test('a flag wins over a variable, which wins over the default', () => {
  const environment = { BREAKWATER_PORT: '1', BREAKWATER_ADMIN_PORT: '2', BREAKWATER_HOST: '' };
  expect(readSettings({ port: '3' }, environment)).toMatchObject({
    port: 3,
    adminPort: 2,
    consolePort: 9002,
    host: '127.0.0.1',
  });
});

test.each([
  [{ port: '70000' }, '--port (BREAKWATER_PORT): expected a whole number from 0 to 65535'],
  [{ port: '' }, '--port'],
  [{ port: '0x50' }, '--port'],
  [{ transmitWindowSeconds: '241' }, '--transmit-window-seconds'],
  [{ transmitWindowSeconds: '60' }, 'must be below --transmit-window-seconds'],
  [{ profile: 'test' }, '--profile'],
  [{ natsUrl: 'nats://a:1,http://b' }, 'expected nats://HOST:PORT'],
  [{ dpaPoints: '25,10' }, '--dpa-points (BREAKWATER_DPA_POINTS): expected'],
  [{ dpaPoints: '0,1,1,1' }, 'expected a whole number from 1 to 1000'],
  [{ grantAddress: 'grant' }, 'expected HOST:PORT'],
])('%o is refused by name', (flags, message) => {
  expect(() => readSettings(flags, {})).toThrow(message);
});

test('the certification profile shortens grants unless told otherwise', () => {
  expect(readSettings({}, {}).grantLifetimeSeconds).toBe(365 * 86_400);
  expect(readSettings({ profile: 'certification' }, {}).grantLifetimeSeconds).toBe(900);
  expect(
    readSettings({ profile: 'certification', grantLifetimeSeconds: '5' }, {}).grantLifetimeSeconds,
  ).toBe(5);
});

test('a required setting is named with its flag and its variable', () => {
  expect(() => requireSetting(readSettings({}, {}), 'natsUrl')).toThrow(
    '--nats-url (BREAKWATER_NATS_URL) is required',
  );
});
