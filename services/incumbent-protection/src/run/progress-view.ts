import { DailyRunProgress, Table, type RecordedEvent, type View } from '@breakwater/contracts';
import { areOtherSiteFiles, siteFilesOf } from '../site-files.ts';

const ONLY = 'progress';
const INITIAL: DailyRunProgress = {
  scheduleEnabled: false,
  lastScheduledDate: '',
  requestedAtPosition: 0,
  answeredPosition: 0,
  owedSinceMs: 0,
  siteFiles: '',
  siteFilesChangedAtMs: 0,
};

/** Whether a daily run is owed. The log tells, so a request outlives a crash of the run. */
export class ProgressView implements View {
  readonly tables = { progress: new Table<DailyRunProgress>(DailyRunProgress) };

  get progress(): DailyRunProgress {
    return this.tables.progress.get(ONLY) ?? INITIAL;
  }

  get isRunOwed(): boolean {
    return this.progress.requestedAtPosition > this.progress.answeredPosition;
  }

  apply({ event, position, origin }: RecordedEvent): void {
    const body = event?.body;
    const change = (fields: Partial<DailyRunProgress>): void =>
      void this.tables.progress.set(ONLY, { ...this.progress, ...fields });
    switch (body?.$case) {
      case 'dailyScheduleEnabled':
        return change({ scheduleEnabled: true });
      case 'dailyRunRequested':
        // Two replicas may both see the window open.
        if (body.value.scheduledDate === this.progress.lastScheduledDate) return;
        return change({
          owedSinceMs: this.isRunOwed ? this.progress.owedSinceMs : origin!.timeMs,
          requestedAtPosition: position,
          lastScheduledDate: body.value.scheduledDate ?? this.progress.lastScheduledDate,
        });
      case 'dailyRunStarted': {
        const { inputs, frozenAtMs } = body.value;
        if (areOtherSiteFiles(this.progress.siteFiles, inputs))
          change({ siteFilesChangedAtMs: frozenAtMs });
        return change({ running: body.value, siteFiles: siteFilesOf(inputs) });
      }
      case 'protectionPlanPublished': {
        const { running } = this.progress;
        if (running?.runId !== body.value.runId) return;
        return change({
          running: undefined,
          answeredPosition: running.requestPosition,
          failure: undefined,
        });
      }
      case 'dailyRunFailed': {
        const { running } = this.progress;
        // A run that fails before it starts may have been meant to replace one that had.
        const { runId, requestPosition } = body.value;
        if (running && running.runId !== runId && requestPosition < running.requestPosition) return;
        return change({
          running: undefined,
          answeredPosition: requestPosition,
          failure: body.value.reason,
        });
      }
      default:
    }
  }
}
