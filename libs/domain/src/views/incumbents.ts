import {
  AgreedLevel,
  CoastalZonesSet,
  DefinedDpa,
  DefinedIncumbent,
  DpaCatalogLoaded,
  Table,
  type Incumbent,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';
import { localIdOf } from '../peers/local-id.ts';

const LATEST = 'latest';

/** What is protected, apart from PPAs. */
export class IncumbentsView implements View {
  readonly tables = {
    dpas: new Table<DefinedDpa>(DefinedDpa),
    catalog: new Table<DpaCatalogLoaded>(DpaCatalogLoaded),
    incumbents: new Table<DefinedIncumbent>(DefinedIncumbent),
    levels: new Table<AgreedLevel>(AgreedLevel),
    coastalZones: new Table<CoastalZonesSet>(CoastalZonesSet),
  };

  #inForce:
    { stamp: number; fromMs: number; untilMs: number; rows: DefinedIncumbent[] } | undefined;

  /** Undefined until NTIA's files have been loaded whole. */
  get catalog(): DpaCatalogLoaded | undefined {
    return this.tables.catalog.get(LATEST);
  }

  get areCoastalZonesEnforced(): boolean {
    return this.tables.coastalZones.get(LATEST)?.enforced ?? false;
  }

  /** Those that have not expired. The array stays the same for as long as they do. */
  inForceAt(nowMs: number): readonly DefinedIncumbent[] {
    const { incumbents } = this.tables;
    const known = this.#inForce;
    if (known?.stamp === incumbents.changeCount && known.fromMs <= nowMs && nowMs < known.untilMs)
      return known.rows;
    const endOf = (incumbent: Incumbent | undefined): number => incumbent?.expiresAtMs ?? Infinity;
    const next = {
      stamp: incumbents.changeCount,
      fromMs: -Infinity,
      untilMs: Infinity,
      rows: [] as DefinedIncumbent[],
    };
    for (const row of incumbents.values()) {
      const endMs = endOf(row.incumbent);
      if (endMs <= nowMs) {
        next.fromMs = Math.max(next.fromMs, endMs);
      } else {
        next.untilMs = Math.min(next.untilMs, endMs);
        next.rows.push(row);
      }
    }
    return (this.#inForce = next).rows;
  }

  apply({ event, position }: RecordedEvent): void {
    const body = event?.body;
    const { dpas, catalog, incumbents, levels, coastalZones } = this.tables;
    switch (body?.$case) {
      case 'dpaDefined':
        dpas.set(body.value.dpa!.dpaId, { ...body.value, definedAtPosition: position });
        break;
      case 'dpaWithdrawn':
        dpas.delete(body.value.dpaId);
        break;
      case 'dpaCatalogLoaded':
        catalog.set(LATEST, body.value);
        for (const [dpaId, { fromDatabase }] of dpas) {
          if (!fromDatabase && !body.value.dpaIds.includes(dpaId)) dpas.delete(dpaId);
        }
        break;
      case 'incumbentDefined':
        incumbents.set(body.value.incumbent!.id, { ...body.value, definedAtPosition: position });
        break;
      case 'incumbentWithdrawn':
        incumbents.delete(body.value.id);
        levels.delete(body.value.id);
        break;
      case 'peerIncumbentRecorded': {
        const { incumbent, levelDbm } = body.value;
        const id = localIdOf(body.value);
        if (incumbent) incumbents.set(id, { incumbent, definedAtPosition: position });
        else incumbents.delete(id);
        if (levelDbm === undefined) levels.delete(id);
        else levels.set(id, { levelDbm, agreedAtPosition: position });
        break;
      }
      case 'protectionLevelAgreed':
        levels.set(body.value.id, {
          levelDbm: body.value.levelDbm,
          blockingDbm: body.value.blockingDbm,
          agreedAtPosition: position,
        });
        break;
      case 'coastalZonesSet':
        coastalZones.set(LATEST, body.value);
        break;
      default:
    }
  }
}
