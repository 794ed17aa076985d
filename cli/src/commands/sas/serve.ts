import { readSettings, shutdownRequested, type SettingName } from '@breakwater/runtime';
import { findRunning } from '../../hosting/running-file.ts';
import type { ServiceName } from '../../hosting/service-names.ts';
import { startService, withHost } from '../../hosting/services.ts';

export async function serve(
  name: ServiceName,
  flags: Partial<Record<SettingName, string>>,
): Promise<void> {
  const own = readSettings(flags);
  const running = own.natsUrl ? undefined : await findRunning(own.state);
  const settings = running ? readSettings({ ...running.flags, ...flags }) : own;
  const stopping = shutdownRequested();
  await withHost(`breakwater-${name}`, settings, async (host) => {
    const { grpcAddress, urls = {} } = await startService(name, settings, host);
    const listeners = Object.entries({ grpc: grpcAddress, ...urls }).map(
      ([kind, where]) => `${kind} ${where}`,
    );
    console.log(`Breakwater ${name} is ready: ${listeners.join(', ')}`);
    await stopping;
  });
}
