// The main job of a SAS, played through its HTTPS interface: radios register, get grants and
// transmit; a radar appears; exactly those that would harm it are suspended; it leaves.
import { RESPONSE_CODES } from '@breakwater/domain';
import type { ProtocolAnswer } from './sas-client.ts';
import type { Stage } from './stage.ts';

export interface StoryStep {
  step: string;
  seconds: number;
  /** How many answers had each response code. */
  codes?: Record<number, number>;
  /** A refusal's message, one for each code. */
  examples?: Record<number, string>;
  detail?: string;
}

export interface StoryResult {
  steps: StoryStep[];
  movedGrantIds: Set<string>;
  /** The radar suspended its move list and nothing else, beyond what was suspended before it came. */
  suspendedExactlyTheMoveList: boolean;
  restored: boolean;
}

const sameMembers = (a: Set<string>, b: Set<string>): boolean =>
  a.size === b.size && [...a].every((id) => b.has(id));

export async function playStory(
  stage: Stage,
  dpaId: string,
  tell: (step: StoryStep) => void,
): Promise<StoryResult> {
  if (!stage.watchedDpaIds.includes(dpaId)) {
    throw new Error(
      `the data folder has no ESC-monitored DPA named ${dpaId}; it has ${stage.watchedDpaIds.join(', ')}`,
    );
  }
  const { fleet } = stage;
  const steps: StoryStep[] = [];
  async function timed<Result>(
    step: string,
    act: () => Promise<Result>,
    describe: (result: Result) => Partial<StoryStep>,
  ): Promise<Result> {
    const startMs = performance.now();
    const result = await act();
    steps.push({
      step,
      seconds: Math.round(performance.now() - startMs) / 1000,
      ...describe(result),
    });
    tell(steps.at(-1)!);
    return result;
  }
  /** The grants that did not get a success. Any code but 501 among them is a failure of the story. */
  async function silencedBy(step: string, radarAt: string | undefined): Promise<Set<string>> {
    await stage.setRadar(radarAt);
    const answers = await timed(step, () => fleet.heartbeat(), tally);
    const refused = answers.filter(
      ({ response }) => response.responseCode !== RESPONSE_CODES.SUCCESS,
    );
    const other = refused.find(
      ({ response }) => response.responseCode !== RESPONSE_CODES.SUSPENDED_GRANT,
    );
    if (other)
      throw new Error(
        `a heartbeat got ${other.response.responseCode}: ${other.response.responseMessage}`,
      );
    return new Set(refused.map(({ grantId }) => grantId!));
  }

  await timed(
    'Approve FCC IDs, preload Category B',
    () => fleet.introduce(stage.admin),
    () => ({}),
  );
  await timed('Register over mutual TLS', () => fleet.register(), tally);
  await timed('Ask for grants', () => fleet.requestGrants(), tally);
  if (fleet.grants.length === 0) throw new Error('no radio got a grant');
  await silencedBy('Heartbeat', undefined);

  const { moved } = await timed(
    'Daily run on the workers',
    async () => {
      const { terrainGaps } = await stage.runDailyActivities();
      return {
        terrainGaps,
        moved: new Set((await stage.moveLists(dpaId)).flatMap(({ grantIds }) => grantIds)),
      };
    },
    ({ moved, terrainGaps }) => ({
      detail: [
        `${moved.size} of ${fleet.grants.length} grants on ${dpaId}'s move list`,
        ...terrainGaps.map(
          ({ tile, grantCount }) => `${grantCount} unassessed for lack of tile ${tile}`,
        ),
      ].join('; '),
    }),
  );
  const before = await silencedBy('Heartbeat after the run', undefined);
  const during = await silencedBy(`Heartbeat with a radar in ${dpaId}`, dpaId);
  const after = await silencedBy('Heartbeat once it has gone', undefined);
  return {
    steps,
    movedGrantIds: moved,
    suspendedExactlyTheMoveList: sameMembers(during, new Set([...before, ...moved])),
    restored: sameMembers(after, before),
  };
}

function tally(answers: ProtocolAnswer[]): Pick<StoryStep, 'codes' | 'examples'> {
  const codes: Record<number, number> = {};
  const examples: Record<number, string> = {};
  for (const { response } of answers) {
    codes[response.responseCode] = (codes[response.responseCode] ?? 0) + 1;
    if (response.responseCode !== RESPONSE_CODES.SUCCESS)
      examples[response.responseCode] ??= response.responseMessage;
  }
  return { codes, examples };
}

export function describeStep({
  step,
  seconds,
  codes = {},
  examples = {},
  detail,
}: StoryStep): string {
  const nameOf = (code: string): string | undefined =>
    Object.entries(RESPONSE_CODES).find(([, known]) => known === Number(code))?.[0];
  const counts = Object.entries(codes).map(([code, count]) => `${count} x ${code} ${nameOf(code)}`);
  const line =
    `${step.padEnd(38)} ${seconds.toFixed(1).padStart(6)} s   ${detail ?? counts.join(', ')}`.trimEnd();
  return [
    line,
    ...Object.entries(examples).map(([code, message]) => `    ${code}: ${message}`),
  ].join('\n');
}

export function requireHappyEnding({ suspendedExactlyTheMoveList, restored }: StoryResult): void {
  if (!suspendedExactlyTheMoveList)
    throw new Error('the suspended grants differ from the move list');
  if (!restored) throw new Error('the radar left, but not every grant was restored');
}
