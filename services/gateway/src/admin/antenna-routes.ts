// The antenna pattern database (WINNF-TS-5006). The operator names the creators, under /admin. All
// else is on the public listener, where any trusted certificate may read and a creator's may write.
import type { AntennaSummary } from '@breakwater/contracts';
import { idOf, listOf, members, protocolTime } from '@breakwater/domain';
import { antennaModelOf, problemWithCreatorId } from '@breakwater/domain/antennas';
import type { ServiceContext } from '@breakwater/runtime';
import { z } from 'zod';
import type { Backends } from '../backends.ts';
import { HttpError, type DoorRequest, type DoorResponse } from '../door/mod.ts';
import { answerTraced, callerOf, requirePost } from '../handling.ts';
import { route, type AdminRoute } from './route.ts';

export const ANTENNA_PATH = '/antennas/';
const MAX_CERTIFICATES = 32;
/** A records file of 500 records, each with three patterns. */
const MAX_FILES = 1501;

const plainFingerprint = (text: string): string => text.replaceAll(':', '').toLowerCase();

const creatorIdJson = z.string().check(({ value, issues }) => {
  const message = problemWithCreatorId(value);
  if (message) issues.push({ code: 'custom', input: value, message });
});
const modelJson = idOf(256);
const fingerprintJson = z
  .string()
  .transform(plainFingerprint)
  .refine((text) => /^[\da-f]{64}$/.test(text), { error: 'must be a SHA-256 in hexadecimal' });

/** `base64` is for a file as it was saved, in whatever encoding. */
const fileJson = members({
  path: idOf(2048),
  text: z.string().optional(),
  base64: z.base64({ error: 'must be base64' }).optional(),
})
  .refine(({ text, base64 }) => (text === undefined) !== (base64 === undefined), {
    error: 'must have either text or base64',
  })
  .transform(({ path, text, base64 }) => ({
    path,
    content: text === undefined ? Buffer.from(base64!, 'base64') : Buffer.from(text),
  }));

const exportJson = members({
  creatorId: creatorIdJson.optional(),
  antennaModel: modelJson.optional(),
  revision: z.int().min(1).max(1e6).optional(),
}).refine((body) => body.revision === undefined || body.antennaModel !== undefined, {
  path: ['revision'],
  error: 'needs an antennaModel',
});

function summaryToJson({ record, revision, patternKinds }: AntennaSummary): object {
  return {
    antennaModel: antennaModelOf(record!),
    recordCreatorId: record!.creatorId,
    antennaPatternId: record!.patternId,
    antennaManufacturer: record!.manufacturer,
    antennaManufacturerPartId: record!.partId,
    antennaDescription: record!.description,
    recordTimeStamp: protocolTime(record!.revisedAtMs),
    revision,
    patterns: patternKinds,
  };
}

function refuseIfForbidden({ forbidden }: { forbidden?: string }): void {
  if (forbidden) throw new HttpError(403, forbidden);
}

export const antennaAdminRoutes: Record<string, AdminRoute> = {
  set_antenna_creator: route(
    members({
      creatorId: creatorIdJson,
      fingerprints: listOf(fingerprintJson, 0, MAX_CERTIFICATES),
    }),
    ({ creatorId, fingerprints }, { antennas, caller }) =>
      antennas.setAntennaCreator({ caller, creator: { creatorId, fingerprints } }),
  ),
};

const publicRoutes = (fingerprint: string): Record<string, AdminRoute> => ({
  list: route(members({ creatorId: creatorIdJson.optional() }), async (body, { antennas }) => {
    const { creatorIds, models } = await antennas.listAntennas({ creatorId: body.creatorId });
    return { creatorIds, models: models.map(summaryToJson) };
  }),

  history: route(members({ antennaModel: modelJson }), async ({ antennaModel }, { antennas }) => ({
    revisions: (await antennas.getAntennaHistory({ antennaModel })).entries.map((entry) => ({
      ...summaryToJson(entry.summary!),
      receiveTime: protocolTime(entry.recordedAtMs),
    })),
  })),

  export: route(exportJson, async (body, { antennas }) => ({
    files: (await antennas.exportAntennas(body)).files.map(({ path, content }) => ({
      path,
      text: Buffer.from(content).toString(),
    })),
  })),

  import: route(
    members({
      creatorId: creatorIdJson,
      files: listOf(fileJson, 1, MAX_FILES),
      dryRun: z.boolean().default(false),
    }),
    async ({ creatorId, files, dryRun }, { antennas, caller }) => {
      const reply = await antennas.importAntennas({
        caller,
        fingerprint,
        creatorId,
        files,
        dryRun,
      });
      refuseIfForbidden(reply);
      return {
        models: reply.models.map((model) => ({
          ...model,
          change: model.change.replace('ANTENNA_CHANGE_', ''),
        })),
      };
    },
  ),

  delete: route(
    members({ antennaModel: modelJson }),
    async ({ antennaModel }, { antennas, caller }) => {
      refuseIfForbidden(await antennas.deleteAntenna({ caller, fingerprint, antennaModel }));
      return {};
    },
  ),
});

/** For paths that begin with `ANTENNA_PATH`. */
export function antennaRoutes(
  { logger, now }: ServiceContext,
  backends: Backends,
): (request: DoorRequest) => Promise<DoorResponse> {
  return async (request) => {
    const { client, path } = request;
    const routes = publicRoutes(plainFingerprint(client.fingerprint256));
    const name = path.slice(ANTENNA_PATH.length);
    if (!Object.hasOwn(routes, name)) {
      const names = Object.keys(routes).join(', ');
      throw new HttpError(404, `no such route; the routes under ${ANTENNA_PATH} are ${names}`);
    }
    requirePost(request);
    return answerTraced(`POST ${path}`, request, logger, async () =>
      routes[name](await request.readJson(), {
        ...backends,
        receivedAtMs: now(),
        caller: callerOf(client, 'antenna-creator', now()),
      }),
    );
  };
}
