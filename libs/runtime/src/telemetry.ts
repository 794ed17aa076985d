import {
  context,
  propagation,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
  type Span,
} from '@opentelemetry/api';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { BatchSpanProcessor, NodeTracerProvider } from '@opentelemetry/sdk-trace-node';

/** W3C trace context, as it travels in HTTP headers, gRPC metadata and NATS headers. */
export type TraceHeaders = Record<string, string>;

export interface SpanOptions {
  kind: 'INTERNAL' | 'SERVER' | 'CLIENT' | 'PRODUCER' | 'CONSUMER';
  /** Reads the caller's headers. Absent: the span continues the current trace. */
  parent?: (header: string) => string | undefined;
}

/**
 * Starts tracing for this process and returns a function that flushes and stops it. Without an
 * endpoint nothing is exported, but logs and events still carry trace ids.
 */
export async function startTelemetry(
  serviceName: string,
  otlpEndpoint: string | undefined,
): Promise<() => Promise<void>> {
  const spanProcessors: BatchSpanProcessor[] = [];
  if (otlpEndpoint) {
    const { OTLPTraceExporter } = await import('./otlp-exporter.ts');
    const url = `${otlpEndpoint.replace(/\/$/, '')}/v1/traces`;
    spanProcessors.push(
      new BatchSpanProcessor(new OTLPTraceExporter({ url, timeoutMillis: 3000 })),
    );
  }
  const provider = new NodeTracerProvider({
    resource: resourceFromAttributes({ 'service.name': serviceName }),
    spanProcessors,
  });
  provider.register({ propagator: new W3CTraceContextPropagator() });
  return () => provider.shutdown();
}

export function inSpan<T>(
  name: string,
  { kind, parent }: SpanOptions,
  work: (span: Span) => Promise<T>,
): Promise<T> {
  const parentContext = parent
    ? propagation.extract(ROOT_CONTEXT, parent, { keys: () => [], get: (read, key) => read(key) })
    : context.active();
  const tracer = trace.getTracer('breakwater');
  return tracer.startActiveSpan(name, { kind: SpanKind[kind] }, parentContext, async (span) => {
    try {
      return await work(span);
    } catch (error) {
      // The kind alone: a message may quote a request, and so name a DPA.
      const message = error instanceof Error ? error.name : undefined;
      span.setStatus({ code: SpanStatusCode.ERROR, message });
      throw error;
    } finally {
      span.end();
    }
  });
}

export function traceHeaders(): TraceHeaders {
  const headers: TraceHeaders = {};
  propagation.inject(context.active(), headers);
  return headers;
}

export function currentTraceId(): string | undefined {
  return trace.getActiveSpan()?.spanContext().traceId;
}
