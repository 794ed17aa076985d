import type { EventBody, Explanation, Radio } from '@breakwater/contracts';
import type { Shape } from '@breakwater/geo/shapes';
import type { LicensesView } from './view.ts';

export interface Refused {
  refusal: Explanation;
}

export type Verdict = { events: EventBody[] } | Refused;

/** All that a decision about licenses may depend on. */
export interface LicenseSituation {
  licenses: LicensesView;
  radioOf: (cbsdId: string) => Radio | undefined;
  fccMaxEirpDbmPer10Mhz: (fccId: string) => number | undefined;
  /** A county's outline by its FIPS code, or why there is none. */
  countyOf: (fips: string) => Shape | { problem: string };
  nowMs: number;
}

/** `requirement` is one of TS-0112. */
export function refuse(requirement: string, entityId: string, reason: string): Refused {
  const rule = `TS-0112 ${requirement}`;
  return { refusal: { rule, entityId, text: `${reason} (${rule})` } };
}
