import { type Command, InvalidArgumentError } from 'commander';
import {
  type AggregateComparison,
  type AggregateListing,
  api,
  type DefineAggregatesRequest,
  InputError,
  listSome,
  type CompareAggregatesRequest,
  type WorkspaceRequest,
} from '../api/index.js';
import { collect, once } from './options.js';
import { formatTable, print, reportProblems, tell, warn } from './terminal.js';
import { addRunOrRelease, localTime, printJson, watched, workspaceCommand } from './workspace-options.js';

type Part = AggregateListing['parts'][number];
type Options = WorkspaceRequest & { json?: boolean };
type DefineOptions = Options &
  DefineAggregatesRequest & { add?: string[]; subtract?: string[]; weight?: Part[] };

const DEFINE_HELP = `
Approaches:
  direct      the total is adjusted like any series
  indirect    the total is the weighted sum of its adjusted parts
  reconciled  the total is adjusted directly, and its parts are moved to sum to it

Parts given replace all earlier ones; what is left out stays as it is. A file is CSV with the columns
aggregate, part, weight and approach, and a line for each part.

Examples:
  solstice aggregate define Balance -w trade.solstice --add Exports --subtract Imports --approach indirect
  solstice aggregate define Index -w prices.solstice --weight Food=0.4 --weight Fuel=0.6
  solstice aggregate define --file totals.csv -w retail.solstice`;

export function addAggregateCommands(program: Command): void {
  const parent = program
    .command('aggregate')
    .description('weighted sums of series, adjusted directly or through their parts');

  workspaceCommand(parent, 'define', 'add an aggregate, or a new version of one')
    .argument('[name]', "the aggregate's name")
    .option('--add <name>', 'a series or aggregate to add; may be repeated', collect)
    .option('--subtract <name>', 'one to subtract; may be repeated', collect)
    .option('--weight <name=weight>', 'one to add with a weight; may be repeated', collectWeighted)
    .option('--file <file>', 'define all the aggregates of a CSV file instead', once)
    .option('--approach <name>', 'direct (the default for a new aggregate), indirect or reconciled', once)
    .option('--spec <spec>', 'a preset, a stored spec, or a .json or .spc file', once)
    .option('--group <name>', 'the group to put it in', once)
    .option('--json', 'print JSON')
    .addHelpText('after', DEFINE_HELP)
    .action(define);

  workspaceCommand(parent, 'list', 'list the aggregates, or every version of one')
    .argument('[name]', 'the aggregate whose versions to show in full')
    .option('--json', 'print JSON')
    .action(async (name: string | undefined, { workspace, json }: Options) => {
      const aggregates = await api.aggregates({ workspace, name });
      if (json) printJson({ aggregates });
      else if (aggregates.length === 0)
        tell('There are no aggregates. Add one with "solstice aggregate define".');
      else print(listTable(aggregates, name === undefined ? 6 : Infinity));
    });

  workspaceCommand(parent, 'withdraw', 'leave aggregates out of later runs')
    .argument('<names...>', 'the aggregates')
    .action(async (aggregates: string[], { workspace }: Options) => {
      const names = await api.withdrawAggregates({ workspace, aggregates });
      tell(
        `Withdrew ${listSome(names.map((name) => `"${name}"`))}. Earlier runs and releases keep their figures.`,
      );
    });

  addRunOrRelease(workspaceCommand(parent, 'compare', 'compare the direct and indirect adjustments of a run'))
    .argument('[names...]', 'the aggregates (default: all)')
    .option('--out <file>', 'write .xlsx or .json, or the summary as .csv', once)
    .option('--json', 'print JSON, with both series and every test')
    .action(compare);
}

function collectWeighted(text: string, earlier: Part[] = []): Part[] {
  const [, name, weight] = /^(.+)=([+-]?[\d.]+(?:e[+-]?\d+)?)$/is.exec(text) ?? [];
  if (Number.isNaN(Number(weight)))
    throw new InvalidArgumentError('Write a name and a number, as in Food=0.25.');
  return [...earlier, { name, weight: Number(weight) }];
}

