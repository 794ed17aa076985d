// Each limit from both sides, through a running SAS. The certification cases for these rules are
// passed by a SAS that refuses everything, or on level ground by one that grants everything.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fssGainDbi } from '@breakwater/antenna';
import { geodesicDirect } from '@breakwater/geo';
import { openDataFolder } from '@breakwater/geodata';
import { HybridPathModel, ItmPathModel } from '@breakwater/propagation';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import {
  earthStation,
  palRecord,
  ppaZone,
  siteAt,
  square,
  STATION,
  wirelessZone,
} from './incumbents.fixture.ts';
import { codesOf, indoorRadio, operation, range, startSas, type Sas } from './sas.fixture.ts';
import { aScene } from './workers/services.fixture.ts';

const OFFICE = { latDeg: 35, lonDeg: -95 };
const TABLE_MOUNTAIN = { latDeg: 40.13066, lonDeg: -105.244596, heightM: 9 };
const BORDER = { latDeg: 49, lonDeg: -100, heightM: 1.5 };

const kml = (...placemarks: string[]) =>
  `<kml><Document>${placemarks.map((inner) => `<Placemark>${inner}</Placemark>`).join('')}</Document></kml>`;
const box = (name, west, south, east, north) =>
  `<name>${name}</name><Polygon><outerBoundaryIs><LinearRing><coordinates>` +
  `${west},${south} ${east},${south} ${east},${north} ${west},${north}` +
  '</coordinates></LinearRing></outerBoundaryIs></Polygon>';
/** Made up. Outside the synthetic scene's one tile, the ground is at sea level. */
const SITE_FILES = {
  'fcc/usborder.kml': kml(box('Country', -124, 30, -70, 49)),
  'fcc/fcc_field_office_locations.csv': `Plains,${OFFICE.latDeg},${OFFICE.lonDeg}\n`,
  'fcc/uscabdry_sampled.kml': kml(
    '<LineString><coordinates>-101,49 -100,49 -99,49</coordinates></LineString>',
  ),
  'ntia/protection_zones.kml': kml(
    box('West Combined Contour', -112, 31, -110, 33),
    box('East-Gulf Combined Contour', -92, 31, -90, 33),
  ),
};

let sas: Sas, itm: ItmPathModel, hybrid: HybridPathModel;
beforeAll(async () => {
  const dir = aScene();
  for (const [path, text] of Object.entries(SITE_FILES)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), text);
  }
  const data = openDataFolder(dir, { missingTerrain: 'sea-level' });
  [itm, hybrid] = [new ItmPathModel(data), new HybridPathModel(data)];
  const flags = ['--data', dir, '--missing-terrain', 'sea-level', '--threads', '1'];
  sas = await startSas(['--profile', 'certification', ...flags]);
});
beforeEach(async () => {
  await sas.admin('reset');
  await sas.approveDefaults();
});

const southOf = (place, km) => geodesicDirect(place, 180, km);
const indoorsAt = ({ latDeg, lonDeg }) => ({ latDeg, lonDeg, heightM: 3, indoor: true });
const radioAt = ({ latDeg, lonDeg }) =>
  sas.registered({ installationParam: siteAt(latDeg, lonDeg) });
const register = async (...sites) =>
  codesOf(
    await sas.proxy.call(
      'registration',
      sites.map((installationParam, n) => indoorRadio(`site-${n}`, { installationParam })),
    ),
  );
const ask = async (cbsdId, ...operations) =>
  codesOf(
    await sas.proxy.call(
      'grant',
      operations.map((operationParam) => ({ cbsdId, operationParam })),
    ),
  );

/** Category B, omnidirectional, 30 m up. */
async function mastAt({ latDeg, lonDeg }) {
  const antenna = { antennaAzimuth: 0, antennaDowntilt: 0, antennaBeamwidth: 360 };
  const installationParam = siteAt(latDeg, lonDeg, {
    height: 30,
    indoorDeployment: false,
    ...antenna,
  });
  const radio = indoorRadio(`mast ${latDeg}`, { cbsdCategory: 'B' });
  await sas.admin('injectdata/conditional_registration', {
    registrationData: [{ ...radio, installationParam }],
  });
  return (await sas.one('registration', { ...radio, installationParam: undefined })).cbsdId;
}

