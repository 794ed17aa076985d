export interface KernelMemory<Buffer extends ArrayBufferLike> {
  readonly buffer: Buffer;
}

// TypeScript declares this only for browsers.
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => unknown;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

const PAGE_BYTES = 65_536;
const modules = new Map<string, object>();

export function allocateMemory(bytes: number, shared: true): KernelMemory<SharedArrayBuffer>;
export function allocateMemory(bytes: number, shared: false): KernelMemory<ArrayBuffer>;
export function allocateMemory(bytes: number, shared: boolean): unknown {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (cause) {
    throw new Error(
      'Cannot allocate memory for terrain. WebAssembly reserves, but never uses, 10 GiB of ' +
        'addresses for each tile, so lift any limit on virtual memory (ulimit -v)',
      { cause },
    );
  }
}

/** The functions of a kernel from ./generated, bound to this memory. */
export function instantiate<Exports>(
  kernel: string,
  memory: KernelMemory<ArrayBufferLike>,
): Exports {
  let module = modules.get(kernel);
  if (!module) {
    module = new WebAssembly.Module(Uint8Array.from(atob(kernel), (byte) => byte.charCodeAt(0)));
    modules.set(kernel, module);
  }
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}
