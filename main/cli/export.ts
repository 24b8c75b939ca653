import { type Command, InvalidArgumentError } from 'commander';
import { api, DECIMAL_MARKS, type ExportRequest, OUTPUT_FORMATS, SEPARATORS } from '../api/index.js';
import { choice, once } from './options.js';
import { reportProblems, tell } from './terminal.js';
import {
  addRunOrRelease,
  addSelection,
  printJson,
  type SelectionOptions,
  watched,
  workspaceCommand,
} from './workspace-options.js';

type Options = ExportRequest & SelectionOptions & { json?: boolean };

const EXAMPLES = `
Without an option that chooses figures, the file holds the whole results, as from "solstice adjust".

Examples:
  solstice export -w office.solstice --out results.xlsx
  solstice export -w office.solstice --release 2024-05 --out sa.csv --components sa --layout wide
  solstice export -w office.solstice --out growth.ods --growth period --from 2023 --decimals 1
  solstice export -w office.solstice --out retail.sdmx.csv --components y,ycal,sa --forecasts`;

export function addExportCommand(program: Command): void {
  const command = workspaceCommand(program, 'export', 'write a run or release to a file')
    .requiredOption('--out <file>', 'the file: .xlsx, .ods, .csv, .json or .sdmx.csv', once)
    .addOption(choice('--format <name>', 'the format, whatever the name ends in', OUTPUT_FORMATS));
  addSelection(addRunOrRelease(command))
    .option('--json', 'print what was written as JSON')
    .optionsGroup('Choosing figures:')
    .option(
      '--components <list>',
      'with commas: y, sa, t, s, cal, i, ycal, se_sa and others (default: the first six; for growth y,sa,t)',
      (list, earlier: string[] = []) => [...earlier, ...list.split(',')],
    )
    .addOption(choice('--growth <on>', 'growth in percent on the period or year before', ['period', 'year']))
    .option('--difference', "with --growth: the change in the component's units instead")
    .addOption(
      choice('--layout <name>', 'a column a series (default for workbooks), or a row a series and period', [
        'wide',
        'long',
      ]),
    )
    .option('--forecasts', 'add the forecasts, marked as such')
    .option('--from <period>', 'the first period, such as 2020, 2020-Q2 or 2020-04', once)
    .option('--to <period>', 'the last period', once)
    .option('--decimals <n>', 'round to this many decimals', decimalCount)
    .optionsGroup('CSV and SDMX-CSV:')
    .option(
      '--separator <mark>',
      `${Object.keys(SEPARATORS).join(', ')} or a character (default: comma; semicolon with decimal commas)`,
      once,
    )
    .addOption(choice('--decimal-mark <mark>', 'the decimal mark', DECIMAL_MARKS))
    .option('--bom', 'start with a byte-order mark, by which Excel knows UTF-8')
    .option('--sheet <name>', 'make the .csv one sheet of the whole workbook, such as summary', once)
    .option('--dataflow <id>', 'the SDMX dataflow (default: "SOLSTICE:RESULTS(1.0)")', once)
    .addHelpText('after', EXAMPLES)
    .action(exportResults);
}

function decimalCount(text: string): number {
  if (!/^(\d|1[0-5])$/.test(text)) throw new InvalidArgumentError('Give a whole number from 0 to 15.');
  return Number(text);
}

async function exportResults({ group, json, ...request }: Options): Promise<void> {
  const report = await watched((observer) => api.export({ ...request, groups: group }, observer));
  const { out, run, release, series, failed } = report;
  if (json) printJson(report);
  process.exitCode = reportProblems(failed.map((failure) => ({ ...failure, status: 'failed' })));
  const source = release === null ? `run ${run}` : `release "${release}" (run ${run})`;
  tell(
    `Wrote ${series} series of ${source} to ${out}${failed.length > 0 ? `; ${failed.length} failed` : ''}.`,
  );
}
