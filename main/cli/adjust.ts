import type { Command } from 'commander';
import {
  type AdjustRequest,
  api,
  DEFAULT_PRESET,
  type DiagnosticSwitches,
  PRESETS,
  type ReadOptions,
  type Result,
  summarise,
} from '../api/index.js';
import { addReadOptions, collect, once, positiveInteger, readOptionsOf } from './options.js';
import { startProgress } from './progress.js';
import { formatTable, print, reportProblems, type TableColumn, tally, tell, warn } from './terminal.js';

type Options = Pick<AdjustRequest, 'spec' | 'series' | 'out' | 'sheet' | 'jobs'> &
  DiagnosticSwitches &
  ReadOptions;

const EXAMPLES = `
Examples:
  solstice adjust sales.csv --out adjusted.xlsx
  solstice adjust sales.csv --out sa.csv --sheet sa
  solstice adjust sales.csv --series Food --spec RSA3 --spectra --out food.json
  solstice adjust sales.spc`;

const COLUMNS: TableColumn[] = [
  ...['Series', 'Grade', 'From', 'To', 'Mode', 'ARIMA', 'Calendar'].map((heading) => ({ heading })),
  ...['Outliers', 'M7', 'Q'].map((heading) => ({ heading, alignRight: true })),
  { heading: 'Worst failed test' },
];

export function addAdjustCommand(program: Command): void {
  const presets = PRESETS.map(({ id }) => id).join(', ');
  const command = program
    .command('adjust')
    .description('seasonally adjust the series in a file')
    .argument(
      '<file>',
      'a CSV or text file with a column of periods and a column for each series, or an X-13 .spc with data',
    )
    .option(
      '--spec <spec>',
      `a .json or .spc file, or a preset: ${presets} (default: ${DEFAULT_PRESET})`,
      once,
    )
    .option('--series <name>', 'adjust only this series; may be repeated', collect)
    .option('--out <file>', 'write the results as .xlsx, .ods, .csv or .json, instead of a summary', once)
    .option(
      '--sheet <name>',
      'make the .csv one sheet of the workbook, such as sa, summary or forecasts',
      once,
    )
    .option('--jobs <n>', 'series to adjust at once (default: one a core)', positiveInteger)
    .optionsGroup('Further diagnostics:')
    .option('--details', "keep the method's intermediate tables")
    .option('--spectra', 'compute spectra and grade their peaks')
    .option('--out-of-sample', 'test the forecasts of the last year and a half')
    .option('--sliding-spans', 'compare adjustments of overlapping spans')
    .option('--history', 'compare first estimates with the latest');
  addReadOptions(command).addHelpText('after', EXAMPLES).action(adjust);
}

async function adjust(file: string, options: Options): Promise<void> {
  const { spec, series, out, sheet, jobs, details, spectra, outOfSample, slidingSpans, history } = options;
  const diagnostics = { details, spectra, outOfSample, slidingSpans, history };
  const request = { file, read: readOptionsOf(options), spec, series, diagnostics, out, sheet, jobs };
  const progress = await startProgress();
  const results = await api
    .adjust(request, { onWarning: warn, onProgress: progress.update })
    .finally(progress.stop);
  if (out === undefined) print(formatTable(COLUMNS, results.map(summaryRow)));
  process.exitCode = reportProblems(results);
  tell(
    tally(results.map((result) => (result.status === 'ok' ? result.quality.grade : undefined))) +
      (out === undefined ? '' : ` Wrote ${out}.`),
  );
}

function summaryRow(result: Result): string[] {
  if (result.status === 'failed') return [result.name, 'failed'];
  const { name, quality, periods, mode, model, diagnostics } = result;
  const { arima, calendar, failedTests } = summarise(result);
  const figures = [diagnostics.m7, diagnostics.q].map((value) =>
    typeof value === 'number' ? value.toFixed(2) : '',
  );
  const choices = [mode, arima, calendar, model && String(model.outliers.length)];
  const cells = [name, quality.grade, periods[0], periods.at(-1), ...choices, ...figures, failedTests[0]];
  return cells.map((cell) => cell || '-');
}
