import { MissingTileError } from '@breakwater/geo';
import type { DataFolderOptions } from '@breakwater/geodata';
import { DataChangedError } from '@breakwater/geodata/checksums';

/** A thread's `workerData`. */
export interface ThreadSetup {
  dataDir: string;
  options: DataFolderOptions;
}

export interface TaskRequest {
  name: string;
  input: unknown;
}

export type TaskReply = { output: unknown } | { error: PackedError };

/** Posting an error as it is would lose its name and fields. */
interface PackedError {
  name: string;
  message: string;
  stack?: string;
  tile?: string;
}

export function packError(error: unknown): PackedError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const { name, message, stack } = error;
  return { name, message, stack, tile: error instanceof MissingTileError ? error.tile : undefined };
}

export function unpackError({ name, message, stack, tile }: PackedError): Error {
  if (name === 'DataChangedError') return new DataChangedError(message);
  const error = tile === undefined ? new Error(message) : new MissingTileError(tile, message);
  return Object.assign(error, { name, stack });
}
