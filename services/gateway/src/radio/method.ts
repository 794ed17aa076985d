import {
  FaultKind,
  type Caller,
  type Fault,
  type Outcome,
  type Release2Fields,
  type Release2Reply,
} from '@breakwater/contracts';
import { isJsonObject, readJson, RESPONSE_CODES } from '@breakwater/domain';
import { release2ReplyToJson } from '@breakwater/domain/release2';
import type { z } from 'zod';
import type { Backends } from '../backends.ts';

/** A method of the SAS-CBSD protocol, from JSON items to JSON answers. */
export interface RadioMethod {
  answer(items: unknown[], caller: Caller, backends: Backends): Promise<object[]>;
  /** For a refusal that the gateway makes itself. Echoes the ids that `echoFrom` holds. */
  refuse(outcome: Outcome, nowMs: number, echoFrom?: unknown): object;
}

/** Reads one of an item's identifiers, whatever else is wrong with the item. */
export type IdReader = (field: string) => string | undefined;

interface MethodDefinition<Item, Answer> {
  schema: z.ZodType<Item>;
  /** Reads the Release 2 fields of an item that `schema` accepts. */
  release2?(json: Record<string, unknown>): Release2Fields | undefined;
  /** The item that stands for one that could not be read. */
  faulty(id: IdReader, faults: Fault[]): Item;
  call(
    backends: Backends,
    request: { caller: Caller; items: Item[] },
  ): Promise<{ answers: Answer[] }>;
  refusal(outcome: Outcome, id: IdReader, nowMs: number): Answer;
  /** All but the `response` member. Members that are undefined are left out of the JSON. */
  write(answer: Answer): object;
}

const MAX_ID_LENGTH = 256;
const NOT_AN_OBJECT: Fault = {
  kind: FaultKind.MISSING,
  field: 'item',
  problem: 'must be a JSON object',
};

function idsOf(json: unknown): IdReader {
  return (field) => {
    const id = isJsonObject(json) ? json[field] : undefined;
    return typeof id === 'string' && id.length <= MAX_ID_LENGTH ? id : undefined;
  };
}

export function defineMethod<Item, Answer extends { outcome?: Outcome; release2?: Release2Reply }>(
  method: MethodDefinition<Item, Answer>,
): RadioMethod {
  const read = (json: unknown): Item => {
    if (!isJsonObject(json)) return method.faulty(idsOf(json), [NOT_AN_OBJECT]);
    const { value, faults } = readJson(method.schema, json, 'item');
    if (faults) return method.faulty(idsOf(json), faults);
    const release2 = method.release2?.(json);
    return release2 ? { ...value, release2 } : value;
  };
  // Some clients crash without a message, even on success, or without data on a refusal.
  const write = (answer: Answer): object => {
    const { code, message, data } = answer.outcome!;
    const responseData = code === RESPONSE_CODES.SUCCESS ? undefined : data;
    return {
      ...method.write(answer),
      ...(answer.release2 && release2ReplyToJson(answer.release2)),
      response: { responseCode: code, responseMessage: message, responseData },
    };
  };
  return {
    async answer(items, caller, backends) {
      const { answers } = await method.call(backends, { caller, items: items.map(read) });
      return answers.map(write);
    },
    refuse: (outcome, nowMs, echoFrom) => write(method.refusal(outcome, idsOf(echoFrom), nowMs)),
  };
}

export function unlessEmpty<Entry>(list: Entry[]): Entry[] | undefined {
  return list.length > 0 ? list : undefined;
}
