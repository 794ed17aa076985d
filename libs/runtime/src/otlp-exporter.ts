// A module of its own, so that it is loaded only when traces are exported.
export { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-proto';
