import type { Command } from 'commander';
import { api, type Failure, type InspectedSeries, jsonEnvelope, type ReadOptions } from '../api/index.js';
import { addReadOptions, readOptionsOf } from './options.js';
import { formatTable, print, printableJson, reportProblems, type TableColumn, warn } from './terminal.js';

const COLUMNS: TableColumn[] = [
  ...['Series', 'Frequency', 'From', 'To'].map((heading) => ({ heading })),
  ...['Periods', 'Missing', 'First', 'Last'].map((heading) => ({ heading, alignRight: true })),
];

export function addInspectCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('show what a file is read as')
    .argument('<file>', 'a data file, or an X-13 .spc with data')
    .option('--json', 'print every period and value as JSON');
  addReadOptions(command).action(inspect);
}

async function inspect(file: string, options: ReadOptions & { json?: boolean }): Promise<void> {
  const series = await api.inspect({ file, read: readOptionsOf(options) }, { onWarning: warn });
  if (options.json) for (const piece of jsonEnvelope(series)) process.stdout.write(printableJson(piece));
  else print(formatTable(COLUMNS, series.map(row)));
  process.exitCode = reportProblems(series);
}

function row(series: InspectedSeries | Failure): string[] {
  if (series.status === 'failed') return [series.name, 'unreadable'];
  const { name, frequency, periods, y } = series;
  const missing = y.filter((value) => value === null).length;
  return [name, frequency, periods[0], periods.at(-1), y.length, missing, y[0], y.at(-1)].map(String);
}
