// The ESC's word is kept as what is clear, never as what is active. Whatever is lost, expired or
// not yet heard is then active by default (TS-0112 R2-SGN-23 c, d).
import type {
  Clearance,
  FrequencyRange,
  ReportRequest,
  SimulatedChange,
} from '@breakwater/contracts';
import { BAND, describeRange, overlaps } from '@breakwater/domain';
import { dpaChannels, isOutOfBand, type Dpa } from '@breakwater/protection';
import { InvalidRequestError } from '@breakwater/runtime';

export type WatchedDpa = Pick<Dpa, 'id' | 'monitoring' | 'protectedRanges'>;

export interface Moment {
  dpas: WatchedDpa[];
  nowMs: number;
  validUntilMs: number;
}

/** Sensors do not listen below the band, so there a DPA is always active. */
export function watchedChannels(dpa: WatchedDpa): FrequencyRange[] {
  return dpaChannels(dpa).filter((channel) => !isOutOfBand(channel));
}

export const lowEdgeMhz = ({ lowHz }: FrequencyRange): number => lowHz / 1e6;

export const channelKey = (dpaId: string, channelMhz: number): string => `${channelMhz} ${dpaId}`;

function watchedDpa(dpaId: string, { dpas }: Moment): WatchedDpa {
  const dpa = dpas.find(({ id }) => id === dpaId);
  if (dpa?.monitoring === 'esc') return dpa;
  const problem = dpa ? 'is a portal DPA, which no ESC monitors' : 'names no loaded DPA';
  throw new InvalidRequestError(`dpaId ${JSON.stringify(dpaId)} ${problem}`);
}

function replace(current: Clearance[], changed: Clearance[], { nowMs }: Moment): Clearance[] {
  const isKept = ({ dpaId, validUntilMs }: Clearance): boolean =>
    nowMs < validUntilMs && !changed.some((clearance) => clearance.dpaId === dpaId);
  return [...current.filter(isKept), ...changed];
}

/** Most likely MHz were sent for Hz, and to take that as "clear" would leave a radar unprotected. */
export function requireInBand(range: FrequencyRange, dpa: WatchedDpa): void {
  if ([BAND, ...dpa.protectedRanges].some((own) => overlaps(own, range))) return;
  throw new InvalidRequestError(
    `the range ${describeRange(range)} is not in the band; frequencies are in Hz`,
  );
}

/** A radar on any part of a channel takes the whole channel. */
export function applyReport(
  current: Clearance[],
  report: ReportRequest,
  moment: Moment,
): Clearance[] {
  const { reportedAtMs } = report;
  const stamp = { reportedAtMs, validUntilMs: moment.validUntilMs, simulated: false };
  const reported = [...new Set(report.dpas.map(({ dpaId }) => dpaId))].map((dpaId) => {
    const dpa = watchedDpa(dpaId, moment);
    const active = report.dpas
      .filter((entry) => entry.dpaId === dpaId)
      .flatMap((entry) => entry.activeRanges);
    for (const range of active) requireInBand(range, dpa);
    const clear = watchedChannels(dpa).filter(
      (channel) => !active.some((range) => overlaps(range, channel)),
    );
    return { dpaId, channelsMhz: clear.map(lowEdgeMhz), ...stamp };
  });
  const doubtful = moment.dpas
    .filter(({ id }) => report.doubtfulDpaIds.includes(id))
    .map(({ id }) => ({ dpaId: id, channelsMhz: [], ...stamp }));

  const changed = [...reported, ...doubtful].map((clearance): Clearance => {
    const newer = current.find(
      (old) => old.dpaId === clearance.dpaId && old.reportedAtMs > reportedAtMs,
    );
    if (!newer) return clearance;
    // Overtaken, or stamped by a slower clock: its radars count, and its all-clear does not.
    return {
      ...newer,
      channelsMhz: newer.channelsMhz.filter((mhz) => clearance.channelsMhz.includes(mhz)),
    };
  });
  return replace(current, changed, moment);
}

export function applySimulatedChange(
  current: Clearance[],
  change: SimulatedChange,
  moment: Moment,
): Clearance[] {
  const { dpaId, range, active } = change;
  const dpas =
    dpaId === undefined
      ? moment.dpas.filter((dpa) => dpa.monitoring === 'esc')
      : [watchedDpa(dpaId, moment)];
  const changed = dpas.map((dpa) => {
    if (range) requireInBand(range, dpa);
    const before = current.find((old) => old.dpaId === dpa.id && moment.nowMs < old.validUntilMs);
    const isClear = (channel: FrequencyRange): boolean => {
      const wasClear = before?.channelsMhz.includes(lowEdgeMhz(channel)) ?? false;
      if (!range) return !active;
      // Any overlap activates a channel, but only the whole of it can be cleared.
      if (active) return wasClear && !overlaps(range, channel);
      return wasClear || (range.lowHz <= channel.lowHz && channel.highHz <= range.highHz);
    };
    const channelsMhz = watchedChannels(dpa).filter(isClear).map(lowEdgeMhz);
    return {
      dpaId: dpa.id,
      channelsMhz,
      validUntilMs: moment.validUntilMs,
      simulated: true,
      reportedAtMs: moment.nowMs,
    };
  });
  return replace(current, changed, moment);
}

/** The simulated ESC repeats itself, as a real one must. Undefined if it has nothing to say. */
export function repeatSimulated(current: Clearance[], moment: Moment): Clearance[] | undefined {
  const repeated = current
    .filter(({ simulated }) => simulated)
    .map((old) => ({ ...old, validUntilMs: moment.validUntilMs }));
  return repeated.length > 0 ? replace(current, repeated, moment) : undefined;
}
