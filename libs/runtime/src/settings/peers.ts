import { z } from 'zod';
import { DAY_S, whole } from './kinds.ts';

/** How this SAS deals with others. */
export const peerSettings = {
  adminId: z
    .string()
    .regex(/^[\w.-]{1,64}$/, {
      error: 'expected up to 64 letters, digits, dots, dashes or underscores',
    })
    .optional()
    .describe(
      "this SAS administrator's id in the records that peers get (default: breakwater; sas_admin_id for certification)",
    ),
  publicUrl: z
    .url({ protocol: /^https$/, error: 'expected an https:// URL' })
    .optional()
    .describe('https://HOST:PORT at which peers reach us (default: as each of them called)'),
  peerPollSeconds: whole(0, DAY_S)
    .optional()
    .describe(
      "time between pulls of peers' changes; 0 for none (default: 60; 0 for certification)",
    ),
  peerTimeoutSeconds: whole(1, 600)
    .default(30)
    .describe('how long a peer may stay silent in a call'),
};