async function define(name: string | undefined, options: DefineOptions): Promise<void> {
  const { workspace, file, approach, spec, group, add = [], subtract = [], weight = [] } = options;
  const parts = [
    ...add.map((part) => ({ name: part, weight: 1 })),
    ...weight,
    ...subtract.map((part) => ({ name: part, weight: -1 })),
  ];
  if (file !== undefined && (name !== undefined || parts.length > 0)) {
    throw new InputError('Give a name and its parts, or --file, not both.');
  }
  const aggregates = name === undefined ? [] : [{ name, parts: parts.length > 0 ? parts : undefined }];
  const defined = await api.defineAggregates(
    { workspace, aggregates, file, approach, spec, group },
    { onWarning: warn },
  );
  reportProblems(defined.map((one) => ({ ...one, status: 'ok' })));
  if (options.json) return printJson({ aggregates: defined });
  print(
    table(
      ['Aggregate', 'Version', 'Approach', 'Parts', 'Definition'],
      [1, 3],
      defined.map((one) => [one.name, one.version, one.approach, one.parts, one.status].map(String)),
    ),
  );
}

async function compare(aggregates: string[], options: Options & CompareAggregatesRequest): Promise<void> {
  const { workspace, run, release, out } = options;
  const answer = await watched((observer) =>
    api.compareAggregates({ workspace, run, release, aggregates, out }, observer),
  );
  if (options.json) printJson(answer);
  else if (out === undefined) print(comparisonTables(answer.run, answer.aggregates));
  process.exitCode = reportProblems(answer.aggregates);
  if (out !== undefined) tell(`Wrote ${out}.`);
}

function table(headings: string[], numeric: number[], rows: string[][]): string {
  return formatTable(
    headings.map((heading, k) => ({ heading, alignRight: numeric.includes(k) })),
    rows,
  );
}

function listTable(aggregates: AggregateListing[], mostParts: number): string {
  return table(
    ['Aggregate', 'Version', 'Defined', 'By', 'Approach', 'Parts'],
    [1],
    aggregates.map(({ name, version, at, actor, approach, parts }) => [
      name,
      String(version),
      localTime(at),
      actor,
      approach ?? 'withdrawn',
      formula(parts, mostParts),
    ]),
  );
}

/** "A + 0.5 × B - C". */
function formula(parts: Part[], most: number): string {
  const terms = parts
    .slice(0, most)
    .map(
      ({ name, weight }) =>
        `${weight < 0 ? '-' : '+'} ${Math.abs(weight) === 1 ? '' : `${Math.abs(weight)} × `}${name}`,
    );
  return (
    terms.join(' ').replace(/^\+ /, '') + (parts.length > most ? ` and ${parts.length - most} more` : '')
  );
}

function comparisonTables(run: number, comparisons: AggregateComparison[]): string {
  const compared = comparisons.filter((one) => one.status === 'ok');
  const figure = (value: number): string => String(Number(value.toPrecision(4)));
  const gaps = compared.flatMap(({ name, level, percent, growth, oppositeSigns }) =>
    Object.entries({ level, 'level, %': percent, 'growth, points': growth }).flatMap(([measure, gap], k) => {
      if (!gap) return [];
      const statistics = [gap.mean, gap.rms, gap.largest].map((value) =>
        k === 0 ? figure(value) : value.toFixed(3),
      );
      return [
        [
          k === 0 ? name : '',
          measure,
          ...statistics,
          gap.at,
          k === 0 ? `${(100 * oppositeSigns).toFixed(1)}%` : '',
        ],
      ];
    }),
  );
  const seasonality = compared.flatMap((one) =>
    (['direct', 'indirect'] as const).map((side, k) => {
      const { grade, tests } = one[side].seasonality;
      const pValues = [
        'seasonalQsAdjusted',
        'seasonalFAdjusted',
        'seasonalQsIrregular',
        'seasonalFIrregular',
      ].map((wanted) => tests.find(({ id }) => id === wanted)?.pValue?.toFixed(3) ?? '-');
      return [k === 0 ? one.name : '', side, ...pValues, grade];
    }),
  );
  return [
    `Run ${run}: direct minus indirect`,
    table(['Aggregate', 'Measure', 'Mean', 'RMS', 'Largest', 'In', 'Opposite signs'], [2, 3, 4, 6], gaps),
    '\nResidual seasonality (p-values)',
    table(
      ['Aggregate', 'Adjustment', 'QS', 'F', 'QS irregular', 'F irregular', 'Grade'],
      [2, 3, 4, 5],
      seasonality,
    ),
  ].join('\n');
}
