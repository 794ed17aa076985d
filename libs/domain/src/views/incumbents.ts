import {
  DefinedDpa,
  DpaCatalogLoaded,
  ExclusionZone,
  Table,
  type RecordedEvent,
  type View,
} from '@breakwater/contracts';

const LATEST = 'latest';

/** What is protected: DPAs and exclusion zones. */
export class IncumbentsView implements View {
  readonly tables = {
    dpas: new Table<DefinedDpa>(DefinedDpa),
    catalog: new Table<DpaCatalogLoaded>(DpaCatalogLoaded),
    zones: new Table<ExclusionZone>(ExclusionZone),
  };

  /** Rises with every change, so that what was derived from the view can be dropped. */
  changeCount = 0;

  /** Undefined until NTIA's files have been loaded whole. */
  get catalog(): DpaCatalogLoaded | undefined {
    return this.tables.catalog.get(LATEST);
  }

  apply({ event, position }: RecordedEvent): void {
    const body = event?.body;
    const { dpas, catalog, zones } = this.tables;
    switch (body?.$case) {
      case 'dpaDefined':
        dpas.set(body.value.dpa!.dpaId, { dpa: body.value.dpa, definedAtPosition: position });
        break;
      case 'dpaCatalogLoaded':
        catalog.set(LATEST, body.value);
        for (const dpaId of dpas.keys()) if (!body.value.dpaIds.includes(dpaId)) dpas.delete(dpaId);
        break;
      case 'exclusionZoneAdded':
        zones.set(body.value.zone!.zoneId, body.value.zone!);
        break;
      default:
        return;
    }
    this.changeCount++;
  }
}
