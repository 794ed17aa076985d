// WINNF-TS-0112 R0-SAD-02 b has the FCC's databases pulled daily. A late run would be out of step
// with the peers' runs, so after a missed window the databases alone are pulled.
import { serviceCause } from '@breakwater/event-store';
import type { Licenses } from '../licenses/mod.ts';
import { SERVICE_NAME, type Workshop } from '../workshop.ts';
import type { RunLease } from './lease.ts';
import { pullDatabases } from './pull-databases.ts';
import { isScheduled, latestWindowDate, openWindowDate } from './schedule.ts';

const CHECK_PAUSE_MS = 5000;
const RETRY_AFTER_MS = 3_600_000;

export function makeUpMissedWindows(workshop: Workshop, licenses: Licenses, lease: RunLease): void {
  const { lifetime, journal, now } = workshop;
  let triedAtMs = -Infinity;
  lifetime.repeat('making up for a missed window', CHECK_PAUSE_MS, async (stopping) => {
    if (now() - triedAtMs < RETRY_AFTER_MS || !isPullOwed(workshop)) return;
    await lease.hold(stopping, async (progress, signal) => {
      // The replica that held the lease before may just have pulled them.
      await journal.projection.catchUp();
      if (!isPullOwed(workshop)) return;
      progress.step = 'pulling databases';
      await pullDatabases(workshop, licenses, serviceCause(SERVICE_NAME), signal);
      triedAtMs = now();
    });
  });
}

/** Whether a database's last good copy is from before the latest window, and no run is to come. */
function isPullOwed(workshop: Workshop): boolean {
  const { views, now } = workshop;
  if (!isScheduled(workshop) || views.progress.isRunOwed || openWindowDate(now())) return false;
  const date = latestWindowDate(now());
  return [...views.desk.tables.databases.values()].some(
    ({ url, pulledAtMs }) =>
      url !== undefined && pulledAtMs !== undefined && latestWindowDate(pulledAtMs) < date,
  );
}