describe('where a radio stands', () => {
  test('registration ends at the border, the quiet zone and 2.4 km from a field office', async () => {
    const nearOffice = (km) => siteAt(southOf(OFFICE, km).latDeg, OFFICE.lonDeg);
    expect(await register(siteAt(29.99, -90), siteAt(37.51, -79), nearOffice(2.39))).toEqual([
      103, 103, 103,
    ]);
    expect(await register(siteAt(30.01, -90), siteAt(37.49, -79), nearOffice(2.41))).toEqual([
      0, 0, 0,
    ]);
  });

  test('outdoor Category A may not be 4 m up on a hill, and may be 50 m up in a valley', async () => {
    const outdoors = (longitude, height) =>
      siteAt(39.6, longitude, { height, indoorDeployment: false });
    const [hill, valley] = [-123.69, -123.62];
    expect(await register(outdoors(hill, 4), outdoors(valley, 50))).toEqual([103, 0]);
  });

  test('within 4.8 km of a field office, two grants may sum to 49.15 dBm and no more', async () => {
    const [within, beyond] = [
      await mastAt(southOf(OFFICE, 4.79)),
      await mastAt(southOf(OFFICE, 4.81)),
    ];
    // 47 dBm and 45.06 dBm make 49.15 dBm.
    const [first, tooMuch, enough] = [
      operation(3550, 37),
      operation(3560, 35.1),
      operation(3560, 35),
    ];
    expect(await ask(within, first, tooMuch, enough)).toEqual([0, 400, 0]);
    expect(await ask(beyond, first, operation(3560, 37))).toEqual([0, 0]);
  });

  test('Table Mountain may get -88.4 dBm and no more', async () => {
    const place = southOf(TABLE_MOUNTAIN, 10);
    const lossDb = itm.prepare({ ...place, heightM: 30 }, TABLE_MOUNTAIN).medianDb();
    const mostDbmPerMhz = -88.4 + lossDb - 10;
    expect(
      await ask(
        await mastAt(place),
        operation(3550, mostDbmPerMhz + 0.1),
        operation(3550, mostDbmPerMhz - 0.1),
      ),
    ).toEqual([400, 0]);
  });

  test('above 3650 MHz, the Canadian border may get -110 dBW/m2/MHz and no more', async () => {
    const place = southOf(BORDER, 3);
    const lossDb = itm.prepare({ ...place, heightM: 30 }, BORDER).medianDb();
    const apertureDb = 10 * Math.log10((299_792_458 / 3625e6) ** 2 / (4 * Math.PI));
    const mostDbmPerMhz = -110 + 30 + apertureDb + lossDb;
    const asks = [
      operation(3650, mostDbmPerMhz + 0.1),
      operation(3650, mostDbmPerMhz - 0.1),
      operation(3640, 37),
    ];
    expect(await ask(await mastAt(place), ...asks)).toEqual([400, 0, 0]);
  });

  test("NTIA's coastal zones take 3550-3650 MHz from radios within 50 m, and nothing from others", async () => {
    await sas.admin('trigger/enable_ntia_15_517');
    for (const lonDeg of [-111, -91]) {
      const codesAt = async (km) =>
        ask(await radioAt(southOf({ latDeg: 31, lonDeg }, km)), operation(3640), operation(3650));
      expect([await codesAt(-1), await codesAt(0.045), await codesAt(0.055)]).toEqual([
        [400, 0],
        [400, 0],
        [0, 0],
      ]);
    }
  });
});

test('beside an active DPA an inquiry lists the whole band, though a grant there is suspended', async () => {
  await sas.admin('trigger/load_dpas');
  const cbsdId = await radioAt({ latDeg: 39.1, lonDeg: -123.72 });
  const { availableChannel } = await sas.one('spectrumInquiry', {
    cbsdId,
    inquiredSpectrum: [range(3550, 3700)],
  });
  expect(availableChannel.map(({ frequencyRange }) => frequencyRange)).toEqual(
    Array.from({ length: 15 }, (_, n) => range(3550 + 10 * n)),
  );
  expect((await sas.one('heartbeat', await sas.granted(cbsdId))).response.responseCode).toBe(501);
});

