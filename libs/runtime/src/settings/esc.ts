import { DAY_S, port, whole } from './kinds.ts';

/** How sensors' reports become DPA state. */
export const escSettings = {
  escTimeoutSeconds: whole(1, 60).default(60).describe('how long an ESC report stays in force'),
  escGrpcPort: port
    .optional()
    .describe("port on --host for ESC operators' gRPC; 0 picks a free one (default: none)"),
  escBursts: whole(1, 10).default(1).describe('bursts within the window that declare a radar'),
  escWindowSeconds: whole(1, 60).default(60).describe('window in which bursts are counted'),
  escHoldSeconds: whole(1, DAY_S)
    .default(7200)
    .describe(
      'how long a DPA stays active after the last detection; below 7200 only on the synthetic scene or for certification',
    ),
  escExtensionSeconds: whole(0, DAY_S)
    .default(900)
    .describe('longest random extension of that hold'),
};
