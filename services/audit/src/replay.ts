import {
  Commit,
  type GetRadioStateResponse,
  type ListEventsRequest,
  type ListEventsResponse,
  type RecordedEvent,
} from '@breakwater/contracts';
import { cbsdIdOfEvent, EquipmentView, RadiosView } from '@breakwater/domain';
import {
  eventsOf,
  HISTORY_STREAM,
  streamName,
  type EventStore,
  type StoredCommit,
  type StreamSubject,
} from '@breakwater/event-store';

/** Bounds the time and the size of one page. A page ends between commits, never inside one. */
const COMMITS_PER_PAGE = 2000;
const BYTES_PER_PAGE = 8_000_000;

const timeOf = ({ origin }: RecordedEvent): number => origin?.timeMs ?? 0;

export async function listEvents(
  store: EventStore,
  request: ListEventsRequest,
): Promise<ListEventsResponse> {
  const { cbsdId, fromMs = -Infinity, toMs = Infinity, afterPosition } = request;
  // Replicas' clocks differ, so times do not rise strictly and the whole range is searched.
  const isInTime = (recorded: RecordedEvent): boolean =>
    fromMs <= timeOf(recorded) && timeOf(recorded) <= toMs;
  const commits =
    cbsdId === undefined
      ? store.readAll(afterPosition)
      : (await commitsOfRadio(store, cbsdId, await historiesUntil(store, Infinity))).filter(
          ({ position }) => position > afterPosition,
        );

  const events: RecordedEvent[] = [];
  let commitCount = 0;
  let sizeBytes = 0;
  for await (const stored of commits) {
    events.push(...eventsOf(stored).filter(isInTime));
    sizeBytes += Commit.encode(stored.commit).finish().length;
    if (++commitCount >= COMMITS_PER_PAGE || sizeBytes >= BYTES_PER_PAGE) {
      return { events, nextPosition: stored.position };
    }
  }
  return { events };
}

/** Folds the radio's events with the very views that the services use. */
export async function radioStateAt(
  store: EventStore,
  cbsdId: string,
  atMs: number,
): Promise<GetRadioStateResponse> {
  const history = (await historiesUntil(store, atMs)).at(-1)!;
  const radios = new RadiosView();
  const equipment = new EquipmentView();
  const commits = await commitsOfRadio(store, cbsdId, [history]);
  // A prefix of the log, and not a filter by time: no event is applied without those before it.
  const end = commits.findLastIndex(({ commit }) => (commit.origin?.timeMs ?? 0) <= atMs) + 1;
  for (const recorded of commits.slice(0, end).flatMap(eventsOf)) {
    radios.apply(recorded);
    equipment.apply(recorded);
  }
  const radio = radios.get(cbsdId);
  return {
    radio,
    blacklisted: radio !== undefined && equipment.isBlacklisted(radio.registration!),
    history,
  };
}

async function historiesUntil(store: EventStore, atMs: number): Promise<number[]> {
  const histories = [0];
  for await (const { position, commit } of store.readStream(HISTORY_STREAM)) {
    if ((commit.origin?.timeMs ?? 0) <= atMs) histories.push(position);
  }
  return histories;
}

/** From the radio's own streams, its FCC ID's and admission's, with no scan of the whole log. */
async function commitsOfRadio(
  store: EventStore,
  cbsdId: string,
  histories: number[],
): Promise<StoredCommit[]> {
  const subjects: StreamSubject[] = [
    { kind: 'radio', id: cbsdId },
    { kind: 'preload', id: cbsdId },
    { kind: 'fcc-id', id: cbsdId.slice(0, cbsdId.lastIndexOf('/')) },
  ];
  const commits: StoredCommit[] = [];
  for (const history of histories) {
    // Admission's verdicts on all radios share one stream.
    for await (const stored of store.readStream(streamName(history, { kind: 'admission' }))) {
      const events = stored.commit.events.filter(({ body }) => cbsdIdOfEvent(body) === cbsdId);
      if (events.length > 0) commits.push({ ...stored, commit: { ...stored.commit, events } });
    }
    for (const subject of subjects) {
      for await (const stored of store.readStream(streamName(history, subject)))
        commits.push(stored);
    }
  }
  return commits.sort((a, b) => a.position - b.position);
}
