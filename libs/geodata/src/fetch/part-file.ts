import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { z } from 'zod';

const partNote = z.object({
  /** A digest of the address, or the checksum that the whole file must have. */
  identity: z.string(),
  /** A strong entity tag, or else a date of last change. */
  validator: z
    .string()
    .regex(/^[ -~]+$/)
    .optional(),
  size: z.number().optional(),
});

/** What the bytes of an unfinished download are the start of. */
export type PartNote = z.infer<typeof partNote>;

/** An unfinished download, beside its final place, under a name that no reader looks for. */
export class PartFile {
  readonly path: string;
  private readonly notePath: string;

  constructor(finalPath: string) {
    this.path = `${finalPath}.part`;
    this.notePath = `${finalPath}.part.json`;
  }

  size(): number {
    return statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  note(): PartNote | undefined {
    try {
      return partNote.parse(JSON.parse(readFileSync(this.notePath, 'utf8')));
    } catch {
      return undefined;
    }
  }

  /** Old bytes go first, so that they are never found beside the new note. */
  restart(note: PartNote): void {
    this.discard();
    writeFileSync(this.notePath, JSON.stringify(note));
  }

  discard(): void {
    for (const path of [this.path, this.notePath]) rmSync(path, { force: true });
  }
}
