import { DECIMAL_MARKS, type DecimalMark } from '../dataset.js';
import { isAmbiguous, parseNumber } from './numbers.js';

type Votes = Record<DecimalMark, number>;

/**
 * The decimal mark of each column: what its own numbers show, or else what the other columns agree on.
 * It is undefined where a value depends on the mark and nothing shows it.
 */
export function decimalMarksOf(columns: string[][], usual?: DecimalMark): (DecimalMark | undefined)[] {
  const own = columns.map((cells) => winner(votesOf(cells)));
  const shown = new Set(own.filter((mark) => mark !== undefined));
  const hints = shown.size > 0 ? shown : new Set(columns.map(markAroundThousand).filter((mark) => mark));
  const [agreed] = hints.size === 1 ? hints : [];
  return columns.map((cells, k) => {
    const mark = own[k] ?? agreed;
    if (mark) return mark;
    const doubtful = cells.filter(isAmbiguous);
    if (doubtful.length === 0) return 'point';
    // The format's habit settles 1.234 in a comma-separated file, but not a quoted "1,234".
    const usualSign = usual === 'comma' ? ',' : '.';
    return hints.size === 0 && doubtful.every((cell) => cell.includes(usualSign)) ? usual : undefined;
  });
}

/** Counts the cells that are numbers under one mark only. */
function votesOf(cells: string[]): Votes {
  const votes = { point: 0, comma: 0 };
  for (const cell of cells) {
    if (!/[.,]/.test(cell)) continue;
    const marks = DECIMAL_MARKS.filter((mark) => !Number.isNaN(parseNumber(cell, mark)));
    if (marks.length === 1) votes[marks[0]]++;
  }
  return votes;
}

function winner({ point, comma }: Votes): DecimalMark | undefined {
  if (point + comma === 0) return undefined;
  return point >= comma ? 'point' : 'comma';
}

/** A series that steps from 987 to 1,012 has crossed a thousand, not fallen to one. */
function markAroundThousand(cells: string[]): DecimalMark | undefined {
  const above = cells.find(
    (cell, k) =>
      /^1[.,]\d{3}$/.test(cell) && [cells[k - 1], cells[k + 1]].some((near) => /^[5-9]\d\d$/.test(near)),
  );
  if (!above) return undefined;
  return above.includes(',') ? 'point' : 'comma';
}
