/** Holds the HistoryStarted events, and so belongs to no history itself. */
export const HISTORY_STREAM = 'history';

/** What a stream is about. The kinds are part of the storage format. */
export interface StreamSubject {
  kind:
    | 'radio'
    | 'preload'
    | 'user'
    | 'fcc-id'
    | 'installer'
    | 'policy'
    | 'dpa'
    | 'incumbent'
    | 'margin-group'
    | 'peer'
    | 'peer-exchange'
    | 'own-record'
    | 'database'
    | 'admission'
    | 'licenses'
    | 'daily-run'
    | 'antenna'
    | 'antenna-creator'
    | 'esc-operator';
  /** Any text, such as a CBSD id. Absent for a stream that is the only one of its kind. */
  id?: string;
}

/** Ids are encoded, so that no dot, space or wildcard in one can reach a NATS subject. */
export function streamName(history: number, { kind, id }: StreamSubject): string {
  const name = `${history}.${kind}`;
  return id ? `${name}.${Buffer.from(id).toString('base64url')}` : name;
}
