import { createHash } from 'node:crypto';
import { Incumbent } from '@breakwater/contracts';

/**
 * Records that share an id each get a digest of their content added to it, so that none is lost
 * and no id depends on the order of the file. Exact repeats become one.
 */
export function withUniqueIds(incumbents: Incumbent[]): Incumbent[] {
  const versionsById = new Map<string, Map<string, Incumbent>>();
  for (const incumbent of incumbents) {
    const digest = createHash('sha256').update(Incumbent.encode(incumbent).finish()).digest('hex');
    const versions = versionsById.get(incumbent.id) ?? new Map<string, Incumbent>();
    versionsById.set(incumbent.id, versions.set(digest.slice(0, 16), incumbent));
  }
  return [...versionsById].flatMap(([id, versions]) =>
    [...versions].map(([digest, incumbent]) =>
      versions.size === 1 ? incumbent : { ...incumbent, id: `${id}#${digest}` },
    ),
  );
}
