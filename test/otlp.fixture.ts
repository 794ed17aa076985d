import { BinaryReader, WireType } from '@bufbuild/protobuf/wire';

function fieldsNumbered(message: Uint8Array, wanted: number) {
  const reader = new BinaryReader(message);
  const found: Buffer[] = [];
  while (reader.pos < reader.len) {
    const [number, type] = reader.tag();
    if (number === wanted && type === WireType.LengthDelimited)
      found.push(Buffer.from(reader.bytes()));
    else reader.skip(type);
  }
  return found;
}

/** The spans of an OTLP ExportTraceServiceRequest: resource_spans (1), scope_spans (2), spans (2). */
export function spansIn(request: Uint8Array) {
  return fieldsNumbered(request, 1)
    .flatMap((resource) => fieldsNumbered(resource, 2))
    .flatMap((scope) => fieldsNumbered(scope, 2))
    .map((span) => {
      const hex = (number: number) => fieldsNumbered(span, number)[0]?.toString('hex');
      return {
        traceId: hex(1),
        id: hex(2),
        parentId: hex(4),
        name: String(fieldsNumbered(span, 5)[0]),
      };
    });
}
