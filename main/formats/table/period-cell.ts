import { monthNamed, plainLetters } from './month-names.js';

/**
 * What one cell says of its period. Much stays open until the whole column is seen (period-column.ts).
 * A year below 100 was written with two digits.
 */
export type Stamp =
  | { kind: 'year'; year: number }
  | { kind: 'month'; year: number; month: number }
  /** With a letter: 2010-Q1. T is a third of a year here, but a quarter in French and Spanish. */
  | { kind: 'lettered'; year: number; season: number; perYear: number | 'T' }
  /** A bare number, which may count months or quarters: 2010.2, 201002, 2/2010, 2010-II. */
  | { kind: 'numbered'; year: number; season: number; iso?: boolean; fraction?: number }
  /** A date with its fields as written; `order` is known where the spelling fixes it. */
  | { kind: 'date'; fields: [number, number, number]; order?: 'ymd'; lateInUtc: boolean }
  | { kind: 'week' };

const PER_YEAR: [letters: RegExp, perYear: number | 'T'][] = [
  [/^(q|qtr|quarter|quartal|k|kw?v?artaa?l|trim|trimestre)$/, 4],
  [/^t$/, 'T'],
  [/^(s|h|half|sem|semester|semestre|halbjahr|hj)$/, 2],
  [/^b$/, 6],
  [/^m$/, 12],
];
const ROMAN = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x', 'xi', 'xii'];

const PROVISIONAL = /(?:\s*\*+|\s*[([][pre][)\]]|(?<=\d)\s+[pre])$/;
const TIME = /(?:t|,?\s+)(\d{1,2}):(\d\d)(?::\d\d(?:[.,]\d+)?)?\s*(?:[ap]m)?\s*(z|utc|[+-]\d\d(?::?\d\d)?)?$/;
const FILLERS = /(?<=\d)(?:st|nd|rd|th|er|eme|e|º)(?![a-z\d])|\b(?:de|of)\b/g;

export function readStamp(cell: string): Stamp | undefined {
  if (cell.length > 40 || !/\d\d/.test(cell)) return undefined;
  const text = plainLetters(cell)
    .replace(/[‐-―−]/g, '-')
    .replace(PROVISIONAL, '');
  const time = TIME.exec(text);
  const day = time ? text.slice(0, time.index) : text;
  const stamp = /^\d+([.,]\d+)?$/.test(day) ? fromNumber(day) : fromWords(day);
  if (!time || !stamp) return stamp;
  if (stamp.kind !== 'date') return undefined;
  const [, hour, minute, zone] = time;
  return { ...stamp, lateInUtc: /^(z|utc|[+-][0:]+)$/.test(zone ?? '') && +hour >= 10 && minute !== '59' };
}

function isYear(digits: string): boolean {
  return /^[12]\d{3}$/.test(digits);
}

function date(fields: [number, number, number], order?: 'ymd'): Stamp {
  return { kind: 'date', fields, order, lateInUtc: false };
}

function numbered(year: string, season: number, iso = false): Stamp | undefined {
  return season >= 1 && season <= 12 ? { kind: 'numbered', year: +year, season, iso } : undefined;
}

/** 1990, 19901, 199001, 19900131, 1990.01, and R's 1990.25. */
function fromNumber(text: string): Stamp | undefined {
  const [whole, decimals] = text.split(/[.,]/);
  if (decimals && whole.length <= 2 && isYear(decimals) && text.includes('.'))
    return numbered(decimals, +whole);
  const [year, rest] = [whole.slice(0, 4), whole.slice(4)];
  if (!isYear(year)) return undefined;
  if (decimals) {
    const season = decimals.length <= 2 ? +decimals : NaN;
    return rest ? undefined : { kind: 'numbered', year: +year, season, fraction: Number(`0.${decimals}`) };
  }
  if (!rest) return { kind: 'year', year: +year };
  if (rest.length <= 2) return numbered(year, +rest);
  return rest.length === 4 ? date([+year, +rest.slice(0, 2), +rest.slice(2)], 'ymd') : undefined;
}

function fromWords(text: string): Stamp | undefined {
  if (!/^[a-z\d][a-z\dº\s.,:/'_-]*$/.test(text)) return undefined;
  const tokens: string[] = text.replace(FILLERS, ' ').match(/\d+|[a-z]+/g) ?? [];
  const numbers = tokens.filter((token) => /\d/.test(token));
  const words = tokens.filter((token) => !/\d/.test(token));
  if (numbers.some((digits) => digits.length > 2 && !isYear(digits))) return undefined;
  if (words.length === 0) return fromNumbers(numbers, text);
  if (words.length > 1) return undefined;
  if (numbers.length === 1) return fromYearAndWord(numbers[0], words[0]);
  return numbers.length === 2
    ? fromWordAndTwoNumbers(numbers, words[0], tokens.indexOf(words[0]))
    : undefined;
}

function fromNumbers(numbers: string[], text: string): Stamp | undefined {
  const [first, second, third] = numbers;
  if (numbers.length === 2 && isYear(first)) return numbered(first, +second, /^\d{4}-\d\d$/.test(text));
  if (numbers.length === 2 && isYear(second)) return numbered(second, +first);
  if (numbers.length !== 3 || isYear(second) || text.includes(':')) return undefined;
  return date([+first, +second, +third], isYear(first) ? 'ymd' : undefined);
}

function fromYearAndWord(year: string, word: string): Stamp | undefined {
  if (ROMAN.includes(word)) return isYear(year) ? numbered(year, ROMAN.indexOf(word) + 1) : undefined;
  const month = word.length >= 3 && year.length >= 2 ? monthNamed(word) : undefined;
  return month ? { kind: 'month', year: +year, month } : undefined;
}

/** 2010-Q1, Q1 2010, 1Q10, 15 Jan 2010, January 15, 2010. */
function fromWordAndTwoNumbers([first, second]: string[], word: string, place: number): Stamp | undefined {
  if (word === 'w') return isYear(first) ? { kind: 'week' } : undefined;
  const perYear = PER_YEAR.find(([letters]) => letters.test(word))?.[1];
  const shortYearFirst = perYear && !isYear(second) && place === 1 && first.length === 2;
  const [year, other] = isYear(first) || shortYearFirst ? [first, second] : [second, first];
  if (year.length < 2 || other.length > 2) return undefined;
  if (perYear) {
    const valid = +other >= 1 && +other <= (perYear === 'T' ? 4 : perYear);
    if (!valid) return undefined;
    return perYear === 12
      ? { kind: 'month', year: +year, month: +other }
      : { kind: 'lettered', year: +year, season: +other, perYear };
  }
  const month = word.length >= 3 ? monthNamed(word) : undefined;
  if (!month) return undefined;
  // 01-Jan-90 or 90-Jan-01: either number may be the year.
  return isYear(year) || place === 0 ? date([+year, month, +other], 'ymd') : date([+first, month, +second]);
}
