import { createReadStream } from 'node:fs';

/** A pattern with a gain at every degree of azimuth and elevation takes about 1 MiB. */
const MAX_FILE_MIB = 16;

/** Reads a whole CSV file, or standard input for "-", and names the file in any fault. */
export async function readTableFile<Result>(
  file: string,
  interpret: (bytes: Buffer) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await interpret(await readBytes(file));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') throw new Error(`${file} does not exist`, { cause: error });
    const fault = code === 'EISDIR' ? 'this is a folder, not a file' : message;
    throw new Error(`${file === '-' ? 'standard input' : file}: ${fault}`, { cause: error });
  }
}

async function readBytes(file: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
    chunks.push(chunk as Buffer);
    size += (chunk as Buffer).length;
    if (size > MAX_FILE_MIB << 20) throw new Error(`the file is over ${MAX_FILE_MIB} MiB`);
  }
  return Buffer.concat(chunks);
}
