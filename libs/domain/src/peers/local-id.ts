/** A peer's zone or sensor among our own entities, where it can replace no other's. */
export function localIdOf({ peerId, recordId }: { peerId: string; recordId: string }): string {
  return `peer:${peerId}:${recordId}`;
}
