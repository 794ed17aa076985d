import { AntennaServiceDefinition } from '@breakwater/contracts';
import { AntennaCreatorsView, AntennasView } from '@breakwater/domain/antennas';
import { Journal, openEventStore } from '@breakwater/event-store';
import type { GrpcApi, ServiceContext } from '@breakwater/runtime';
import { readingMethods } from './reading.ts';
import { writingMethods } from './writing.ts';

/** The antenna pattern database (WINNF-TS-5006), for `moreApis` of `serveGrpc`. */
export async function startAntennaDatabase(
  context: ServiceContext,
): Promise<GrpcApi<typeof AntennaServiceDefinition>> {
  const views = { antennas: new AntennasView(), creators: new AntennaCreatorsView() };
  const journal = await Journal.open(context, { name: 'antennas', version: 1, views });
  const desk = { views, journal, store: await openEventStore(context), now: context.now };
  return {
    definition: AntennaServiceDefinition,
    methods: { ...writingMethods(desk), ...readingMethods(desk) },
  };
}
