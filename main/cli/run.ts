import type { Command } from 'commander';
import {
  api,
  DEFAULT_POLICY,
  POLICIES,
  type RunListing,
  type RunReport,
  type RunRequest,
} from '../api/index.js';
import { once, positiveInteger, wholeNumber } from './options.js';
import { EXIT, formatTable, print, reportProblems, tally, tell } from './terminal.js';
import {
  addSelection,
  localTime,
  positiveNumber,
  printJson,
  selectionOf,
  type SelectionOptions,
  watched,
  workspaceCommand,
} from './workspace-options.js';

type Options = RunRequest & SelectionOptions & { json?: boolean };

export function addRunCommands(program: Command): void {
  const policies = POLICIES.map(({ id, description }) => `  ${id.padEnd(19)}${description}`).join('\n');
  const command = workspaceCommand(
    program,
    'run',
    "adjust a workspace's series, and store the results as a new run",
  )
    .option('--policy <name>', `what to keep of each series' last model (default: ${DEFAULT_POLICY})`, once)
    .option('--tolerance <percent>', 'for "controlled": when projected factors give way', positiveNumber)
    .option(
      '--outlier-window <n>',
      'for "lastoutliers": old periods to search again (default: a year)',
      wholeNumber,
    );
  addSelection(command)
    .option('--resume', 'finish an interrupted run, on the data and specs that it started with')
    .option('--jobs <n>', 'series to adjust at once (default: one a core)', positiveInteger)
    .option('--timeout <seconds>', 'give up on a series after this long (default: 300)', positiveNumber)
    .option('--json', "print the run's number and a summary of each series")
    .addHelpText('after', `\nPolicies:\n${policies}`)
    .action(run);

  workspaceCommand(program, 'runs', "list a workspace's runs")
    .option('--json', 'print JSON')
    .action(async ({ workspace, json }: Options) => {
      const runs = await api.runs({ workspace });
      if (json) printJson({ runs });
      else print(runsTable(runs));
    });
}

async function run(options: Options): Promise<void> {
  const { workspace, policy, tolerance, outlierWindow, resume, jobs, timeout } = options;
  const request = {
    workspace,
    policy,
    tolerance,
    outlierWindow,
    resume,
    jobs,
    timeout,
    ...selectionOf(options),
  };
  const report = await watched((observer) => api.run(request, observer));
  if (options.json) printJson(report);
  if (report.status === 'cancelled') {
    tell(
      `Run ${report.run} was cancelled after ${report.series.length} series. "solstice run --resume" finishes it.`,
    );
    process.exitCode = EXIT.cancelled;
    return;
  }
  process.exitCode = reportProblems(report.series);
  const grades = report.series.map((series) => (series.status === 'ok' ? series.grade : undefined));
  const resumed = report.resumedAfter > 0 ? `, resumed after ${report.resumedAfter} series` : '';
  tell(`Run ${report.run} (${report.policy}${resumed}): ${tally(grades)}${otherPolicies(report)}`);
}

/** " 3 series were run under complete." */
function otherPolicies({ policy, series }: RunReport): string {
  const applied = series.flatMap((one) =>
    one.status === 'ok' && one.applied && one.applied !== policy ? [one.applied] : [],
  );
  return [...new Set(applied)]
    .map((other) => ` The policy ${other} applied to ${applied.filter((id) => id === other).length}.`)
    .join('');
}

function runsTable(runs: RunListing[]): string {
  const columns = ['Run', 'Started', 'By', 'Policy', 'Status', 'Series', 'Failed', 'Releases'].map(
    (heading) => ({
      heading,
      alignRight: ['Run', 'Series', 'Failed'].includes(heading),
    }),
  );
  return formatTable(
    columns,
    runs.map(({ run, at, actor, policy, status, series, done, failed, releases }) =>
      [
        run,
        localTime(at),
        actor,
        policy,
        status,
        done < series ? `${done} of ${series}` : series,
        failed,
        releases.join(', '),
      ].map(String),
    ),
  );
}
