import { parentPort, workerData } from 'node:worker_threads';
import { openDataFolder, type DataFolder } from '@breakwater/geodata';
import { packError, type TaskReply, type TaskRequest, type ThreadSetup } from './messages.ts';
import type { TaskTable } from './task.ts';
import { tasks } from './tasks.ts';

const { dataDir, options } = workerData as ThreadSetup;
const table: TaskTable = tasks;
let data: DataFolder | undefined;

async function perform({ name, input }: TaskRequest): Promise<void> {
  try {
    if (!Object.hasOwn(table, name)) throw new RangeError(`No compute task is named "${name}"`);
    data ??= openDataFolder(dataDir, options);
    reply({ output: await table[name](input as never, data) });
  } catch (error) {
    reply({ error: packError(error) });
  } finally {
    data?.releaseTiles();
  }
}

function reply(message: TaskReply): void {
  parentPort?.postMessage(message);
}

parentPort?.on('message', (request: TaskRequest) => void perform(request));
