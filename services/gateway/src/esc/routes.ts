import { messageOf, untraced, type Logger } from '@breakwater/runtime';
import { HttpError, type DoorRequest, type DoorResponse } from '../door/mod.ts';
import { answerTraced, requirePost } from '../handling.ts';
import type { OperatorCall, OperatorDesk } from './operator-desk.ts';
import { readReport, unreadReport } from './report-json.ts';
import { statusToJson } from './status-json.ts';

export const ESC_PATH = '/esc/';

type Route = (request: DoorRequest, call: OperatorCall) => Promise<unknown>;

/** None of them leaves a trace: even the time of a call could tell of a radar. */
export function escOperatorRoutes(
  desk: OperatorDesk,
  logger: Logger,
): (request: DoorRequest) => Promise<DoorResponse> {
  const table: Record<string, Route> = {
    enroll_sensor: async (request, call) => desk.enroll(await request.readJson(), call),
    retire_sensor: async (request, call) => desk.retire(await request.readJson(), call),
    status: async (_, call) => statusToJson(await desk.status(call)),
    report: async (request, call) => {
      const json = await request.readJson().catch(async (error: unknown) => {
        await desk.report(unreadReport(messageOf(error)), call);
        throw error;
      });
      const { refusal, owingSensorIds } = await desk.report(readReport(json), call);
      if (refusal !== undefined) throw new HttpError(400, refusal);
      return { owingSensorIds };
    },
  };
  const routes = new Map(
    Object.entries(table).map(([name, route]) => [`${ESC_PATH}v1/${name}`, route]),
  );

  return (request) =>
    untraced(() =>
      answerTraced('POST /esc', request, logger, async () => {
        const call = await desk.admit(request.client, 'refuse');
        const route = routes.get(request.path);
        if (!route) throw new HttpError(404, `the routes are ${[...routes.keys()].join(', ')}`);
        requirePost(request);
        return route(request, call);
      }),
    );
}
