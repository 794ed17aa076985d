import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEMONSTRATION_DPA_ID } from '@breakwater/geodata/synthetic';
import { readCertificateFile } from '@breakwater/pki';
import type { Lifetime } from '@breakwater/runtime';
import type { LocalSas } from '../hosting/local-sas.ts';
import { SasClient } from './sas-client.ts';
import {
  enrollmentOf,
  SensorSimulator,
  SIMULATED_OPERATOR_ID,
  type JsonRange,
  type SimulatedSensor,
} from './sensor-simulator.ts';

/** On the shore of the synthetic scene. The middle one covers the DPA, and so do the other two. */
export const DEMONSTRATION_SENSORS: SimulatedSensor[] = Object.entries({
  south: 39.25,
  middle: 39.5,
  north: 39.75,
}).map(([name, latDeg]) => ({
  sensorId: `${SIMULATED_OPERATOR_ID}-${name}`,
  position: { latDeg, lonDeg: -123.76 },
  azimuthDeg: 270,
  dpaIds: [DEMONSTRATION_DPA_ID],
  reachKm: 65,
}));

/** In the middle of the synthetic scene's DPA. */
export const DEMONSTRATION_SHIP = { latDeg: 39.5, lonDeg: -124.1 };

export interface JsonEscStatus {
  sensors: {
    sensorId: string;
    health: string;
    testedAt?: string;
    owing: boolean;
    dpaIds: string[];
  }[];
  dpas: {
    dpaId: string;
    monitoring: string;
    channels: { frequencyRange: JsonRange; state: string; sensorIds: string[] }[];
  }[];
  events: { operatorId: string; eventId: string }[];
}

/** A simulated ESC operator, whose sensors are enrolled with a running SAS and report over HTTPS. */
export class SensorNetwork {
  private constructor(
    readonly simulator: SensorSimulator,
    readonly client: SasClient,
    private readonly admin: SasClient,
  ) {}

  /** Pins the operator and enrolls its sensors. They say nothing until `scan` is called. */
  static async open(
    sas: Pick<LocalSas, 'radiosUrl' | 'adminUrl' | 'pkiDir'>,
    lifetime: Lifetime,
    sensors = DEMONSTRATION_SENSORS,
    identity = 'esc',
  ): Promise<SensorNetwork> {
    const { pkiDir } = sas;
    const admin = new SasClient(sas.adminUrl, pkiDir, 'admin');
    const client = new SasClient(sas.radiosUrl, pkiDir, identity);
    lifetime.defer(() => [admin, client].forEach((each) => each.close()));
    const [certificate] = await readCertificateFile(join(pkiDir, `${identity}.cert`));
    await admin.post('/admin/add_esc_operator', {
      operatorId: SIMULATED_OPERATOR_ID,
      certificateHashes: [certificate.fingerprint256],
    });
    for (const sensor of sensors) await client.post('/esc/v1/enroll_sensor', enrollmentOf(sensor));
    return new SensorNetwork(new SensorSimulator(sensors), client, admin);
  }

  /** Left enrolled, its silent sensors would keep their DPAs active. */
  async leave(): Promise<void> {
    await this.admin.post('/admin/remove_esc_operator', { operatorId: SIMULATED_OPERATOR_ID });
  }

  scan(nowMs = Date.now()): Promise<{ owingSensorIds: string[] }> {
    return this.client.post('/esc/v1/report', this.simulator.scan(nowMs));
  }

  status(): Promise<JsonEscStatus> {
    return this.client.post('/esc/v1/status');
  }

  /** Resolves once no radar holds a channel. */
  async awaitEndOfHold(): Promise<void> {
    const isHeld = ({ dpas }: JsonEscStatus): boolean =>
      dpas.some(({ channels }) => channels.some(({ state }) => state === 'radar'));
    while (isHeld(await this.status())) await sleep(100);
  }
}
