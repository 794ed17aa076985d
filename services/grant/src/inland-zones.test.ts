import { expect, test } from 'vitest';
import { givenRadio, mhz } from './radio.fixture.ts';

// The certification profile leaves these zones off, so no certification case meets them.
test("in production, NTIA's inland zones end old grants and refuse new ones", () => {
  const zones = [{ name: 'Harbor', ...mhz(3650, 3700), coastal: false }];
  const radio = givenRadio({ survey: { zones } });
  const { grantId } = radio.grant(mhz(3650));
  expect(radio.heartbeat(grantId).code).toBe(0);

  radio.record({ $case: 'dpaCatalogLoaded', value: { dpaIds: [], files: [], production: true } });

  expect(radio.heartbeat(grantId).code).toBe(500);
  expect([radio.grant(mhz(3690)).code, radio.grant(mhz(3640)).code]).toEqual([400, 0]);
});
