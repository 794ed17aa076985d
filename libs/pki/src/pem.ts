/**
 * The DER of every block with this label (RFC 7468). Text around the blocks, any line ends, a
 * byte-order mark and the UTF-16 that PowerShell writes are all accepted.
 */
export function readPemBlocks(file: Uint8Array, label: string): Buffer[] {
  const [, ...blocks] = decodePemText(file).split(`-----BEGIN ${label}-----`);
  return blocks.map((block) => {
    const end = block.indexOf(`-----END ${label}-----`);
    if (end < 0) throw new Error(`a ${label} block is cut short`);
    return Buffer.from(block.slice(0, end), 'base64');
  });
}

/** PEM is ASCII, so keeping only the ASCII bytes undoes UTF-16 and byte-order marks. */
export function decodePemText(file: Uint8Array): string {
  return Buffer.from(file)
    .toString('latin1')
    .replace(/[^\t\n\r -~]+/g, '');
}
