// What an import or refresh did, in a screenful however many series there are.
import {
  type Changes,
  type IntakeReport,
  listSome,
  type SeriesChange,
  type SourceReport,
} from '../api/index.js';
import { screenedTable } from './screen.js';
import { formatTable, print, printable, reportProblems, tell } from './terminal.js';
import { printJson } from './workspace-options.js';

const MOST_ROWS = 10;

type Periods = NonNullable<Changes['added']>;
type Revised = NonNullable<Changes['revised']>;

export function showIntake(report: IntakeReport, json?: boolean): void {
  if (json) printJson(report);
  else {
    for (const source of report.sources) showSource(source);
    for (const regressor of report.regressors)
      print(printable(`Regressor "${regressor.name}": ${describeChanges(regressor) || 'same values'}.`));
    showSuspects(report.suspects);
  }
  process.exitCode = reportProblems(
    report.sources
      .flatMap(({ series }) => series)
      .map(({ name, error, warnings }) =>
        error === undefined ? { name, status: 'ok', warnings } : { name, status: 'failed', error },
      ),
  );
  if (!report.changed) tell('Nothing has changed, so nothing was stored.');
}

/** "1 added (2024-05), 2 revised (2024-03 to 2024-04)". */
export function describeChanges({ added, revised, removed, previousFrequency }: Changes): string {
  if (previousFrequency) return `no longer ${previousFrequency}`;
  return Object.entries({ added, revised, removed })
    .flatMap(([what, periods]) => (periods ? `${periods.count} ${what} (${spanOf([periods])})` : []))
    .join(', ');
}

function showSource({ source, series, ignored }: SourceReport): void {
  const counts = [...groupBy(series, ({ status }) => status)].map(
    ([status, some]) => `${some.length} ${status}`,
  );
  const withStatus = (wanted: SeriesChange['status']): SeriesChange[] =>
    series.filter(({ status }) => status === wanted);
  const values = (what: 'added' | 'revised' | 'removed'): string | undefined => {
    const all = series.flatMap((one) => one[what] ?? []);
    const count = all.reduce((sum, periods) => sum + periods.count, 0);
    return count > 0 ? `${count} in ${all.length} series, ${spanOf(all)}` : undefined;
  };
  const lines = [
    ['New series', namesOf(withStatus('new'))],
    ['Returned', namesOf(withStatus('returned'))],
    ['Vanished', namesOf(withStatus('vanished'))],
    ['New values', values('added')],
    ['Revised values', values('revised')],
    ['Removed values', values('removed')],
    ['Other frequency', namesOf(series.filter(({ previousFrequency }) => previousFrequency))],
    ...[...groupBy(series, ({ previousSource }) => previousSource)].map(([former, some]) => [
      'Source changed',
      former && `${some.length} series, until now read from ${former}`,
    ]),
    [
      'Left alone',
      ignored.length > 0 && `${ignored.length} series that this file is no longer the source of`,
    ],
  ] as const;
  print(printable(`${source}: ${series.length} series (${counts.join(', ')})`));
  for (const [label, text] of lines) if (text) print(printable(`  ${`${label}:`.padEnd(17)}${text}`));
  showLargestRevisions(series.flatMap(({ name, revised }) => (revised ? { name, ...revised } : [])));
}

function showLargestRevisions(revised: ({ name: string } & Revised)[]): void {
  if (revised.length === 0) return;
  const share = ({ largest: { before, after } }: Revised): number => (after - before) / Math.abs(before);
  const rows = revised
    .sort((a, b) => Math.abs(share(b)) - Math.abs(share(a)) || 0)
    .slice(0, MOST_ROWS)
    .map((one) => {
      const { period, before, after } = one.largest;
      const percent = before === 0 ? '-' : `${after > before ? '+' : ''}${(100 * share(one)).toFixed(2)}%`;
      return [one.name, one.count, one.from, period, before, after, percent].map(String);
    });
  const columns = ['Series', 'Revised', 'From', 'Largest in', 'Was', 'Is', 'Change'].map((heading) => ({
    heading,
    alignRight: !['Series', 'From', 'Largest in'].includes(heading),
  }));
  print('');
  printExcerpt(formatTable(columns, rows), revised.length, '--json');
}

function showSuspects(suspects: IntakeReport['suspects']): void {
  if (suspects.length === 0) return;
  print(`\nSuspect against the last run's forecasts: ${suspects.length} of the new values`);
  printExcerpt(screenedTable(suspects.slice(0, MOST_ROWS)), suspects.length, '"solstice screen"');
}

function printExcerpt(table: string, rows: number, fuller: string): void {
  const more = rows > MOST_ROWS ? `\nand ${rows - MOST_ROWS} more, which ${fuller} lists` : '';
  print((table + more).replace(/^/gm, '  '));
}

function namesOf(series: SeriesChange[]): string {
  return listSome(series.map(({ name }) => `"${name}"`));
}

/** Labels of one frequency sort as text. */
function spanOf(all: Periods[]): string {
  const labels = all.flatMap(({ from, to }) => [from, to]).sort();
  return [...new Set([labels[0], labels.at(-1)])].join(' to ');
}

function groupBy<Key>(series: SeriesChange[], keyOf: (one: SeriesChange) => Key): Map<Key, SeriesChange[]> {
  const keys = new Set(series.map(keyOf));
  return new Map([...keys].map((key) => [key, series.filter((one) => keyOf(one) === key)]));
}
