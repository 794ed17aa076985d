import {
  PublishedRadio,
  PublishedRecord,
  Table,
  type EventBody,
  type Grant,
  type Incumbent,
  type Ppa,
  type Radio,
  type RecordChanges,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { cbsdIdOfEvent, evolveRadio } from '@breakwater/domain';
import { MAX_RANGE_AGE_MS, type TimeRange } from '@breakwater/domain/peers';

/** Past this, the oldest two become one. A peer then gets a record that it did not need. */
const MAX_SPANS = 8;
const MAX_ENDED_GRANTS = 64;

interface Moment {
  position: number;
  timeMs: number;
}

type Content = NonNullable<PublishedRecord['content']>;

export const liveGrants = (radio: Radio | undefined): Grant[] =>
  radio?.grants.filter(({ termination }) => !termination) ?? [];

function changed(before: RecordChanges | undefined, { position, timeMs }: Moment): RecordChanges {
  // Times are exchanged in whole seconds, and replicas' clocks differ a little.
  const secondMs = timeMs - (timeMs % 1000);
  const spansMs = [...(before?.spansMs ?? [])];
  const lastMs = spansMs.at(-1) ?? -Infinity;
  if (secondMs > lastMs) spansMs.push(secondMs, secondMs);
  else spansMs[spansMs.length - 2] = Math.min(spansMs.at(-2)!, secondMs);
  while (spansMs[1] < secondMs - MAX_RANGE_AGE_MS) spansMs.splice(0, 2);
  if (spansMs.length > 2 * MAX_SPANS) spansMs.splice(1, 2);
  return { position, spansMs };
}

/** Both ends count (TS-0096, 6.1.1). */
export function changedIn(changes: RecordChanges | undefined, range: TimeRange): boolean {
  const spansMs = changes?.spansMs ?? [];
  for (let first = 0; first < spansMs.length; first += 2)
    if (spansMs[first] <= range.endMs && range.startMs <= spansMs[first + 1]) return true;
  return false;
}

/** Every SAS pulls the databases for itself, and a peer's own records are not ours to pass on. */
const isShared = ({ kind, recordJson }: Incumbent, database: string | undefined): boolean =>
  database === undefined && (kind?.$case === 'excludedArea' || recordJson !== undefined);

/** What we tell peers, and when each record changed. */
export class PublishedView implements View {
  readonly tables = {
    radios: new Table<PublishedRadio>(PublishedRadio),
    others: new Table<PublishedRecord>(PublishedRecord),
  };

  get changeCount(): number {
    return this.tables.radios.changeCount + this.tables.others.changeCount;
  }

  apply(recorded: RecordedEvent): void {
    const body = recorded.event?.body;
    if (!body) return;
    const moment = { position: recorded.position, timeMs: recorded.origin?.timeMs ?? 0 };
    const cbsdId = cbsdIdOfEvent(body);
    if (cbsdId === undefined) this.#applyToOthers(body, moment);
    else this.#applyToRadio(cbsdId, recorded, moment);
  }

  #applyToRadio(cbsdId: string, recorded: RecordedEvent, moment: Moment): void {
    const known = this.tables.radios.get(cbsdId);
    const radio = evolveRadio(known?.radio, recorded);
    if (!radio || radio === known?.radio) return;
    const [before, after] = [liveGrants(known?.radio), liveGrants(radio)];
    const sameId = (grant: Grant) => (other: Grant) => other.grantId === grant.grantId;
    const ended = before
      .filter((grant) => !after.some(sameId(grant)))
      .map((grant) => ({
        grant: radio.grants.find(sameId(grant)) ?? grant,
        endedAtMs: moment.timeMs,
        endedAtPosition: moment.position,
      }));
    const isNews =
      ended.length > 0 ||
      after.some(
        (grant) =>
          before.find(sameId(grant))?.expiresAtMs !== grant.expiresAtMs ||
          radio.registration !== known?.radio?.registration,
      );
    this.tables.radios.set(cbsdId, {
      radio: { ...radio, survey: undefined },
      ended: [...(known?.ended ?? []), ...ended]
        .filter(({ endedAtMs }) => moment.timeMs - endedAtMs <= MAX_RANGE_AGE_MS)
        .slice(-MAX_ENDED_GRANTS),
      changes: isNews ? changed(known?.changes, moment) : known?.changes,
    });
  }

  #applyToOthers({ $case, value }: EventBody, moment: Moment): void {
    switch ($case) {
      case 'ownRecordPublished':
        return this.#define(`given ${value.recordId}`, { $case: 'given', value }, moment);
      case 'ppaRegistered':
      case 'ppaRedrawn':
        return this.#define(`ppa ${value.ppa!.ppaId}`, { $case: 'ppa', value: value.ppa! }, moment);
      case 'ppaEnded':
        return this.#amend(`ppa ${value.ppaId}`, { withdrawnAtMs: moment.timeMs }, moment);
      case 'incumbentDefined': {
        const key = `incumbent ${value.incumbent!.id}`;
        return isShared(value.incumbent!, value.database)
          ? this.#define(key, { $case: 'incumbent', value: value.incumbent! }, moment)
          : this.#amend(key, { withdrawnAtMs: moment.timeMs }, moment);
      }
      case 'incumbentWithdrawn': {
        const change = { withdrawnAtMs: moment.timeMs, levelDbm: undefined };
        this.#amend(`agreement ${value.id}`, change, moment);
        return this.#amend(`incumbent ${value.id}`, change, moment);
      }
      case 'protectionLevelAgreed':
        // A sensor's level is part of its own record.
        if (this.tables.others.has(`incumbent ${value.id}`))
          return this.#amend(`incumbent ${value.id}`, { levelDbm: value.levelDbm }, moment);
        return (value.levelDbm ?? value.blockingDbm) === undefined
          ? this.#amend(`agreement ${value.id}`, { withdrawnAtMs: moment.timeMs }, moment)
          : this.#define(`agreement ${value.id}`, { $case: 'agreement', value }, moment);
      // A PPA's end and channel come from its PALs and leases.
      case 'palRecorded':
        return this.#touchPpas(({ palIds }) => palIds.includes(value.pal!.palId), moment);
      case 'palWithdrawn':
      case 'palChannelAssigned':
      case 'palReassigned':
      case 'palReassignmentEnded':
        return this.#touchPpas(({ palIds }) => palIds.includes(value.palId), moment);
      case 'leaseExtended':
      case 'leaseShortened':
      case 'leaseTerminated':
        return this.#touchPpas((ppa) => !!ppa.derivation?.leaseIds.includes(value.leaseId), moment);
      default:
    }
  }

  #define(key: string, content: Content, moment: Moment): void {
    const known = this.tables.others.get(key);
    this.tables.others.set(key, {
      content,
      createdAtMs: known?.createdAtMs ?? moment.timeMs,
      levelDbm: known?.levelDbm,
      changes: changed(known?.changes, moment),
    });
  }

  #amend(key: string, change: Partial<PublishedRecord>, moment: Moment): void {
    const known = this.tables.others.get(key);
    if (!known || known.withdrawnAtMs !== undefined) return;
    this.tables.others.set(key, { ...known, ...change, changes: changed(known.changes, moment) });
  }

  #touchPpas(isAffected: (ppa: Ppa) => boolean, moment: Moment): void {
    for (const [key, { content }] of this.tables.others)
      if (content?.$case === 'ppa' && isAffected(content.value)) this.#amend(key, {}, moment);
  }
}
