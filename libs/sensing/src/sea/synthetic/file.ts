// Writes captures as a `.sigmf` file in the layout of NIST TN 2359, section 3, marked as synthetic.

import { f16round, setFloat16 } from '@petamoriken/float16';
import { checksumOf, type SweepMembers } from '../format/container.ts';
import { SYNTHETIC_MARK } from '../format/metadata.ts';
import { storeXz } from '../format/xz.ts';
import { CHANNEL_WIDTH_HZ, type Capture } from '../sweep.ts';
import { greatest, toDb } from '../traces.ts';

const PERCENTILES = [50, 25, 75, 90, 95, 99, 99.9, 99.99];

interface Product {
  name: string;
  series: Record<string, Float32Array>;
  axes?: object;
}

function productsOf({ spectrumDbmPerHz, powerDbm, frameDbm, amplitudes }: Capture): Product[] {
  const { rms, peak } = frameDbm;
  const percentiles = PERCENTILES.map((percent): [string, Float32Array] => [
    percent === 50 ? 'median' : `${percent}th_percentile`,
    spectrumDbmPerHz.mean.map((meanDb) => meanDb + toDb(-Math.log(1 - percent / 100))),
  ]);
  const binHz = CHANNEL_WIDTH_HZ / spectrumDbmPerHz.max.length;
  return [
    {
      name: 'Power Spectral Density',
      series: {
        maximum: spectrumDbmPerHz.max,
        mean: spectrumDbmPerHz.mean,
        ...Object.fromEntries(percentiles),
      },
      axes: {
        x_units: 'Hz',
        x_start: [(binHz - CHANNEL_WIDTH_HZ) / 2],
        x_step: [binHz],
        y_units: 'dBm/Hz',
      },
    },
    { name: 'Power vs. Time', series: { maximum: powerDbm.max, mean: powerDbm.mean } },
    {
      name: 'Periodic Frame Power',
      series: {
        mean_minimum: rms.min,
        mean_maximum: rms.max,
        mean_mean: rms.mean,
        max_minimum: peak.min,
        max_maximum: peak.max,
        max_mean: peak.mean,
      },
    },
    ...(amplitudes
      ? [
          {
            name: 'Amplitude Probability Distribution',
            series: { exceedance: amplitudes.exceedance },
            axes: { series: undefined, y_start: [amplitudes.levelsDbm[0]], y_step: [1] },
          },
        ]
      : []),
  ];
}

export function packValues(traces: ArrayLike<number>[]): Uint8Array {
  const view = new DataView(
    new ArrayBuffer(2 * traces.reduce((sum, { length }) => sum + length, 0)),
  );
  let at = 0;
  for (const trace of traces) {
    for (let index = 0; index < trace.length; index++)
      setFloat16(view, 2 * at++, trace[index], true);
  }
  return storeXz(new Uint8Array(view.buffer));
}

/** The captures must have traces of the same lengths. */
export async function syntheticMembers(name: string, captures: Capture[]): Promise<SweepMembers> {
  const products = captures.map(productsOf);
  const traces = products.map((each) => each.flatMap(({ series }) => Object.values(series)));
  const valuesEach = traces[0].reduce((sum, { length }) => sum + length, 0);
  const data = packValues(traces.flat());
  const metadata = {
    global: {
      'core:description': `${SYNTHETIC_MARK}: computed by Breakwater. No sensor measured this.`,
      'core:version': 'v1.0.0',
      'core:extensions': [{ name: 'ntia-nasctn-sea', version: 'v0.6.0', optional: true }],
      'core:datatype': 'rf16',
      'core:sample_rate': 14e6,
      'core:num_channels': captures.length,
      'core:sha512': await checksumOf(data),
      'ntia-sensor:sensor': { sensor_spec: { id: 'synthetic' } },
      'ntia-algorithm:data_products': products[0].map(({ name, series, axes }) => ({
        name,
        series: Object.keys(series),
        length: Object.values(series)[0].length,
        y_units: 'dBm',
        ...axes,
      })),
      'ntia-nasctn-sea:max_of_max_channel_powers': captures.map(({ powerDbm }) =>
        f16round(greatest(powerDbm.max)),
      ),
    },
    captures: captures.map(({ frequencyHz, timeMs, overload, noiseFigureDb }, index) => ({
      'core:frequency': frequencyHz,
      'core:datetime': new Date(timeMs).toISOString(),
      'core:sample_start': index * valuesEach,
      'ntia-sensor:duration': 4000,
      'ntia-sensor:overload': overload,
      'ntia-sensor:sensor_calibration': { noise_figure: noiseFigureDb },
    })),
    annotations: [],
  };
  const text = JSON.stringify(metadata, null, 1);
  return {
    metadata: { name: `${name}/${name}.sigmf-meta`, bytes: new TextEncoder().encode(text) },
    data: { name: `${name}/${name}.sigmf-data`, bytes: data },
  };
}
