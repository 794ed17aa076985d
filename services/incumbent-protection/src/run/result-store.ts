import { createHash } from 'node:crypto';
import { EntityResult } from '@breakwater/contracts';
import { orUnavailable } from '@breakwater/runtime';
import { StorageType, type NatsConnection, type ObjectStore } from 'nats';

// The client takes only some characters in a name, and an entity's id may have any.
const nameOf = (runId: string, entityKey: string): string =>
  `${runId} ${createHash('sha256').update(entityKey).digest('hex')}`;

/**
 * Each entity's result in a daily run, on disk in the NATS object store. An interrupted run goes on
 * from them, and admission reads our share of a margin here.
 */
export class ResultStore {
  private constructor(private readonly objects: ObjectStore) {}

  static async open(nats: NatsConnection): Promise<ResultStore> {
    return new ResultStore(
      await nats.jetstream().views.os('daily-run', { storage: StorageType.File }),
    );
  }

  async load(runId: string, entityKey: string): Promise<EntityResult | undefined> {
    const bytes = await orUnavailable(
      "read a run's results",
      this.objects.getBlob(nameOf(runId, entityKey)),
    );
    return bytes ? EntityResult.decode(bytes) : undefined;
  }

  async save(runId: string, entityKey: string, result: EntityResult): Promise<void> {
    const bytes = EntityResult.encode(result).finish();
    // An entity with nothing to tell is quicker to do again than to store.
    if (bytes.length > 0)
      await orUnavailable(
        "save a run's results",
        this.objects.putBlob({ name: nameOf(runId, entityKey) }, bytes),
      );
  }

  async keepOnly(runId: string): Promise<void> {
    for (const { name } of await this.objects.list())
      if (!name.startsWith(`${runId} `)) await this.objects.delete(name);
  }
}
