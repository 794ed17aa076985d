import { posix } from 'node:path';
import type { AntennaModelRecorded, AntennaSummary } from '@breakwater/contracts';
import { writeCreators } from './creators-file.ts';
import { CREATORS_PATH, patternNameOf, recordsPathOf } from './paths.ts';
import { kindsOf, writePattern } from './patterns.ts';
import { writeRecords } from './records-file.ts';

export interface TextFile {
  path: string;
  text: string;
}

export function summaryOf({ record, revision, patterns }: AntennaModelRecorded): AntennaSummary {
  return { record, revision, patternKinds: kindsOf(patterns) };
}

export function creatorsFileOf(creatorIds: string[]): TextFile {
  return { path: CREATORS_PATH, text: writeCreators(creatorIds) };
}

export function recordsFileOf(creatorId: string, models: AntennaSummary[]): TextFile {
  return { path: recordsPathOf(creatorId), text: writeRecords(models) };
}

/** A records file of one creator's models, and then their pattern files. */
export function filesOf(creatorId: string, models: AntennaModelRecorded[]): TextFile[] {
  const records = recordsFileOf(creatorId, models.map(summaryOf));
  const patternFiles = models.flatMap(({ record, revision, patterns }) =>
    kindsOf(patterns).map((kind) => ({
      path: posix.join(posix.dirname(records.path), patternNameOf(record!, revision, kind)),
      text: writePattern(kind, patterns!),
    })),
  );
  return [records, ...patternFiles];
}
