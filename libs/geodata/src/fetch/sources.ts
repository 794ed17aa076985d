import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { decodeText } from '../text/decode-text.ts';

/** Where files of one kind may be found. `url` and `saveAs` are templates. */
export interface Source {
  url: string;
  /** The file's name in the folder, if the address does not end in it. */
  saveAs?: string;
  /** If `url` gives Git LFS pointers, the server that holds their files. */
  lfs?: string;
}

const KINDS = ['elevation', 'landCover', 'files'] as const;
export type SourceKind = (typeof KINDS)[number];

/** For each kind, the sources in the order they are tried. */
export type Sources = Record<SourceKind, Source[]>;

const WINNFORUM = 'https://raw.githubusercontent.com/Wireless-Innovation-Forum';
const USGS = 'https://prd-tnm.s3.amazonaws.com/StagedProducts/Elevation/1';

const commonData = (path: string): Source => ({
  url: `${WINNFORUM}/Common-Data/master/data/${path}`,
  // From that repository's .lfsconfig.
  lfs: 'https://winnforum-lfs.winnforum.workers.dev/info/lfs',
});

/** The publishers, by the names that stand for them in a list of sources. */
const PUBLISHERS: Record<SourceKind, Record<string, Source[]>> = {
  elevation: {
    winnforum: [
      commonData('ned/usgs_ned_1_{tile}_gridfloat_std.zip'),
      commonData('ned/float{tile}_1_std.zip'),
    ],
    usgs: [{ url: `${USGS}/TIFF/current/{tile}/USGS_1_{tile}.tif` }],
  },
  landCover: {
    winnforum: [
      commonData('nlcd/nlcd_{tile}_ref.zip'),
      commonData('nlcd/nlcd_islands/nlcd_{tile}_ref.zip'),
    ],
  },
  files: { winnforum: [{ url: `${WINNFORUM}/Spectrum-Access-System/master/data/{path}` }] },
};

const PLACEHOLDERS: Record<SourceKind, string[]> = {
  elevation: ['tile', 'srtm', 'srtmLat'],
  landCover: ['tile'],
  files: ['path', 'name'],
};

const entries = z
  .array(
    z.union([
      z.string(),
      z.strictObject({
        url: z.string(),
        saveAs: z.string().optional(),
        lfs: z.string().optional(),
      }),
    ]),
  )
  .default([]);
const sourcesFile = z.strictObject({ elevation: entries, landCover: entries, files: entries });

/**
 * Lists that are given come first, then those of a JSON file. The WInnForum's snapshot, which every
 * SAS computes with, is the default only without a file, so a mirror's file keeps requests at home.
 */
export function chooseSources(
  given: Partial<Record<SourceKind, string[]>>,
  path?: string,
): Sources {
  const fromFile = path === undefined ? undefined : readSourcesFile(path);
  const [elevation, landCover, files] = KINDS.map((kind) =>
    (given[kind] ?? fromFile?.[kind] ?? ['winnforum']).flatMap((entry) => resolve(kind, entry)),
  );
  return { elevation, landCover, files };
}

export function fillTemplate(template: string, values: Record<string, string>): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => values[name]);
}

function resolve(kind: SourceKind, entry: string | Source): Source[] {
  if (typeof entry === 'string' && Object.hasOwn(PUBLISHERS[kind], entry)) {
    return PUBLISHERS[kind][entry];
  }
  const source = typeof entry === 'string' ? { url: entry } : entry;
  // An address may hold a password or a token, so messages do not repeat it.
  if (
    ![source.url, source.lfs ?? source.url].every(
      (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
    )
  ) {
    const names = Object.keys(PUBLISHERS[kind]).join(', ');
    throw new Error(`A source of ${kind} must be an http or https address, or one of: ${names}`);
  }
  const known = PLACEHOLDERS[kind].map((name) => `{${name}}`);
  const used = (text = ''): string[] => text.match(/\{[^}]*\}/g) ?? [];
  const unknown = [...used(source.url), ...used(source.saveAs)].find(
    (each) => !known.includes(each),
  );
  if (unknown || used(source.url).length === 0) {
    const fault = unknown ? `has ${unknown}` : 'is the same for every file';
    throw new Error(`A source of ${kind} ${fault}; it may use ${known.join(', ')}`);
  }
  return [source];
}

function readSourcesFile(path: string): z.infer<typeof sourcesFile> {
  try {
    return sourcesFile.parse(JSON.parse(decodeText(readFileSync(path))));
  } catch (cause) {
    const reason =
      cause instanceof z.ZodError
        ? [...cause.issues[0].path, cause.issues[0].message].join(': ')
        : (cause as Error).message;
    throw new Error(`The sources file ${path} cannot be used: ${reason}`, { cause });
  }
}
