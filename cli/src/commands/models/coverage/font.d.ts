// The bundler embeds a font that is imported with `{ type: 'bytes' }`.
declare module '*.woff' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}

// The part that we use. The package's published types would bring the browser's globals with them.
declare module 'opentype.js' {
  type Step =
    | { type: 'M' | 'L'; x: number; y: number }
    | { type: 'Q'; x1: number; y1: number; x: number; y: number }
    | { type: 'Z' };
  interface Glyph {
    advanceWidth: number;
    getPath(x: number, y: number, size: number): { commands: Step[] };
  }
  const opentype: {
    parse(buffer: ArrayBuffer): { unitsPerEm: number; charToGlyph(character: string): Glyph };
  };
  export default opentype;
}
