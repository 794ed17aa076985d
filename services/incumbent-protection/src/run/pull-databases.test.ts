import { expect, test } from 'vitest';
import { readContent } from '../databases/content.ts';
import { installerList, keyPair } from '../databases/databases.fixture.ts';
import { createViews } from '../views.ts';
import { changesFor } from './pull-databases.ts';

test('the CPI database withdraws whom it lists as not active, and its own that it drops', async () => {
  const views = createViews();
  const { publicKey: publicKeyPem } = keyPair();
  const apply = (body) => views.desk.apply({ event: { body } });
  async function pull(statuses) {
    const rows = Object.entries(statuses).map(([cpiId, status]) => `${cpiId},${status},key`);
    const content = await readContent('CPI', Buffer.from(installerList(...rows)), {
      download: async () => Buffer.from(publicKeyPem),
    });
    const events = changesFor(content, { views })
      .flat()
      .map(({ event }) => event);
    events.forEach(apply);
    return events.map(({ $case, value }) => `${$case} ${value.cpiId}`);
  }
  for (const cpiId of ['revoked', 'unlisted'])
    apply({
      $case: 'installerAdded',
      value: { cpiId, name: '', publicKeyPem, fromDatabase: false },
    });

  expect(await pull({ dropped: 'ACTIVE', expired: 'ACTIVE' })).toEqual([
    'installerAdded dropped',
    'installerAdded expired',
  ]);
  const later = { revoked: 'REVOKED', expired: 'EXPIRED', stranger: 'INACTIVE' };
  expect(await pull(later)).toEqual([
    'installerWithdrawn revoked',
    'installerWithdrawn dropped',
    'installerWithdrawn expired',
  ]);
  expect(await pull(later)).toEqual([]);
});
