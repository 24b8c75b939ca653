import { type Command, Option } from 'commander';
import { api, type Limit, type Publication, type PublishRequest } from '../api/index.js';
import { figureTable } from './figures.js';
import { collect, once, positiveInteger, wholeNumber } from './options.js';
import { print, reportProblems, tell } from './terminal.js';
import { localTime, printJson, watched, workspaceCommand } from './workspace-options.js';

interface Options extends Omit<PublishRequest, 'limit'> {
  revisePeriods?: number;
  reviseYears?: number;
  reviseFrom?: string;
  json?: boolean;
}

const MOST_JOINS = 20;

const PUBLISH_HELP = `
A release never changes. Under a limit, older periods keep the figures last published, and the break
where they meet the run's is shown; see it first with --dry-run. Failed series are published as failed,
and the exit status is 1. Repeating the same command publishes nothing new.

Example:
  solstice publish -w retail.solstice --name 2024-05 --revise-years 3`;

export function addReleaseCommands(program: Command): void {
  workspaceCommand(program, 'publish', 'publish a run as a release that never changes')
    .option('--run <n>', 'the run (default: the latest finished)', positiveInteger)
    .option('--name <name>', "the release's name (default: its last period)", once)
    .addOption(
      new Option('--revise-periods <n>', 'only the last n published periods may change')
        .argParser(wholeNumber)
        .conflicts(['reviseYears', 'reviseFrom']),
    )
    .addOption(
      new Option('--revise-years <n>', "only the last n years' published periods may change")
        .argParser(wholeNumber)
        .conflicts('reviseFrom'),
    )
    .option('--revise-from <period>', 'only periods from this one, such as 2021-01, may change', once)
    .option('--exempt <series>', 'free this series from the limit; may be repeated', collect)
    .option('--strict', 'publish nothing if a series failed')
    .option('--allow-older', "publish a run that is older than the last release's")
    .option('--dry-run', 'show what would be published, and write nothing')
    .option('--json', 'print JSON')
    .addHelpText('after', PUBLISH_HELP)
    .action(publish);

  workspaceCommand(program, 'releases', "list a workspace's releases")
    .option('--json', 'print JSON')
    .action(async ({ workspace, json }: Options) => {
      const releases = await api.releases({ workspace });
      if (json) return printJson({ releases });
      const rows = releases.map(({ name, at, actor, run, series, failed, revises, limited }) => [
        ...[name, localTime(at), actor, run, series, failed, revises, limited],
      ]);
      print(
        figureTable(['Release', 'Published', 'By', 'Run', 'Series', 'Failed', 'Revises', 'Limited'], rows),
      );
    });
}

function limitOf({ revisePeriods, reviseYears, reviseFrom }: Options): Limit | undefined {
  if (revisePeriods !== undefined) return { periods: revisePeriods };
  if (reviseYears !== undefined) return { years: reviseYears };
  return reviseFrom === undefined ? undefined : { from: reviseFrom };
}

async function publish(options: Options): Promise<void> {
  const { workspace, run, name, exempt, strict, allowOlder, dryRun } = options;
  const request = { workspace, run, name, exempt, strict, allowOlder, dryRun, limit: limitOf(options) };
  const publication = await watched((observer) =>
    api.publish(request, { ...observer, onProgress: undefined }),
  );
  if (options.json) printJson(publication);
  else printJoins(publication);
  process.exitCode = reportProblems(publication.failed.map((one) => ({ ...one, status: 'failed' })));
  tell(closingWords(publication));
}

function printJoins({ limited }: Publication): void {
  const joins = limited
    .flatMap(({ name, joins }) => joins.map((join) => ({ name, ...join })))
    .sort(
      (a, b) => Math.abs(b.growth?.gap ?? Number.MAX_VALUE) - Math.abs(a.growth?.gap ?? Number.MAX_VALUE),
    );
  if (joins.length === 0) return;
  const rows = joins
    .slice(0, MOST_JOINS)
    .map(({ name, period, growth, change }) => [
      name,
      period,
      growth?.published,
      growth?.run,
      growth?.gap,
      change.gap,
    ]);
  print("Breaks in the adjusted series, where kept figures meet the run's:");
  print(
    figureTable(
      ['Series', 'Period', 'Growth published, %', 'In the run, %', 'Break, points', 'In units'],
      rows,
    ),
  );
  if (joins.length > MOST_JOINS) print(`These are the largest of ${joins.length}; --json gives all.`);
}

function closingWords({ status, name, run, series, failed, limited }: Publication): string {
  const opening = {
    published: `Published run ${run}`,
    existing: `Nothing was written: run ${run} is already published`,
    'dry-run': `Nothing was written: run ${run} would be published`,
  }[status];
  const failures = failed.length > 0 ? `, of which ${failed.length} failed and have no figures` : '';
  const limit = limited.length > 0 ? ` The limit holds back revisions of ${limited.length}.` : '';
  return `${opening} as "${name}", with ${series} series${failures}.${limit}`;
}
