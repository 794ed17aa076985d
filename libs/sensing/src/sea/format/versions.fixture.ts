// One synthetic sweep in each version of the format. Every value differs from its neighbours, and
// every trace from the others, so a trace that is read from the wrong place shows.
import { packValues } from '../synthetic/file.ts';
import { checksumOf, type SweepMembers } from './container.ts';
import { decodeSweep } from './decode.ts';

const FRAME = ['rms', 'peak'].flatMap((detector) =>
  ['min', 'max', 'mean'].map((statistic) => [detector, statistic]),
);
const LENGTHS = [25, 25, 40, 40, ...FRAME.map(() => 560), 7];
export const CHANNELS = [0, 1];

export const traceOf = (channel: number, trace: number) =>
  Float32Array.from(
    { length: LENGTHS[trace] },
    (_, at) => -50 - 20 * channel - trace - (at % 8) / 8,
  );
export const LEVELS_DBM = Float32Array.from({ length: 7 }, (_, level) => level - 180);

const startOf = (channel: number, trace: number, hasLevels: boolean) =>
  channel * (LENGTHS.reduce((a, b) => a + b) + (hasLevels ? 7 : 0)) +
  LENGTHS.slice(0, trace).reduce((a, b) => a + b, 0);

const core = (channel: number, hasLevels: boolean) => ({
  'core:frequency': 3555e6 + 10e6 * channel,
  'core:datetime': `2024-05-06T07:08:0${channel}.250Z`,
  'core:sample_start': startOf(channel, 0, hasLevels),
});
const plainCapture = (channel: number) => ({
  ...core(channel, true),
  overload: channel === 1,
  cal_noise_figure_dB: 4 + channel,
});
const sensorCapture = (channel: number) => ({
  ...core(channel, false),
  'ntia-sensor:overload': channel === 1,
  'ntia-sensor:sensor_calibration': { noise_figure: 4 + channel },
});
const listed = (version: string) => ({ 'core:extensions': [{ name: 'ntia-nasctn-sea', version }] });
const detectorOf = (name: string) => (name === 'rms' ? 'mean' : 'max');
const long = (name: string) => (name === 'mean' ? name : `${name}imum`);

export const VERSIONS = {
  '0.1': () => ({
    global: { 'core:extensions': { 'ntia-core': 'v1.0.0' } },
    captures: CHANNELS.map((channel) => core(channel, true)),
    annotations: CHANNELS.flatMap((channel) => {
      const whole = {
        'core:sample_start': startOf(channel, 0, true),
        'core:sample_count': startOf(1, 0, true),
      };
      const detection = (type: string, detector: string) => ({
        'ntia-core:annotation_type': `${type}DomainDetection`,
        'ntia-algorithm:detector': detector,
      });
      const traces = [
        ...['fft_max_power', 'fft_mean_power'].map((name) => detection('Frequency', name)),
        ...['max_power', 'mean_power'].map((name) => detection('Time', name)),
        ...[...FRAME.map((words) => `pfp_${words.join('_')}_power`), 'apd_p_pct', 'apd_a_dBm'].map(
          (label) => ({ 'core:label': label }),
        ),
      ];
      return [
        { ...whole, 'ntia-sensor:noise_figure_sensor': 4 + channel },
        { ...whole, 'ntia-sensor:overload': channel === 1 },
        ...traces.map((each, trace) => ({
          ...each,
          'core:sample_start': startOf(channel, trace, true),
          'core:sample_count': LENGTHS[trace] ?? 7,
        })),
      ];
    }),
  }),
  '0.2': () => ({
    global: { 'core:extensions': { 'ntia-nasctn-sea': 'v0.2' } },
    captures: CHANNELS.map((channel) => ({
      ...plainCapture(channel),
      fft_sample_count: 25,
      td_pwr_sample_count: 40,
      pfp_sample_count: 560,
      apd_sample_count: 7,
      ...Object.fromEntries(
        ['max_fft', 'mean_fft', 'max_td_pwr_series', 'mean_td_pwr_series']
          .concat(
            FRAME.map(([detector, statistic]) => `${statistic}_${detector}_pfp`),
            'apd_p',
            'apd_a',
          )
          .map((name, trace) => [`${name}_sample_start`, startOf(channel, trace, true)]),
      ),
    })),
  }),
  '0.3': () => ({
    global: {
      'core:extensions': { 'ntia-nasctn-sea': 'v0.3' },
      data_products: {
        power_spectral_density: { detector: ['max_power', 'mean_power'], sample_count: 25 },
        time_series_power: { detector: ['max_power', 'mean_power'], sample_count: 40 },
        periodic_frame_power: {
          detector: FRAME.map((words) => `${words.join('_')}_power`),
          sample_count: 560,
        },
        amplitude_probability_distribution: { sample_count: [7, 7] },
      },
    },
    captures: CHANNELS.map(plainCapture),
  }),
  '0.4': () => ({
    global: {
      ...listed('v0.4'),
      'ntia-algorithm:data_products': {
        reference: 'noise source output',
        power_spectral_density: {
          traces: [{ statistic: 'max' }, { statistic: 'mean' }],
          length: 25,
        },
        time_series_power: { traces: [{ detector: 'max' }, { detector: 'mean' }], length: 40 },
        periodic_frame_power: {
          traces: FRAME.map(([name, statistic]) => ({ detector: detectorOf(name), statistic })),
          length: 560,
        },
        amplitude_probability_distribution: {
          length: 7,
          min_amplitude: -180,
          amplitude_bin_size: 1,
        },
      },
    },
    captures: CHANNELS.map(sensorCapture),
  }),
  '0.6.0': () => ({
    global: {
      ...listed('v0.6.0'),
      'ntia-algorithm:data_products': [
        { name: 'Power Spectral Density', series: ['maximum', 'mean'], length: 25 },
        { name: 'Power vs. Time', series: ['maximum', 'mean'], length: 40 },
        {
          name: 'Periodic Frame Power',
          series: FRAME.map(([name, statistic]) => `${detectorOf(name)}_${long(statistic)}`),
          length: 560,
        },
        { name: 'Amplitude Probability Distribution', length: 7, y_start: [-180], y_step: [1] },
      ],
    },
    captures: CHANNELS.map(sensorCapture),
  }),
};

const [DATA, DATA_WITH_LEVELS] = [[], [LEVELS_DBM]].map((levels) =>
  packValues(
    CHANNELS.flatMap((channel) => [
      ...LENGTHS.map((_, trace) => traceOf(channel, trace)),
      ...levels,
    ]),
  ),
);

export async function membersOf(
  version: string,
  edit: (metadata) => unknown = () => undefined,
): Promise<SweepMembers> {
  const data = version < '0.4' ? DATA_WITH_LEVELS : DATA;
  const metadata = VERSIONS[version]();
  Object.assign(metadata.global, {
    'core:description': 'Synthetic',
    'core:datatype': 'rf16',
    'core:sha512': await checksumOf(data),
  });
  edit(metadata);
  return {
    metadata: { name: 's/s.sigmf-meta', bytes: new TextEncoder().encode(JSON.stringify(metadata)) },
    data: { name: 's/s.sigmf-data', bytes: data },
  };
}

export const decode = (members: SweepMembers) =>
  decodeSweep(members, (bytes) => JSON.parse(new TextDecoder().decode(bytes)));
