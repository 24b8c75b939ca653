import { listSome } from '../api/index.js';

export const EXIT = {
  done: 0,
  someFailed: 1,
  badInput: 2,
  gateFailed: 3,
  internalFault: 70,
  cancelled: 130,
} as const;

const MOST_NAMES = 12;

export interface TableColumn {
  heading: string;
  alignRight?: boolean;
}

/** Text from a file may hold escape sequences or direction marks that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** JSON escapes the first 32 control characters, but not the rest. */
export function printableJson(json: string): string {
  return json.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** Messages go to standard error, so that standard output holds results alone. */
export function tell(message: string): void {
  process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
}

export function warn(warning: string): void {
  tell(`warning: ${warning}`);
}

/** A row with fewer cells than columns lets its last cell run on. */
export function formatTable(columns: TableColumn[], body: string[][]): string {
  const rows = [columns.map(({ heading }) => heading), ...body].map((row) => row.map(printable));
  const runsOn = (row: string[], k: number): boolean => row.length < columns.length && k === row.length - 1;
  const widths = columns.map((_, k) =>
    rows.reduce((widest, row) => Math.max(widest, runsOn(row, k) ? 0 : (row[k]?.length ?? 0)), 0),
  );
  const pad = (cell: string, k: number): string =>
    columns[k].alignRight ? cell.padStart(widths[k]) : cell.padEnd(widths[k]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}

type Outcome = { name: string } & (
  { status: 'ok'; warnings: string[] } | { status: 'failed'; error: string }
);

/** Reports the warnings and failures of single series, and returns the exit status that they call for. */
export function reportProblems(series: Outcome[]): number {
  const warnings = series.flatMap((one) =>
    one.status === 'ok' ? one.warnings.map((text) => ({ name: one.name, text })) : [],
  );
  const errors = series
    .filter((one) => one.status === 'failed')
    .map(({ name, error }) => ({ name, text: error.replace(`Series "${name}": `, '') }));
  for (const line of grouped(warnings)) warn(line);
  for (const line of grouped(errors)) tell(`error: ${line}`);
  return errors.length > 0 ? EXIT.someFailed : EXIT.done;
}

/** Each message once, after the names of the series that share it. */
function grouped(messages: { name: string; text: string }[]): string[] {
  const namesByText = new Map<string, string[]>();
  for (const { name, text } of messages) {
    if (!namesByText.has(text)) namesByText.set(text, []);
    namesByText.get(text)!.push(`"${name}"`);
  }
  return [...namesByText].map(([text, names]) => `Series ${listSome(names, MOST_NAMES)}: ${text}`);
}

/** "Adjusted 61 of 62 series (50 Good, 11 Uncertain); 1 failed." A failure has no grade. */
export function tally(results: (string | undefined)[]): string {
  const grades = results.filter((grade) => grade !== undefined);
  const counts = ['Good', 'Uncertain', 'Bad', 'Severe', 'Error', 'Undefined']
    .map((grade) => ({ grade, count: grades.filter((other) => other === grade).length }))
    .filter(({ count }) => count > 0)
    .map(({ grade, count }) => `${count} ${grade}`);
  const graded = counts.length > 0 ? ` (${counts.join(', ')})` : '';
  const failed = results.length - grades.length;
  if (failed === 0) return `Adjusted ${grades.length} series${graded}.`;
  return `Adjusted ${grades.length} of ${results.length} series${graded}; ${failed} failed.`;
}
