import type { Command } from 'commander';
import { api, type ScreenedValue } from '../api/index.js';
import type { ListOptions } from './listing.js';
import { positiveInteger } from './options.js';
import { formatTable, print, tell } from './terminal.js';
import {
  addSelection,
  printJson,
  selectionOf,
  type SelectionOptions,
  workspaceCommand,
} from './workspace-options.js';

type Options = ListOptions & SelectionOptions & { run?: number; all?: boolean };

const HELP = `
A value is unusual beyond 3 standard errors of its forecast, and extreme beyond 5.
Screen after an import or refresh, and before the next run.`;

export function addScreenCommand(program: Command): void {
  addSelection(workspaceCommand(program, 'screen', "compare the newest values with the last run's forecasts"))
    .option('--run <n>', 'use the forecasts of this earlier run', positiveInteger)
    .option('--all', 'list the values that look right too')
    .option('--json', 'print every value as JSON')
    .addHelpText('after', HELP)
    .action(screen);
}

async function screen(options: Options): Promise<void> {
  const report = await api.screen({
    workspace: options.workspace,
    run: options.run,
    ...selectionOf(options),
  });
  const { run, values, suspects } = report;
  const shown = options.all ? values : suspects;
  if (options.json) printJson(report);
  else if (shown.length > 0) print(screenedTable(shown));
  const counts = ['extreme', 'unusual', 'missing', 'unchecked', 'ok']
    .map((wanted) => ({ wanted, count: values.filter(({ verdict }) => verdict === wanted).length }))
    .flatMap(({ wanted, count }) => (count > 0 ? `${count} ${wanted}` : []));
  tell(
    values.length === 0
      ? `No series has a value newer than run ${run}.`
      : `Values newer than run ${run}: ${counts.join(', ')}.`,
  );
}

export function screenedTable(values: ScreenedValue[]): string {
  const columns = [
    ...['Series', 'Period', 'Verdict'].map((heading) => ({ heading })),
    ...['Value', 'Forecast', 'Lower', 'Upper', 'Std errors'].map((heading) => ({
      heading,
      alignRight: true,
    })),
  ];
  const rounded = (value: number | null): string =>
    value === null ? '-' : String(Number(value.toPrecision(6)));
  return formatTable(
    columns,
    values.map(({ name, period, verdict, value, forecast, lower, upper, standardisedError }) => [
      ...[name, period, verdict, String(value ?? '-')],
      ...[forecast, lower, upper].map(rounded),
      standardisedError?.toFixed(1) ?? '-',
    ]),
  );
}
