import { whole } from './kinds.ts';

/** How sensors' reports become DPA state. */
export const escSettings = {
  escTimeoutSeconds: whole(1, 60).default(60).describe('how long an ESC report stays in force'),
};
