import { printReport, table } from '../models/report.ts';
import { printable } from '../sas/audit-text.ts';
import { withSas, type ConnectionFlags, type ListedModel } from './connection.ts';

const HEADER = ['Model', 'Revision', 'Time stamp', 'Manufacturer', 'Part', 'Patterns'];

export function list(
  flags: ConnectionFlags & { creator?: string; model?: string; json?: boolean },
): Promise<void> {
  const { creator: creatorId, model: antennaModel } = flags;
  return withSas(flags, async (post) => {
    const json = await post<{ models?: ListedModel[]; revisions?: ListedModel[] }>(
      antennaModel === undefined ? '/antennas/list' : '/antennas/history',
      { creatorId, antennaModel },
    );
    const rows = (json.models ?? json.revisions!).map((model) =>
      [
        model.antennaModel,
        `${model.revision}`,
        model.recordTimeStamp,
        model.antennaManufacturer,
        model.antennaManufacturerPartId,
        model.patterns.join(', ') || 'deleted',
      ].map(printable),
    );
    const text = rows.length > 0 ? table('lrllll', [HEADER, ...rows]) : 'There is no model.';
    printReport({ json, text: [text] }, flags);
  });
}
