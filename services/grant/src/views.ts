import {
  Crowding,
  EquipmentView,
  IncumbentsView,
  PeersView,
  PlanView,
  Prohibitions,
  ProtectedEntities,
  RadiosView,
  Standings,
  type Entitlements,
} from '@breakwater/domain';
import { LicensesView } from '@breakwater/domain/licenses';
import { ExposureView } from './clearing/exposure.ts';
import { Groups } from './groups/group.ts';

/** Raised when a view's rows change, so that older snapshots are passed over. */
export const VIEWS_VERSION = 3;

export type GrantViews = {
  exposure: ExposureView;
  radios: RadiosView;
  equipment: EquipmentView;
  incumbents: IncumbentsView;
  licenses: LicensesView;
  peers: PeersView;
  plan: PlanView;
};

/** The views, and what is worked out from them alone. */
export interface World extends GrantViews {
  entitlements: Entitlements;
  standings: Standings;
  crowding: Crowding;
  groups: Groups;
  logPosition: () => number;
}

export function createViews(): GrantViews {
  const radios = new RadiosView();
  return {
    // First, so that it sees a radio as it was before an event.
    exposure: new ExposureView(radios),
    radios,
    equipment: new EquipmentView(),
    incumbents: new IncumbentsView(),
    licenses: new LicensesView(),
    peers: new PeersView(),
    plan: new PlanView(),
  };
}

export function worldOf(views: GrantViews, logPosition: () => number): World {
  const entitlements = { ...views, prohibitions: new Prohibitions(views) };
  return {
    ...views,
    entitlements,
    standings: new Standings(new ProtectedEntities(views), views.plan),
    crowding: new Crowding(views.radios),
    groups: new Groups(views.radios, entitlements, logPosition),
    logPosition,
  };
}
