import { setTimeout as sleep } from 'node:timers/promises';
import type { ProtectionPlanPublished } from '@breakwater/contracts';
import type { Lifetime } from '@breakwater/runtime';
import type { LocalSas } from '../hosting/local-sas.ts';
import { Fleet, type FleetRadio } from './fleet.ts';
import { SasClient } from './sas-client.ts';
import type { SensorNetwork } from './sensor-network.ts';
import type { JsonRange } from './sensor-simulator.ts';
import { reportingEsc, sensingEsc, type ListedDpa, type SimulatedEsc } from './simulated-esc.ts';

export interface JsonMoveList {
  frequencyRange: JsonRange;
  neighborCount: number;
  grantIds: string[];
}

/** A simulated fleet, ESC and operator round a running SAS. All of them use only its HTTPS routes. */
export class Stage {
  private constructor(
    readonly fleet: Fleet,
    readonly admin: SasClient,
    private readonly watched: ListedDpa[],
    private readonly esc: SimulatedEsc,
  ) {}

  /** From here on the ESC reports again and again, at first that every DPA is clear. */
  static async open(
    sas: LocalSas,
    radios: FleetRadio[],
    lifetime: Lifetime,
    sensors?: SensorNetwork,
  ): Promise<Stage> {
    const admin = new SasClient(sas.adminUrl, sas.pkiDir, 'admin');
    const proxy = new SasClient(sas.radiosUrl, sas.pkiDir, 'domain_proxy');
    lifetime.defer(() => [admin, proxy].forEach((client) => client.close()));
    const { dpas } = await admin.post<{ dpas: ListedDpa[] }>('/admin/get_dpas');
    const watched = dpas.filter(({ monitoring }) => monitoring === 'esc');
    const esc = sensors ? sensingEsc(sensors) : reportingEsc(admin, watched);
    await esc.report();
    const pauseMs = Math.min((sas.settings.escTimeoutSeconds * 1000) / 3, esc.longestPauseMs);
    lifetime.repeat('the simulated ESC', pauseMs, esc.report);
    return new Stage(new Fleet(radios, proxy), admin, watched, esc);
  }

  get watchedDpaIds(): string[] {
    return this.watched.map(({ dpaId }) => dpaId);
  }

  /** A radar on all of one DPA's channels, or with undefined, none anywhere. */
  setRadar(dpaId: string | undefined): Promise<void> {
    return this.esc.setRadar(this.watched.find((dpa) => dpa.dpaId === dpaId));
  }

  async runDailyActivities(): Promise<ProtectionPlanPublished> {
    await this.admin.post('/admin/trigger/daily_activities_immediately');
    for (;;) {
      const { completed, failure, plan } = await this.admin.post<{
        completed: boolean;
        failure?: string;
        plan: ProtectionPlanPublished;
      }>('/admin/get_daily_activities_status');
      if (completed && failure !== undefined) throw new Error(`the daily run failed: ${failure}`);
      if (completed) return plan;
      await sleep(50);
    }
  }

  async moveLists(dpaId: string): Promise<JsonMoveList[]> {
    return (
      await this.admin.post<{ moveLists: JsonMoveList[] }>('/admin/get_move_lists', { dpaId })
    ).moveLists;
  }
}
