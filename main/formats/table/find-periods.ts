import { InputError } from '../../../engine/errors.js';
import { quote } from '../messages.js';
import { cellAt, type Row, widthOf } from './grid.js';
import { isNumber } from './numbers.js';
import { readStamp, type Stamp } from './period-cell.js';

export const WIDE_LAYOUT = 'Give the periods one column, and each series a column of its own.';

interface Evidence {
  /** Cells that could be periods. */
  periods: number;
  /** Those of them that follow on from the one before. */
  steps: number;
  /** Those that could not be values, as 2010-04 could not but 2010 could. */
  unmistakable: number;
}

/** The column that holds the periods. Throws if there is none, or if they run along a row. */
export function findPeriodColumn(rows: Row[]): number {
  let best = { column: -1, score: 0, steps: 0 };
  for (let column = 0, width = widthOf(rows); column < width; column++) {
    const { periods, steps, unmistakable } = evidenceOf(rows.map((row) => cellAt(row, column)));
    if (periods >= rows.length / 2 && steps >= 0.8 * periods) return column;
    const plausible =
      unmistakable > 0 || (steps > 0 && periods >= rows.length / 4 && isOrdered(rows, column));
    const score = plausible ? steps + unmistakable : 0;
    if (score > best.score) best = { column, score, steps };
  }
  refusePeriodsAcross(rows, Math.min(best.steps, 12));
  if (best.column >= 0) return best.column;
  const sample = rows[Math.min(1, rows.length - 1)];
  throw new InputError(
    `No column holds periods; line ${sample.line} starts with ${quote(sample.cells[0])}. The file needs a ` +
      'column of periods such as 2020-04, 2020-Q2 or 30/04/2020 (not day numbers such as 43951), a row for ' +
      'each, and a column for each series. If it has them, name what separates the columns with --separator.',
  );
}

/** Throws if a row runs through periods, and through more than the `rivalSteps` of the best column. */
export function refusePeriodsAcross(rows: Row[], rivalSteps = 0): void {
  const across = rows.slice(0, 50).find(({ cells }) => {
    const { steps } = evidenceOf(cells);
    return steps > Math.max(2, rivalSteps) && steps + 1 >= 0.7 * cells.filter(Boolean).length;
  });
  if (across) throw new InputError(`The periods run across line ${across.line}. ${WIDE_LAYOUT}`);
}

function evidenceOf(cells: string[]): Evidence {
  const evidence = { periods: 0, steps: 0, unmistakable: 0 };
  let previous: { cell: string; year: number } | undefined;
  for (const cell of cells) {
    const stamp = readStamp(cell);
    if (!stamp) continue;
    const [year, unmistakable] = [yearOf(stamp), !isNumber(cell)];
    evidence.periods++;
    if (unmistakable) evidence.unmistakable++;
    if (previous && previous.cell !== cell && (unmistakable || Math.abs(year - previous.year) <= 1)) {
      evidence.steps++;
    }
    previous = { cell, year };
  }
  return evidence;
}

/** Whether the years in a column hardly ever jump, as values that merely look like years would. */
function isOrdered(rows: Row[], column: number): boolean {
  const years = rows.flatMap((row) => readStamp(cellAt(row, column)) ?? []).map(yearOf);
  return years.filter((year, k) => k > 0 && Math.abs(year - years[k - 1]) > 1).length <= years.length / 4;
}

function yearOf(stamp: Stamp): number {
  if (stamp.kind === 'date') return Math.max(...stamp.fields);
  return stamp.kind === 'week' ? NaN : stamp.year;
}
