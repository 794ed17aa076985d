import { getFloat16 } from '@petamoriken/float16';
import type { Capture, FrameStatistics, MaxAndMean, Sweep } from '../sweep.ts';
import { checksumOf, type Member, type SweepMembers } from './container.ts';
import { readMetadata, type Metadata } from './metadata.ts';
import { unpackXz } from './xz.ts';

/** `parse` turns the metadata's bytes into JSON. An error names the member at fault. */
export async function decodeSweep(
  { metadata, data }: SweepMembers,
  parse: (bytes: Uint8Array) => unknown,
): Promise<Sweep> {
  const { checksum, valueCount, captures, ...facts } = await within(metadata, () =>
    readMetadata(parse(metadata.bytes)),
  );
  const values = await within(data, async () => {
    if (checksum !== undefined && checksum !== (await checksumOf(data.bytes))) {
      throw new Error('its SHA-512 checksum differs from that in the metadata');
    }
    return halfFloats(await unpackXz(data.bytes, 2 * valueCount));
  });
  return {
    ...facts,
    hasChecksum: checksum !== undefined,
    captures: captures.map((capture) => withTraces(capture, values)),
  };
}

async function within<Value>(member: Member, read: () => Value | Promise<Value>): Promise<Value> {
  try {
    return await read();
  } catch (cause) {
    throw new Error(`${member.name}: ${(cause as Error).message}`, { cause });
  }
}

let valueOfBits: Float32Array | undefined;

/** Little-endian. A day has 100 million of them, so each of the 65,536 is converted only once. */
function halfFloats(bytes: Uint8Array): Float32Array {
  const view = new DataView(new ArrayBuffer(2));
  const table = (valueOfBits ??= Float32Array.from({ length: 0x10000 }, (_, bits) => {
    view.setUint16(0, bits);
    return getFloat16(view, 0);
  }));
  const values = new Float32Array(bytes.length / 2);
  for (let at = 0; at < values.length; at++) {
    values[at] = table[bytes[2 * at] | (bytes[2 * at + 1] << 8)];
  }
  return values;
}

function withTraces(described: Metadata['captures'][number], values: Float32Array): Capture {
  const { spans, levelsDbm: grid, ...facts } = described;
  const traces = new Map(
    spans.map(({ name, start, length }) => [name, values.subarray(start, start + length)]),
  );
  const pair = (product: string): MaxAndMean => ({
    max: traces.get(`${product} max`)!,
    mean: traces.get(`${product} mean`)!,
  });
  const triple = (product: string): FrameStatistics => ({
    min: traces.get(`${product} min`)!,
    ...pair(product),
  });
  const exceedance = traces.get('exceedance');
  const levelsDbm = grid
    ? exceedance?.map((_, level) => grid.first + level * grid.step)
    : traces.get('levels');
  return {
    ...facts,
    spectrumDbmPerHz: pair('spectrum'),
    powerDbm: pair('power'),
    frameDbm: { rms: triple('frame rms'), peak: triple('frame peak') },
    amplitudes: exceedance && levelsDbm && { levelsDbm, exceedance },
  };
}
