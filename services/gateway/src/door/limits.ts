export interface DoorLimits {
  maxBodyBytes: number;
  /** Levels of arrays and objects in a JSON body. */
  maxDepth: number;
  /** The request line and all headers together. */
  maxHeaderBytes: number;
  /** Open connections of trusted clients. */
  maxConnections: number;
  /** Further connections, for handshakes and for answering refusals. Any more are dropped. */
  spareConnections: number;
  handshakeTimeoutMs: number;
  headersTimeoutMs: number;
  /** For receiving a request's body, and again for the client to take the answer. */
  bodyTimeoutMs: number;
  /** How long a connection may rest between requests. */
  idleTimeoutMs: number;
  /** How long the rest of a refused body is discarded, so that its sender gets the answer. */
  lingerMs: number;
  /** How long closing waits for requests in flight. */
  closeTimeoutMs: number;
}

export const DEFAULT_DOOR_LIMITS: Readonly<DoorLimits> = {
  maxBodyBytes: 8 * 1024 * 1024,
  maxDepth: 32,
  maxHeaderBytes: 16 * 1024,
  maxConnections: 10_000,
  spareConnections: 1000,
  handshakeTimeoutMs: 10_000,
  headersTimeoutMs: 10_000,
  bodyTimeoutMs: 30_000,
  // Longer than a heartbeat interval of 60 s, so that a radio needs one handshake only.
  idleTimeoutMs: 75_000,
  lingerMs: 5000,
  closeTimeoutMs: 10_000,
};

/** Timers overflow past 2^31 ms, and some limits are added together. */
const LARGEST_LIMIT = 2 ** 29;

export function resolveLimits(chosen: Partial<DoorLimits> = {}): DoorLimits {
  const limits = { ...DEFAULT_DOOR_LIMITS };
  for (const name of Object.keys(limits) as (keyof DoorLimits)[]) {
    const value = chosen[name] ?? limits[name];
    if (!Number.isInteger(value) || value < 1 || value > LARGEST_LIMIT) {
      throw new Error(`the limit ${name} must be a whole number from 1 to ${LARGEST_LIMIT}`);
    }
    limits[name] = value;
  }
  return limits;
}
