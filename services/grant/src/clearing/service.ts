import { setImmediate as yieldToRequests } from 'node:timers/promises';
import type { GetClearingRequest, GetClearingResponse } from '@breakwater/contracts';
import { chunks } from '@breakwater/domain';
import { NotFoundError, type ServiceContext } from '@breakwater/runtime';
import type { Knowledge } from '../suspension.ts';
import { longWindowMs } from '../transmit-time.ts';
import type { World } from '../views.ts';
import type { AnswerLog } from './answer-log.ts';
import { ClearingTally } from './report.ts';

const RADIOS_BETWEEN_YIELDS = 500;

export async function getClearing(
  { dpaId }: GetClearingRequest,
  { settings, now }: ServiceContext,
  world: World,
  answerLog: AnswerLog,
  readClearances: () => Promise<Knowledge['clearances']>,
): Promise<GetClearingResponse> {
  if (dpaId !== undefined && !world.incumbents.tables.dpas.has(dpaId))
    throw new NotFoundError('dpaId names no DPA');
  // In this order: a heartbeat records its answer first, and then reads the DPA state again.
  const nowMs = now();
  const clearances = await readClearances();
  const answers = await answerLog.read();

  const basis = { nowMs, clearances, answers, longWindowMs: longWindowMs(settings) };
  const tally = new ClearingTally(world, basis);
  const radios = [...world.radios.all(), ...world.exposure.tables.dismissed.values()];
  for (const some of chunks(radios, RADIOS_BETWEEN_YIELDS)) {
    for (const radio of some) tally.add(radio);
    await yieldToRequests();
  }
  const dpas = tally.result().filter((dpa) => dpaId === undefined || dpa.dpaId === dpaId);
  return { asOfMs: nowMs, dpas };
}
