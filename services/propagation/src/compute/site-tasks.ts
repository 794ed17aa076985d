import type { DataFolder } from '@breakwater/geodata';
import { isSyntheticData } from '@breakwater/geodata/synthetic';
import { loadSiteMaps } from '@breakwater/geodata/zones';
import { Surveyor, type Site, type Survey } from '@breakwater/protection/site';
import type { TaskTable } from './task.ts';

const surveyors = new WeakMap<DataFolder, Surveyor>();

function surveyorOf(data: DataFolder): Surveyor {
  let surveyor = surveyors.get(data);
  if (!surveyor) {
    const maps = loadSiteMaps(data.dir, { allowAbsent: isSyntheticData(data.dir) });
    surveyors.set(data, (surveyor = new Surveyor(maps, data)));
  }
  return surveyor;
}

export const siteTasks = {
  loadSiteMaps: (_: undefined, data: DataFolder): void => void surveyorOf(data),
  /** A survey for each site in order, and what is wrong with each tile that one lacked. */
  surveySites(sites: Site[], data: DataFolder): { surveys: Survey[]; problems: string[] } {
    const surveyor = surveyorOf(data);
    const problems = new Set<string>();
    const surveys = sites.map((site) =>
      surveyor.survey(site, ({ message }) => problems.add(message)),
    );
    return { surveys, problems: [...problems] };
  },
} satisfies TaskTable;
