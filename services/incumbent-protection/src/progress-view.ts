import { DailyRunProgress, Table, type RecordedEvent, type View } from '@breakwater/contracts';

const ONLY = 'progress';
const INITIAL: DailyRunProgress = {
  scheduleEnabled: false,
  lastScheduledDate: '',
  requestedAtPosition: 0,
  endedAtPosition: 0,
};

/** Whether a daily run is owed. The log tells, so a request outlives a crash of the run. */
export class ProgressView implements View {
  readonly tables = { progress: new Table<DailyRunProgress>(DailyRunProgress) };

  get progress(): DailyRunProgress {
    return this.tables.progress.get(ONLY) ?? INITIAL;
  }

  /** A run answers the requests that were in the log when it froze. */
  get isRunOwed(): boolean {
    return this.progress.requestedAtPosition > this.progress.endedAtPosition;
  }

  apply({ event, position }: RecordedEvent): void {
    const body = event?.body;
    const change = (fields: Partial<DailyRunProgress>): void =>
      void this.tables.progress.set(ONLY, { ...this.progress, ...fields });
    switch (body?.$case) {
      case 'dailyScheduleEnabled':
        return change({ scheduleEnabled: true });
      case 'dailyRunRequested':
        return change({
          requestedAtPosition: position,
          lastScheduledDate: body.value.scheduledDate ?? this.progress.lastScheduledDate,
        });
      case 'protectionPlanPublished':
      case 'dailyRunFailed':
        if (body.value.frozenPosition < this.progress.endedAtPosition) return;
        return change({
          endedAtPosition: body.value.frozenPosition,
          failure: body.$case === 'dailyRunFailed' ? body.value.reason : undefined,
        });
      default:
    }
  }
}
