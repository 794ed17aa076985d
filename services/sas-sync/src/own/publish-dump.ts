// Our full activity dump (WINNF-TS-0096 6.4, WINNF-TS-3003 5.1).
import { randomUUID } from 'node:crypto';
import type { DumpFile, PublishedRadio } from '@breakwater/contracts';
import { chunks } from '@breakwater/domain';
import { LicensesView } from '@breakwater/domain/licenses';
import type { RecordType, Release } from '@breakwater/domain/peers';
import { serviceCause } from '@breakwater/event-store';
import { SERVICE_NAME, type Desk } from '../desk.ts';
import { liveGrants } from './published-view.ts';
import { aggregation, radioRecord } from './queries.ts';
import { defaultRecords, recordsOf } from './records.ts';

const RADIOS_PER_FILE = 10_000;
/** WINNF.FT.S.FAD.1 allows 101 files in all. */
const MAX_RADIO_FILES = 90;
/** For each file of a type, the editions that list it. */
const SHARED: Release[][] = [[1, 2]];
const SEPARATE: Release[][] = [[1], [2]];
const OTHER_FILES: [RecordType, Release[][]][] = [
  ['zone', SEPARATE],
  ['esc_sensor', SHARED],
  ['coordination', SHARED],
  ['sas_feature', [[2]]],
];

function* mapped<Item>(
  items: Item[],
  render: (item: Item) => object | undefined,
): Generator<object | undefined> {
  for (const item of items) yield render(item);
}

/** Rows never change, so copies of the tables hold one log position while the log moves on. */
function frozenCopy(view: LicensesView): LicensesView {
  const copy = new LicensesView();
  for (const [name, table] of Object.entries(view.tables))
    for (const [key, row] of table)
      (copy.tables[name as keyof LicensesView['tables']] as Map<string, unknown>).set(key, row);
  return copy;
}

export async function publishDump(desk: Desk, signal: AbortSignal): Promise<void> {
  const { journal, views, settings, dumpStore } = desk;
  // Taken first, so that the dump holds everything up to this time.
  const nowMs = desk.now();
  await journal.projection.catchUp();
  const { position, history } = journal.projection;
  const { radios: radioRows, others } = views.published.tables;
  const radios = [...radioRows.values()].filter(({ radio }) => liveGrants(radio).length > 0);
  const outlook = { adminId: settings.adminId, licenses: frozenCopy(views.licenses), nowMs };
  const records = [...others.values()]
    .flatMap((row) => recordsOf(row, outlook))
    .concat(defaultRecords(settings))
    .filter(({ isCurrent }) => isCurrent);

  const dumpId = randomUUID();
  const generatedAtMs = nowMs - (nowMs % 1000);
  const files: DumpFile[] = [];
  const write = async (
    recordType: RecordType,
    releases: Release[],
    content: Iterable<object | undefined>,
  ): Promise<void> => {
    const name = `${recordType}-${files.length + 1}.json`;
    const pieces = aggregation({ startMs: generatedAtMs, endMs: generatedAtMs }, content);
    files.push({
      name,
      recordType,
      releases,
      ...(await dumpStore.write(dumpId, name, pieces, signal)),
    });
  };
  const writeRadios = (share: PublishedRadio[], releases: Release[]): Promise<void> =>
    write(
      'cbsd',
      releases,
      mapped(share, (row) => radioRecord(row, () => false, releases[0])),
    );

  const perFile = Math.max(RADIOS_PER_FILE, Math.ceil(radios.length / MAX_RADIO_FILES));
  for (const share of radios.length > 0 ? chunks(radios, perFile) : [[]]) {
    const isAlike = share.every(({ radio }) => !radio!.registration!.features);
    for (const releases of isAlike ? SHARED : SEPARATE) await writeRadios(share, releases);
  }
  let recordCount = radios.length;
  for (const [type, editions] of OTHER_FILES) {
    const own = records.filter((record) => record.type === type);
    for (const releases of editions)
      await write(
        type,
        releases,
        mapped(own, (record) => record.json(releases[0])),
      );
    recordCount += own.length;
  }

  if (journal.projection.history !== history) return;
  await journal.record({ kind: 'peer-exchange' }, serviceCause(SERVICE_NAME), [
    { $case: 'dumpPublished', value: { dumpId, generatedAtMs, position, files, recordCount } },
  ]);
  await dumpStore.keepOnly([...views.sync.tables.dumps.keys()]);
}
