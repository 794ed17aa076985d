// Both directions of instant admission, through running services with two replicas of admission,
// against a recomputation that shares only the path loss and antenna models with them.
import { join } from 'node:path';
import { fssGainDbi } from '@breakwater/antenna';
import { openDataFolder } from '@breakwater/geodata';
import { loadDpas } from '@breakwater/geodata/zones';
import { HybridPathModel, ItmPathModel } from '@breakwater/propagation';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { earthStation, siteAt, square, STATION, wirelessZone } from './incumbents.fixture.ts';
import { operation, range, startProcess, startSas, type Sas } from './sas.fixture.ts';

const ZONE = { latDeg: 39.3, lonDeg: -123.3, halfSideDeg: 0.0007 };
const TRIALS = 2000;
/** Other draws than the SAS's own can put the same keep list this far over. */
const REDRAW_DB = 1;

const mw = (dbm) => 10 ** (dbm / 10);
const dbm = (milliwatts) => 10 * Math.log10(milliwatts);

let sas: Sas, limits;
beforeAll(async () => {
  sas = await startSas(['--profile', 'certification', '--admission', 'instant']);
  await startProcess(['serve', 'incumbent-protection', '--state', sas.state]);
  limits = limitsOn(join(sas.state, 'synthetic-data'));
});

/** For each channel that the test uses: where radios go, and how many dB a set of them is over. */
function limitsOn(dataDir) {
  const data = openDataFolder(dataDir, { missingTerrain: 'sea-level' });
  const [itm, hybrid] = [new ItmPathModel(data), new HybridPathModel(data)];
  const from = ({ site }) => ({
    latDeg: site.latitude,
    lonDeg: site.longitude,
    heightM: site.height,
    indoor: true,
  });
  const sum = (radios, lossDb) =>
    dbm(radios.reduce((total, radio) => total + mw(radio.maxEirp - lossDb(radio)), 0));

  const dish = { latDeg: STATION.latitude, lonDeg: STATION.longitude, heightM: STATION.height };
  const antenna = {
    peakGainDbi: STATION.antennaGain,
    azimuthDeg: STATION.antennaAzimuth,
    elevationDeg: -STATION.antennaDowntilt,
  };
  function dishLossDb(radio) {
    const path = itm.prepare(from(radio), dish);
    return (
      path.meanDb() +
      0.5 -
      fssGainDbi(antenna, { bearingDeg: path.rxBearingDeg, elevationDeg: path.rxElevationDeg })
    );
  }

  const steps = [-1, 0, 1].map((step) => step / 1800);
  const zonePoints = steps.flatMap((north) =>
    steps.map((east) => ({ latDeg: ZONE.latDeg + north, lonDeg: ZONE.lonDeg + east })),
  );

  const [dpa] = loadDpas(dataDir).dpas;
  let state = 1;
  const reliability = () =>
    0.001 + (0.998 * (state = (48_271 * state) % 2_147_483_647)) / 2_147_483_647;
  const drawn = new WeakMap();
  function linksOf(radio) {
    if (!drawn.has(radio)) {
      const links = dpa.protectionPoints.map((point) => {
        const path = itm.prepare(from(radio), { ...point, heightM: dpa.radarHeightM });
        const powersMw = Float64Array.from({ length: TRIALS }, () =>
          mw(radio.maxEirp + 10 - path.quantileDb(reliability())),
        );
        return { bearingDeg: path.rxBearingDeg, powersMw };
      });
      drawn.set(radio, links);
    }
    return drawn.get(radio);
  }
  function radarDbm(radios) {
    let worstMw = 0;
    for (const point of dpa.protectionPoints.keys()) {
      const links = radios.map((radio) => linksOf(radio)[point]);
      for (let azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += dpa.beamwidthDeg / 2) {
        const inBeam = links.map(
          ({ bearingDeg }) =>
            Math.abs(((bearingDeg - azimuthDeg + 540) % 360) - 180) < dpa.beamwidthDeg / 2,
        );
        if (!inBeam.includes(true)) continue;
        const totals = new Float64Array(TRIALS);
        links.forEach(({ powersMw }, link) =>
          powersMw.forEach(
            (power, trial) => (totals[trial] += inBeam[link] ? power : power * mw(-25)),
          ),
        );
        worstMw = Math.max(worstMw, totals.sort()[Math.floor(0.95 * (TRIALS - 1))]);
      }
    }
    return dbm(worstMw);
  }

  return [
    {
      lowMhz: 3550,
      around: [39.1, -123.66, 0.03],
      slackDb: REDRAW_DB,
      overDb: (radios) => radarDbm(radios) - dpa.thresholdDbmPer10Mhz,
    },
    {
      lowMhz: 3660,
      around: [39.52, -123.3, 0.01],
      slackDb: 0.01,
      overDb: (radios) => sum(radios, dishLossDb) + 129,
    },
    {
      lowMhz: 3690,
      around: [39.303, -123.3, 0.001],
      slackDb: 0.01,
      overDb: (radios) =>
        Math.max(
          ...zonePoints.map((point) =>
            sum(radios, (radio) => hybrid.prepare(from(radio), point, 'RURAL').meanDb()),
          ),
        ) +
        10 +
        80,
    },
  ];
}

