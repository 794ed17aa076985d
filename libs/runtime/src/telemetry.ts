import {
  context,
  propagation,
  ROOT_CONTEXT,
  SpanKind,
  SpanStatusCode,
  trace,
} from '@opentelemetry/api';
import {
  isTracingSuppressed,
  suppressTracing,
  W3CTraceContextPropagator,
} from '@opentelemetry/core';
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
  work: () => Promise<T>,
): Promise<T> {
  if (isTracingSuppressed(context.active())) return work();
  const parentContext = parent
    ? propagation.extract(ROOT_CONTEXT, parent, { keys: () => [], get: (read, key) => read(key) })
    : context.active();
  const tracer = trace.getTracer('breakwater');
  return tracer.startActiveSpan(name, { kind: SpanKind[kind] }, parentContext, async (span) => {
    try {
      return await work();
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

/** Its flags tell the next service to record nothing (W3C Trace Context, 3.2.2.5). */
const UNSAMPLED_PARENT = `00-${'1'.repeat(32)}-${'1'.repeat(16)}-00`;

/** Leaves no span, here or in any service that `work` calls. */
export function untraced<T>(work: () => Promise<T>): Promise<T> {
  return context.with(suppressTracing(context.active()), work);
}

export function traceHeaders(): TraceHeaders {
  if (isTracingSuppressed(context.active())) return { traceparent: UNSAMPLED_PARENT };
  const headers: TraceHeaders = {};
  propagation.inject(context.active(), headers);
  return headers;
}

export function currentTraceId(): string | undefined {
  return trace.getActiveSpan()?.spanContext().traceId;
}