describe('the model query', () => {
  const ROUTE = 'query/propagation_and_antenna_model';
  const from = { latDeg: 39.6, lonDeg: -123.69, heightM: 4, indoor: true };
  const to = { latDeg: 39.5, lonDeg: -123.3 };
  const place = { latitude: to.latDeg, longitude: to.lonDeg };
  const omni = { antennaGain: 8, antennaAzimuth: null, antennaBeamwidth: null };
  const cbsd = siteAt(from.latDeg, from.lonDeg, { height: from.heightM, ...omni });
  const fss = { ...place, height: 10 };
  const toStation = { modelType: '1', reliabilityLevel: -1, cbsd, fss };
  const featureOf = (halfSideDeg, latDeg = to.latDeg) =>
    square(latDeg, to.lonDeg, halfSideDeg).features[0];
  const toArea = { modelType: '2', reliabilityLevel: -1, cbsd, ppa: featureOf(0.0001) };
  const near = (db) => expect.closeTo(db, 6);

  test('gives the loss and both gains toward an earth station', async () => {
    const path = itm.prepare(from, { ...to, heightM: 10 });
    const losses = [path.meanDb(), path.quantileDb(0.05), path.quantileDb(0.95)];
    for (const [n, reliabilityLevel] of [-1, 0.05, 0.95].entries()) {
      expect(await sas.admin(ROUTE, { ...toStation, reliabilityLevel })).toEqual({
        pathlossDb: near(losses[n]),
        txAntennaGainDbi: 8,
      });
    }
    // Half a beamwidth off loses 3 dB, and 10 degrees off a dish's axis leaves 32 - 25 dBi.
    const aimed = {
      ...toStation,
      cbsd: { ...cbsd, antennaAzimuth: path.txBearingDeg + 30, antennaBeamwidth: 60 },
      fss: {
        ...fss,
        antennaAzimuth: path.rxBearingDeg,
        antennaElevation: path.rxElevationDeg + 10,
        antennaGain: 45,
        rxAntennaGainRequired: true,
      },
    };
    expect(await sas.admin(ROUTE, aimed)).toEqual({
      pathlossDb: near(losses[0]),
      txAntennaGainDbi: near(5),
      rxAntennaGainDbi: near(7),
    });
  });

  test("gives the hybrid model's mean toward the one grid point of an area", async () => {
    expect(await sas.admin(ROUTE, toArea)).toEqual({
      pathlossDb: near(hybrid.prepare(from, to, 'RURAL').meanDb()),
      txAntennaGainDbi: 8,
    });
  });

  test('gives the median, 8 dB, and clutter up to 6 m toward a radar', async () => {
    for (const [height, heightType, clutterDb] of [
      [6, 'AGL', 30.5],
      [7, 'AMSL', 0],
    ] as const) {
      const dpaPoint = { ...place, height: 900, heightType };
      const query = { modelType: '3', reliabilityLevel: 0.5, cbsd: { ...cbsd, height }, dpaPoint };
      const path = itm.prepare({ ...from, heightM: height }, { ...to, heightM: 900, heightType });
      const { pathlossDb } = await sas.admin(ROUTE, query);
      expect(pathlossDb).toBeCloseTo(path.medianDb() + 8 + clutterDb, 1);
    }
  });

  test('names what is wrong with a query', async () => {
    for (const [query, words] of [
      [{ ...toStation, modelType: 1 }, 'modelType must be'],
      [{ ...toStation, reliabilityLevel: 0.5 }, 'reliabilityLevel must be one of -1, 0.05, 0.95'],
      [{ ...toStation, fss: undefined }, 'fss is missing'],
      [{ ...toStation, ppa: toArea.ppa }, 'ppa goes only with'],
      [{ ...toStation, cbsd: { ...cbsd, latitude: 91 } }, 'cbsd.latitude must be from -90 to 90'],
      [
        { ...toStation, fss: { ...fss, rxAntennaGainRequired: true } },
        'fss.antennaGain is missing',
      ],
      [{ ...toArea, ppa: {} }, 'ppa.geometry is missing'],
      [{ ...toArea, ppa: featureOf(0.001) }, 'holds more'],
      [{ ...toArea, ppa: featureOf(0.00001, 39.5001) }, 'holds none'],
    ] as const) {
      await expect(sas.admin(ROUTE, query)).rejects.toThrow(new RegExp(`400.*${words}`));
    }
  });
});

