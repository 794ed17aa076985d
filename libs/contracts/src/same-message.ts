/** Whether two messages would be stored alike, whatever defaults one of them spells out. */
export function isSameMessage<Message>(
  codec: { encode(message: Message): { finish(): Uint8Array } },
  known: Message | undefined,
  message: Message,
): boolean {
  if (known === undefined) return false;
  const [first, second] = [codec.encode(known).finish(), codec.encode(message).finish()];
  return first.length === second.length && first.every((byte, index) => byte === second[index]);
}
