import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  api,
  type CompareRequest,
  type Horizon,
  type ModelsRequest,
  type Observer,
  type TriangleRequest,
  type WhyRequest,
} from '../api/index.js';
import { once, positiveInteger } from './options.js';
import {
  printComparison,
  printModels,
  printStatistics,
  printTriangles,
  printWhy,
} from './revision-tables.js';
import { reportProblems, tell } from './terminal.js';
import { addSelection, printJson, selectionOf, type SelectionOptions, watched } from './workspace-options.js';

type Options = CompareRequest &
  WhyRequest &
  TriangleRequest &
  ModelsRequest &
  SelectionOptions & { component?: string[]; measure?: string[]; horizon?: Horizon[]; json?: boolean };

const HELP = `
With no command, it compares the latest run with the last release, or else with the run before.

Examples:
  solstice revisions -w retail.solstice
  solstice revisions -w retail.solstice --from 2024-04 --to 7 --each-period --out revisions.xlsx
  solstice revisions why -w retail.solstice --series Bookstores --period 2024-03
  solstice revisions compare --help`;

const MEASURES_HELP = `
Measures:
  level   the figure itself
  change  its difference from the period before
  growth  its growth on the period before, in percent
  yearly  its growth on the year before, in percent`;

export function addRevisionCommands(program: Command): void {
  const group = program
    .command('revisions')
    .description('compare runs and releases, and tell why a figure changed')
    .addHelpText('after', HELP);
  const command = (name: string, description: string): Command =>
    addSelection(
      group
        .command(name, { isDefault: name === 'compare' })
        .description(description)
        .requiredOption('-w, --workspace <file>', 'the workspace', once),
    )
      .option('--out <file>', 'write an .xlsx, .ods or .csv file', once)
      .option('--json', 'print JSON');

  const compare = command('compare', "the size of each series' revisions between two runs or releases");
  addScope(addPair(compare), 'level, growth and yearly')
    .option('--each-period', "give every period's revision too")
    .action(reading(api.compareRevisions, printComparison));

  addScope(addPair(command('why', 'split a revision into its causes')), 'level and growth', 'sa or t')
    .option('--period <period>', 'the period to explain (default: the last that both have)', once)
    .option('--jobs <n>', 'series to explain at once (default: one a core)', positiveInteger)
    .action(async (options: Options) => {
      const { failed } = await show(options, api.explainRevisions, printWhy);
      process.exitCode = reportProblems(failed.map((one) => ({ ...one, status: 'failed' })));
    });

  addScope(addHistory(command('triangle', 'every estimate of each period, side by side')), 'level')
    .option('--differences', 'show each estimate less the one before')
    .action(reading(api.revisionTriangle, printTriangles));

  addScope(
    addHistory(command('statistics', 'first estimates against later ones, with a test for bias')),
    'growth',
  )
    .option(
      '--horizon <n>',
      'the estimate after n more periods, or "latest"; may be repeated (default: 1, a year and latest)',
      horizons,
    )
    .action(reading(api.revisionStatistics, printStatistics));

  addHistory(command('models', "the history of each series' model"), 'runs')
    .option('--all', 'every run or release, with its coefficients in JSON or a workbook')
    .action(reading(api.modelHistory, printModels));
}

function addPair(command: Command): Command {
  return command
    .option('--from <run|release>', "a run's number or a release's name (default: the one before)", once)
    .option('--to <run|release>', 'the later one (default: the latest run, as published if it is)', once);
}

function addHistory(command: Command, usual = 'releases, if there are two'): Command {
  return command
    .addOption(
      new Option('--over <what>', `what to follow (default: ${usual})`).choices(['releases', 'runs']),
    )
    .option('--last <n>', 'only the latest n of them', positiveInteger);
}

function addScope(command: Command, measures: string, components = 'sa, t, y, s, cal or i'): Command {
  const list = (text: string, earlier: string[] = []): string[] => [...earlier, ...text.split(',')];
  return command
    .option('--component <id>', `${components}; may be repeated (default: sa)`, list)
    .option('--measure <id>', `see below; may be repeated (default: ${measures})`, list)
    .option('--since <period>', 'the periods from this one on', once)
    .addHelpText('after', MEASURES_HELP);
}

function horizons(text: string, earlier: Horizon[] = []): Horizon[] {
  if (!/^([1-9]\d*|latest)$/.test(text)) throw new InvalidArgumentError('Give a whole number, or "latest".');
  return [...earlier, text === 'latest' ? text : Number(text)];
}

type Call<Answer> = (request: Options, observer: Observer) => Promise<Answer>;
type Print<Answer> = (answer: Answer, options: Options) => void;

/** The action of a command that only reads results. It shows no progress, which speaks of adjusting. */
function reading<Answer>(call: Call<Answer>, table: Print<Answer>): (options: Options) => Promise<void> {
  return async (options) => {
    await show(options, (request, observer) => call(request, { ...observer, onProgress: undefined }), table);
  };
}

async function show<Answer>(options: Options, call: Call<Answer>, table: Print<Answer>): Promise<Answer> {
  const { component: components, measure: measures, horizon: horizons } = options;
  const request = { ...options, ...selectionOf(options), components, measures, horizons };
  const answer = await watched((observer) => call(request, observer));
  if (options.json) printJson(answer);
  else if (options.out === undefined) table(answer, options);
  if (options.out !== undefined) tell(`Wrote ${options.out}.`);
  return answer;
}
