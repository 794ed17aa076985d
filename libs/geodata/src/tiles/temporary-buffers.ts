// The garbage collector frees a large buffer only after the next has been made, which would double
// the memory that loading takes. Loading is synchronous, so a thread has one tile's buffers at most.

import { MessageChannel } from 'node:worker_threads';

const LEAST_BYTES = 4 * 2 ** 20;

const held: ArrayBuffer[] = [];

/** Marks a buffer as of no use once the file that is being read is closed. */
export function temporary(bytes: Buffer): Buffer {
  if (bytes.buffer.byteLength >= LEAST_BYTES) held.push(bytes.buffer as ArrayBuffer);
  return bytes;
}

export function freeTemporaries(): void {
  if (held.length === 0) return;
  // Node 20 lacks ArrayBuffer's `transfer`. What is moved to a closed port is freed at once.
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(undefined, held.splice(0));
}
