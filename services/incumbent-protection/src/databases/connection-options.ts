import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '@breakwater/runtime';
import { loopbackPolicy } from '@breakwater/tls';
import type { ConnectionOptions } from './downloader.ts';

/** `login` is USER:PASSWORD. Throws if the file of CAs cannot be read. */
export function connectionOptions(settings: Settings, login?: string): ConnectionOptions {
  const caFile = settings.databaseCa ?? (settings.pki && join(settings.pki, 'ca.cert'));
  const [user, ...password] = login?.split(':') ?? [];
  return {
    caBundle: caFile && readFileSync(caFile, 'utf8'),
    credentials: user === undefined ? undefined : { user, password: password.join(':') },
    allowedHosts: settings.databaseHosts,
    loopback: loopbackPolicy(settings),
  };
}
