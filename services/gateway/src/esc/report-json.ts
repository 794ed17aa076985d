// Reads a report item by item, so that a mistake in one loses no radar in another.
import type { IngestRequest, UnreadPart } from '@breakwater/contracts';
import { describeFaults, frequencyRange, isJsonObject, listOf, readJson } from '@breakwater/domain';
import { z } from 'zod';
import { dpaIdJson } from '../admin/protection-routes.ts';
import { escIdJson, MAX_DPA_IDS, MAX_RANGES, timeJson } from './fields.ts';

const MAX_ITEMS = 2000;
const MAX_PROBLEMS = 8;

export type ReadReport = Pick<IngestRequest, 'report' | 'problems' | 'unread'>;

const selfTestJson = z.object({
  sensorId: escIdJson,
  time: timeJson,
  passed: z.boolean(),
  deafRanges: listOf(frequencyRange, 0, MAX_RANGES).default([]),
});
const burstJson = z.object({ sensorId: escIdJson, time: timeJson, frequencyRange });
/** All that may be told of a radar (TS-0112 R2-ESC-12 a). */
const eventJson = z.object({
  eventId: escIdJson,
  dpaIds: listOf(dpaIdJson, 1, MAX_DPA_IDS),
  frequencyRange,
  activationTime: timeJson,
  deactivationTime: timeJson.optional(),
  retentionSeconds: z.uint32(),
});
const items = z.array(z.unknown()).default([]);
const reportJson = z.object({
  selfTests: items,
  bursts: items,
  events: items,
  endedEventIds: listOf(escIdJson, 0, MAX_ITEMS).default([]),
  complete: z.boolean().default(false),
});

/** What is known of a report that could not be read at all. */
export function unreadReport(problem: string): ReadReport {
  const report = { selfTests: [], bursts: [], events: [], endedEventIds: [], complete: false };
  return { report, problems: [problem], unread: [{ dpaIds: [] }] };
}

function strayMember(json: unknown, known: object): string | undefined {
  if (!isJsonObject(json)) return undefined;
  const stray = Object.keys(json).find((name) => !Object.hasOwn(known, name));
  return stray === undefined ? undefined : JSON.stringify(stray.slice(0, 64).toWellFormed());
}

function subjectOf(json: unknown): UnreadPart {
  const { sensorId, dpaIds } = isJsonObject(json) ? json : {};
  return {
    sensorId: escIdJson.safeParse(sensorId).data,
    dpaIds: eventJson.shape.dpaIds.safeParse(dpaIds).data ?? [],
  };
}

export function readReport(json: unknown): ReadReport {
  if (!isJsonObject(json)) return unreadReport('the body must be an object');
  const problems: string[] = [];
  const unread: UnreadPart[] = [];
  const refuse = (problem: string, part?: UnreadPart): void => {
    if (problems.length < MAX_PROBLEMS) problems.push(problem);
    if (part) unread.push(part);
  };

  const whole = readJson(reportJson, json, 'the body');
  if (whole.faults) refuse(describeFaults(whole.faults), { dpaIds: [] });
  const stray = strayMember(json, reportJson.shape);
  if (stray) refuse(`a report has no member ${stray}`, { dpaIds: [] });

  function readItems<Shape extends z.ZodRawShape>(
    name: string,
    list: unknown,
    schema: z.ZodObject<Shape>,
  ): z.output<z.ZodObject<Shape>>[] {
    if (!Array.isArray(list)) return [];
    if (list.length > MAX_ITEMS) refuse(`${name} must number at most ${MAX_ITEMS}`, { dpaIds: [] });
    return list.slice(0, MAX_ITEMS).flatMap((item: unknown, index) => {
      const { value, faults } = readJson(schema, item, 'it');
      if (faults) refuse(`${name}[${index}]: ${describeFaults(faults)}`, subjectOf(item));
      const range = isJsonObject(item) && item.frequencyRange;
      const extra =
        strayMember(item, schema.shape) ??
        strayMember(range, { lowFrequency: 0, highFrequency: 0 });
      if (extra) refuse(`${name}[${index}] may not have the member ${extra} (TS-0112 R2-ESC-12)`);
      return value ? [value] : [];
    });
  }

  const report = {
    selfTests: readItems('selfTests', json.selfTests, selfTestJson).map(({ time, ...test }) => ({
      ...test,
      timeMs: time,
    })),
    bursts: readItems('bursts', json.bursts, burstJson).map((burst) => ({
      sensorId: burst.sensorId,
      timeMs: burst.time,
      range: burst.frequencyRange,
    })),
    events: readItems('events', json.events, eventJson).map((event) => ({
      eventId: event.eventId,
      dpaIds: event.dpaIds,
      range: event.frequencyRange,
      activationTimeMs: event.activationTime,
      deactivationTimeMs: event.deactivationTime,
      retentionSeconds: event.retentionSeconds,
    })),
    endedEventIds: whole.value?.endedEventIds ?? [],
    complete: whole.value?.complete ?? false,
  };
  return { report, problems, unread };
}
