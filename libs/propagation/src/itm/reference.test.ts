import { readFileSync } from 'node:fs';
import { describeShared, readVectors, sharedPath } from '@breakwater/test-support';
import { expect, test } from 'vitest';
import { Itm } from './itm.ts';
import { surfaceRefractivity } from './profile-statistics.ts';

const SITINGS = ['random', 'careful', 'very-careful'];
const REGIMES = {
  line_of_sight: 'line-of-sight',
  diffraction: 'diffraction',
  troposcatter: 'troposcatter',
};

const modelFor = (frequencyMhz, polarization, permittivity, conductivity, variabilityMode) =>
  new Itm({
    frequencyMhz,
    polarization: polarization ? 'vertical' : 'horizontal',
    relativePermittivity: permittivity,
    conductivitySPerM: conductivity,
    variabilityMode,
  });

const profileOf = (stepM, elevations) => ({
  stepM,
  intervals: elevations.length - 1,
  elevationsM: Float64Array.from(elevations),
});

const readLines = (name) =>
  readFileSync(sharedPath('data', 'itm', name), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));

function readExamples(name) {
  const [header, ...lines] = readLines(name);
  expect(lines).toHaveLength(5);
  return lines.map((cells) => Object.fromEntries(header.map((key, i) => [key, Number(cells[i])])));
}

describeShared('ITM against the reference', () => {
  test('itm_raw.jsonl', () => {
    let cases = 0;
    for (const row of readVectors('itm_raw.jsonl')) {
      const profile = profileOf(row.step_m, row.elevations_m);
      for (const [index, c] of row.cases.entries()) {
        const label = `${row.name}, case ${index}`;
        const itm = modelFor(
          c.frequency_mhz,
          c.polarization,
          c.permittivity,
          c.conductivity,
          c.mdvar,
        );
        itm.preparePointToPoint(profile, {
          txHeightM: c.tx_height_m,
          rxHeightM: c.rx_height_m,
          climate: c.climate,
          surfaceRefractivity: surfaceRefractivity(profile, c.refractivity),
        });
        // The step is given to the last bit, so no case needs its alternatives.
        row.reliabilities.forEach((reliability, i) => {
          const lossDb = itm.lossDb(reliability, 0.5, c.confidence);
          expect(Math.abs(lossDb - c.loss_db[i]), label).toBeLessThan(0.01);
        });
        const { tx, rx } = itm.link;
        expect((tx.elevationAngleRad * 180) / Math.PI, label).toBeCloseTo(c.tx_elevation_deg, 5);
        expect((rx.elevationAngleRad * 180) / Math.PI, label).toBeCloseTo(c.rx_elevation_deg, 5);
        expect(itm.regime, label).toBe(REGIMES[c.inner.regime]);
        expect(itm.warning, label).toBe(c.warning);
        cases++;
      }
    }
    expect(cases).toBe(968);
  });

  const exampleModel = (e) => modelFor(e.f__mhz, e.pol, e.epsilon, e.sigma, e.mdvar);
  const exampleConditions = (e) => ({
    txHeightM: e.h_tx__meter,
    rxHeightM: e.h_rx__meter,
    climate: e.climate,
  });
  const exampleErrorDb = (itm, e) =>
    Math.abs(itm.lossDb(e.time / 100, e.location / 100, e.situation / 100) - e.A__db);

  test("NTIA's point-to-point examples", () => {
    const profiles = readLines('pfls.csv').map((cells) => cells.map(Number));
    readExamples('p2p.csv').forEach((example, index) => {
      const [intervals, stepM, ...elevations] = profiles[index];
      const profile = profileOf(stepM, elevations.slice(0, intervals + 1));
      const itm = exampleModel(example).preparePointToPoint(profile, {
        ...exampleConditions(example),
        surfaceRefractivity: surfaceRefractivity(profile, example.N_0),
      });
      expect(exampleErrorDb(itm, example)).toBeLessThanOrEqual(0.01);
    });
  });

  test("NTIA's area examples", () => {
    for (const example of readExamples('area.csv')) {
      const itm = exampleModel(example).prepareArea({
        ...exampleConditions(example),
        surfaceRefractivity: example.N_0,
        distanceKm: example.d__km,
        irregularityM: example.delta_h__meter,
        txSiting: SITINGS[example.tx_siting_criteria],
        rxSiting: SITINGS[example.rx_siting_criteria],
      });
      expect(exampleErrorDb(itm, example)).toBeLessThanOrEqual(0.05);
    }
  });
});
