import {
  GrantEnding,
  Lease,
  LesseeCertified,
  LicenseStreamState,
  PalState,
  PpaRequestState,
  PpaState,
  Table,
  TerminationReason,
  type EventBody,
  type Explanation,
  type Pal,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { localIdOf } from '../peers/local-id.ts';

/** Two rows of `stream`: after any license event, and after the last that changed a right. */
const LATEST = 'latest';
const LATEST_CHANGE = 'latest-change';

/** PALs, PPAs and leases as their events leave them. What is in force also depends on the time. */
export class LicensesView implements View {
  readonly tables = {
    pals: new Table<PalState>(PalState),
    ppas: new Table<PpaState>(PpaState),
    /** By PPA id, oldest first. */
    requests: new Table<PpaRequestState>(PpaRequestState),
    lessees: new Table<LesseeCertified>(LesseeCertified),
    leases: new Table<Lease>(Lease),
    /** By CBSD id. */
    grantEndings: new Table<GrantEnding>(GrantEnding),
    stream: new Table<LicenseStreamState>(LicenseStreamState),
  };

  #changeCount = 0;
  #counted: LicenseStreamState | undefined;

  /**
   * Differs after any change to a PAL, a PPA or a lease, and after a reset, which empties the
   * tables without an event. The mere passing of a date does not move it.
   */
  get changeCount(): number {
    const latest = this.tables.stream.get(LATEST_CHANGE);
    if (latest !== this.#counted) this.#changeCount++;
    this.#counted = latest;
    return this.#changeCount;
  }

  /** Of the licenses stream; the next append expects it. */
  get revision(): number {
    return this.tables.stream.get(LATEST)?.revision ?? 0;
  }

  apply(recorded: RecordedEvent): void {
    const body = recorded.event?.body;
    if (!body) return;
    if (body.$case === 'grantTerminated') {
      const reason = body.value.termination?.reason;
      // An expiry may be recorded late, and the grant itself tells when it came.
      if (reason === TerminationReason.EXPIRED) return;
      this.tables.grantEndings.set(body.value.cbsdId, {
        atMs: recorded.origin?.timeMs ?? 0,
        silent: reason === TerminationReason.SILENT,
      });
      return;
    }
    if (body.$case === 'peerPpaRecorded') {
      const { ppa } = body.value;
      const ppaId = localIdOf(body.value);
      if (ppa) this.tables.ppas.set(ppaId, { ppa, changedAtPosition: recorded.position });
      else this.tables.ppas.delete(ppaId);
      // The event is of the peer's stream, so the revision stays.
      this.tables.stream.set(LATEST_CHANGE, { revision: this.revision });
      return;
    }
    const isChange =
      this.#applyToPals(body, recorded) ||
      this.#applyToPpas(body, recorded) ||
      this.#applyToLeases(body);
    if (!isChange && !this.#applyToRequests(body, recorded)) return;
    const state = { revision: recorded.revision };
    this.tables.stream.set(LATEST, state);
    if (isChange) this.tables.stream.set(LATEST_CHANGE, state);
  }

  #applyToPals(body: EventBody, { position, origin }: RecordedEvent): boolean {
    const { pals } = this.tables;
    const change = (palId: string, fields: Partial<PalState>): void => {
      const known = pals.get(palId);
      if (known) pals.set(palId, { ...known, ...fields, changedAtPosition: position });
    };
    switch (body.$case) {
      case 'palRecorded': {
        const pal = body.value.pal!;
        const known = pals.get(pal.palId);
        const isSame = known && protectsAlike(known.pal!, pal, origin?.timeMs ?? 0);
        pals.set(pal.palId, {
          // A channel that was free in one county says nothing about another.
          ...(known?.pal!.county === pal.county && known),
          pal,
          changedAtPosition: isSame ? known.changedAtPosition : position,
        });
        return true;
      }
      case 'palWithdrawn':
        pals.delete(body.value.palId);
        return true;
      case 'palChannelAssigned':
        change(body.value.palId, { assigned: body.value.range });
        return true;
      case 'palReassigned':
        change(body.value.palId, { reassignment: body.value });
        return true;
      case 'palReassignmentEnded':
        change(body.value.palId, { reassignment: undefined });
        return true;
      default:
        return false;
    }
  }

  #applyToPpas(body: EventBody, recorded: RecordedEvent): boolean {
    const { ppas, requests } = this.tables;
    switch (body.$case) {
      case 'ppaRegistered':
      case 'ppaRedrawn': {
        const ppa = body.value.ppa!;
        ppas.set(ppa.ppaId, { ppa, changedAtPosition: recorded.position });
        const request = body.$case === 'ppaRegistered' && requests.get(ppa.ppaId);
        if (request) requests.set(ppa.ppaId, { ...request, open: undefined, refusal: undefined });
        return true;
      }
      case 'ppaEnded': {
        const ppa = ppas.get(body.value.ppaId)?.ppa;
        if (ppa) {
          const ended = { ...ppa, terminated: true };
          ppas.set(ppa.ppaId, { ppa: ended, changedAtPosition: recorded.position });
        }
        return true;
      }
      default:
        return false;
    }
  }

  #applyToLeases(body: EventBody): boolean {
    const { leases } = this.tables;
    const change = (leaseId: string, fields: Partial<Lease>): void => {
      const known = leases.get(leaseId);
      if (known) leases.set(leaseId, { ...known, ...fields });
    };
    switch (body.$case) {
      case 'leaseAccepted':
        leases.set(body.value.lease!.leaseId, body.value.lease!);
        return true;
      case 'leaseExtended':
      case 'leaseShortened':
        change(body.value.leaseId, { expiresAtMs: body.value.expiresAtMs });
        return true;
      case 'leaseTerminated':
        change(body.value.leaseId, { terminated: true });
        return true;
      default:
        return false;
    }
  }

  /** These events bear on what may be asked for, and on nobody's rights. */
  #applyToRequests(body: EventBody, { position, origin }: RecordedEvent): boolean {
    const { requests, lessees } = this.tables;
    const begin = (ppaId: string, fields: Partial<PpaRequestState>): void => {
      requests.delete(ppaId);
      requests.set(ppaId, {
        ppaId,
        requestedAtMs: origin?.timeMs ?? 0,
        requestedAtPosition: position,
        actor: origin?.actor ?? '',
        correlationId: origin?.correlationId ?? '',
        ...fields,
      });
    };
    const refuse = (ppaId: string, refusal: Explanation | undefined): void => {
      const request = requests.get(ppaId);
      if (request?.open) requests.set(ppaId, { ...request, open: undefined, refusal });
      else begin(ppaId, { refusal });
    };
    switch (body.$case) {
      case 'ppaRequested':
        begin(body.value.ppaId, { open: body.value });
        return true;
      case 'ppaRefused':
        refuse(body.value.ppaId, body.value.explanation);
        return true;
      case 'lesseeCertified':
        lessees.set(body.value.userId, body.value);
        return true;
      case 'lesseeDecertified':
        lessees.delete(body.value.userId);
        return true;
      // The lease exchange view keeps these, but they move the stream's revision.
      case 'leaseNoticeIssued':
      case 'leasesReconciled':
        return true;
      default:
        return false;
    }
  }
}

/** A new address or a timely renewal changes a record, and no protection. */
function protectsAlike(before: Pal, after: Pal, nowMs: number): boolean {
  return (
    before.userId === after.userId &&
    before.county === after.county &&
    before.status === after.status &&
    before.range?.lowHz === after.range?.lowHz &&
    before.range?.highHz === after.range?.highHz &&
    before.beginsAtMs <= nowMs === after.beginsAtMs <= nowMs &&
    before.expiresAtMs <= nowMs === after.expiresAtMs <= nowMs
  );
}
