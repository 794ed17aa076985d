export { DATABASE_TYPES } from './content.ts';
export type { DatabaseContent, DatabaseType } from './content.ts';
export { connectionOptions } from './connection-options.ts';
export { deliver } from './deliver.ts';
export { checkDestination as checkDatabaseUrl } from '@breakwater/tls';
export { DatabaseError, pullDatabase } from './pull.ts';
export type { PulledDatabase, PullOptions } from './pull.ts';
