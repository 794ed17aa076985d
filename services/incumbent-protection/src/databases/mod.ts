export { DATABASE_TYPES } from './content.ts';
export type { DatabaseContent, DatabaseType } from './content.ts';
export { checkDatabaseUrl } from './destinations.ts';
export type { Loopback } from './destinations.ts';
export { DatabaseError, pullDatabase } from './pull.ts';
export type { PulledDatabase, PullOptions } from './pull.ts';
