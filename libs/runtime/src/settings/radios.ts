import { DAY_S, list, text, whole } from './kinds.ts';

/** What radios are granted and told. */
export const radioSettings = {
  grantLifetimeSeconds: whole(1, 3650 * DAY_S)
    .optional()
    .describe('life of a grant or renewal (default: 365 days; 900 for certification)'),
  heartbeatIntervalSeconds: whole(1, 240)
    .default(60)
    .describe('heartbeat interval asked of radios'),
  // A radio stops 60 s after its transmit time, and must be off 300 s after a detection (R2-SGN-24 e).
  transmitWindowSeconds: whole(2, 240)
    .default(240)
    .describe('transmit time that a heartbeat earns'),
  longTransmitWindowSeconds: whole(240, DAY_S)
    .optional()
    .describe('transmit time for a grant near nothing that is protected; unused for certification'),
  offersPerMinute: whole(0, 1e6)
    .default(1200)
    .describe('how many stopped radios a grant replica offers another channel each minute'),
  withheldFeatures: list(text)
    .optional()
    .describe('Release 2 feature ids not to offer to radios, comma-separated'),
};
