import type { AntennaServiceDefinition } from '@breakwater/contracts';
import { keyOf, type AntennaViews } from '@breakwater/domain/antennas';
import type { EventStore, Journal, StreamSubject } from '@breakwater/event-store';
import type { GrpcMethods } from '@breakwater/runtime';

export interface Desk {
  views: AntennaViews;
  journal: Journal;
  store: EventStore;
  now: () => number;
}

export type AntennaMethods<Name extends keyof (typeof AntennaServiceDefinition)['methods']> = Pick<
  GrpcMethods<typeof AntennaServiceDefinition>,
  Name
>;

export const streamOf = (antennaModel: string): StreamSubject => ({
  kind: 'antenna',
  id: keyOf(antennaModel),
});