const offset = fc.integer({ min: -100, max: 100 }).map((hundredths) => hundredths / 100);
/** `belowDb` is how far under the whole limit the radio would be alone, so that a few fill it. */
const newRadio = fc.record({
  limit: fc.nat(2),
  north: offset,
  east: offset,
  belowDb: fc.integer({ min: -2, max: 10 }),
});
const round = fc.record({
  asks: fc.array(newRadio, { minLength: 3, maxLength: 7 }),
  giveUps: fc.array(fc.nat(), { maxLength: 3 }),
  dailyRun: fc.boolean(),
  latecomers: fc.array(newRadio, { minLength: 2, maxLength: 2 }),
});

test('no mix of grants, relinquishments and daily runs passes a limit, or refuses a grant that fits', async () => {
  const seen = { authorized: 0, suspended: 0, fitting: 0, nearLimit: new Set() };
  async function play(rounds) {
    await sas.admin('reset');
    await sas.approveDefaults();
    await sas.admin('trigger/load_dpas');
    await sas.admin('injectdata/fss', earthStation('dish', range(3660, 3670)));
    await sas.admin(
      'injectdata/wisp',
      wirelessZone('zone', square(ZONE.latDeg, ZONE.lonDeg, ZONE.halfSideDeg), range(3690, 3700)),
    );
    const held = [];

    async function ask({ limit: index, north, east, belowDb }) {
      const limit = limits[index];
      const [latDeg, lonDeg, spreadDeg] = limit.around;
      const site = siteAt(latDeg + north * spreadDeg, lonDeg + east * spreadDeg);
      const maxEirp = Math.min(20, Math.round(-limit.overDb([{ site, maxEirp: 0 }]) - belowDb));
      const cbsdId = await sas.registered({ installationParam: site });
      const { grantId } = await sas.one('grant', {
        cbsdId,
        operationParam: operation(limit.lowMhz, maxEirp),
      });
      const radio = { limit, site, maxEirp, beat: { cbsdId, grantId, operationState: 'GRANTED' } };
      held.push(radio);
      return radio;
    }
    async function transmitting() {
      const standings = () => Promise.all(held.map(({ beat }) => sas.admin('explain_cbsd', beat)));
      await expect
        .poll(async () =>
          (await standings())
            .flatMap(({ grants }) => grants)
            .some(({ standing }) => standing === 'pending'),
        )
        .toBe(false);
      const answers = await sas.proxy.call(
        'heartbeat',
        held.map(({ beat }) => beat),
      );
      const on = held.filter((_, index) => answers[index].response.responseCode === 0);
      for (const limit of limits) {
        const overDb = limit.overDb(on.filter((radio) => radio.limit === limit));
        expect(overDb).toBeLessThanOrEqual(limit.slackDb);
        if (overDb > -2) seen.nearLimit.add(limit);
      }
      return on;
    }

    for (const { asks, giveUps, dailyRun, latecomers } of rounds) {
      const leaving = giveUps.flatMap((choice) => held.splice(choice % (held.length || 1), 1));
      await Promise.all([
        ...asks.map(ask),
        ...leaving.map(({ beat }) => sas.one('relinquishment', beat)),
        dailyRun && sas.dailyRun(),
      ]);
      let on = await transmitting();
      for (const latecomer of latecomers) {
        const radio = await ask(latecomer);
        // Afterwards, since a held grant may have been first to get margin that came back.
        on = await transmitting();
        const others = on.filter((other) => other !== radio && other.limit === radio.limit);
        const fits = radio.limit.overDb([...others, radio]) <= -1;
        if (fits) expect(on).toContain(radio);
        seen.fitting += Number(fits);
      }
      seen.authorized += on.length;
      seen.suspended += held.length - on.length;
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(round, { minLength: 4, maxLength: 4 }), play), {
    numRuns: Number(process.env.ADMISSION_RUNS ?? 3),
    endOnFailure: true,
  });
  // Otherwise the limits were never put to the test.
  expect(Math.min(seen.authorized, seen.suspended, seen.fitting)).toBeGreaterThan(4);
  expect(seen.nearLimit.size).toBe(limits.length);
}, 900_000);
