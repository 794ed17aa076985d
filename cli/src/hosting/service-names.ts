/** In the order in which they start. They stop in reverse, so the gateway drains first. */
export const SERVICE_NAMES = [
  'propagation',
  'incumbent-protection',
  'registration',
  'grant',
  'esc-ingest',
  'sas-sync',
  'audit',
  'gateway',
  'console',
] as const;

export type ServiceName = (typeof SERVICE_NAMES)[number];
