import type { CountRadiosResponse, GetDailyRunStatusResponse } from '@breakwater/contracts';

/** What could not be asked is undefined. It holds nothing of DPA activity: the page has no sign-in. */
export interface Status {
  ready: Record<string, boolean>;
  counts?: CountRadiosResponse;
  dailyRun?: GetDailyRunStatusResponse;
}

const STYLE = `body { font: 16px/1.5 system-ui, sans-serif; max-width: 40rem; margin: 3rem auto; padding: 0 1rem }
table { width: 100%; border-collapse: collapse; margin-bottom: 2rem }
th, td { padding: .4rem 0; border-bottom: 1px solid #8884; text-align: left } td { text-align: right }
.notice { padding: .6rem 1rem; border-left: 4px solid #d90; background: #d902 }`;

function describeDailyRun({ completed, failure, plan }: GetDailyRunStatusResponse): string {
  if (!completed) return 'running';
  if (failure !== undefined) return 'failed; see the log';
  if (!plan) return 'none yet';
  const gaps = plan.terrainGaps.length;
  return `assessed ${plan.grantCount} grants in ${(plan.durationMs / 1000).toFixed(1)} s${gaps ? `; ${gaps} terrain tiles missing` : ''}`;
}

/** Only numbers and our own words go into the page, so nothing needs escaping. */
export function renderStatusPage({ ready, counts, dailyRun }: Status): string {
  const table = (rows: [string, string | number | undefined][]): string =>
    `<table>${rows.map(([name, value]) => `<tr><th>${name}</th><td>${value ?? 'unknown'}</td></tr>`).join('')}</table>`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><meta http-equiv="refresh" content="10">
<title>Breakwater status</title><style>${STYLE}</style></head><body>
<h1>Breakwater</h1>
${dailyRun?.synthetic ? '<p class="notice">Demonstration scene: the terrain and the DPA are synthetic.</p>' : ''}
${table([
  ['Registered radios', counts?.radios],
  ['Grants', counts?.grants],
  ['DPAs loaded', dailyRun?.dpaCount],
  ['Daily run', dailyRun && describeDailyRun(dailyRun)],
])}
<h2>Services</h2>
${table(Object.entries(ready).map(([name, isReady]) => [name, isReady ? 'ready' : 'not ready']))}
</body></html>
`;
}