describe('the daily run', () => {
  const center = { latDeg: STATION.latitude, lonDeg: STATION.longitude };
  const receiver = { ...center, heightM: STATION.height };
  const sensor = {
    ...STATION,
    heightType: 'AGL',
    azimuthRadiationPattern: Array.from({ length: 360 }, (_, angle) => ({ angle, gain: 5 })),
  };
  /** It holds one protection point, the centre. */
  const area = square(center.latDeg, center.lonDeg, 0.0002);
  const toArea = (from) => 10 - hybrid.prepare(from, center, 'RURAL').meanDb();
  function toDish(from) {
    const path = itm.prepare(from, receiver);
    const antenna = {
      peakGainDbi: STATION.antennaGain,
      azimuthDeg: STATION.antennaAzimuth,
      elevationDeg: -STATION.antennaDowntilt,
    };
    return (
      fssGainDbi(antenna, { bearingDeg: path.rxBearingDeg, elevationDeg: path.rxElevationDeg }) -
      path.meanDb()
    );
  }

  // `gainDb` leads from a grant's dBm/MHz on 3600-3610 MHz to the level in the limit's unit.
  test.each([
    {
      name: 'an ESC sensor',
      limitDbm: -109,
      km: 0.5,
      inject: () =>
        sas.admin('injectdata/esc_sensor', {
          record: { id: 'esc_sensor/test/1', installationParam: sensor },
        }),
      gainDb: (from) => 5 - 0.5 - itm.prepare(from, receiver).meanDb(),
    },
    {
      name: "an earth station's passband",
      limitDbm: -129,
      km: 0.5,
      inject: () => sas.admin('injectdata/fss', earthStation('dish', range(3600, 4200))),
      gainDb: (from) => toDish(from) - 0.5,
    },
    {
      name: "an earth station's filter",
      limitDbm: -60,
      km: 0.005,
      inject: () => sas.admin('injectdata/fss', earthStation('dish', range(3610, 4200))),
      // It loses 0.5 dB, and 0.6 dB more for each MHz below the passband.
      gainDb: (from) => {
        const parts = Array.from(
          { length: 10 },
          (_, mhz) => 10 ** (-(0.5 + 0.6 * (mhz + 0.5)) / 10),
        );
        return toDish(from) + 10 * Math.log10(parts.reduce((sum, part) => sum + part));
      },
    },
    {
      name: 'a wireless zone',
      limitDbm: -80,
      km: 0.05,
      inject: () => sas.admin('injectdata/wisp', wirelessZone('zone', area, range(3600))),
      gainDb: toArea,
    },
    {
      name: 'a PPA',
      limitDbm: -80,
      km: 0.05,
      inject: async () => {
        await sas.admin('injectdata/pal_database_record', palRecord('pal', 3600));
        await sas.admin('injectdata/zone', ppaZone('ppa', 'pal', area, []));
      },
      gainDb: toArea,
    },
  ])('leaves $name 1 to 2 dB under $limitDbm dBm', async ({ limitDbm, km, inject, gainDb }) => {
    await inject();
    const place = southOf(center, km);
    const radios = [await radioAt(place), await radioAt(place)];
    async function heartbeatsAfterRun(operationParam) {
      const granted = await sas.proxy.call(
        'grant',
        radios.map((cbsdId) => ({ cbsdId, operationParam })),
      );
      await sas.dailyRun();
      return sas.proxy.call(
        'heartbeat',
        granted.map(({ cbsdId, grantId }) => ({ cbsdId, grantId, operationState: 'GRANTED' })),
      );
    }

    const cut = await heartbeatsAfterRun(operation(3600, 20));
    expect(codesOf(cut)).toEqual([500, 500]);
    const { operationParam } = cut[0];
    expect(codesOf(await heartbeatsAfterRun(operationParam))).toEqual([0, 0]);

    // IAP holds back 1 dB, and lowers power in steps of 1 dB.
    const sumDbm =
      operationParam.maxEirp + gainDb(indoorsAt(place)) + 10 * Math.log10(radios.length);
    expect(sumDbm).toBeLessThanOrEqual(limitDbm - 1);
    expect(sumDbm).toBeGreaterThan(limitDbm - 2);
  });
});
