import type { Event } from './generated/breakwater/v1/log.ts';

/** The version that this release writes, and the newest that it reads. */
export const EVENT_SCHEMA_VERSION = 1;

export type EventBody = NonNullable<Event['body']>;
