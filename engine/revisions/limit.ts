import { InputError } from '../errors.js';
import type { Adjustment } from '../result.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { parsePeriod, type Period } from '../time/period.js';
import { figureAt, figuresOf, type Measure, orNull } from './figures.js';

/** Which published figures may change: those of the last periods or years, or those from a period on. */
export type Limit = { periods: number } | { years: number } | { from: string };

/** Where kept figures meet the run's. Published movements across it differ from the run's own. */
export interface Join {
  /** The first period after it. */
  period: string;
  /** The adjusted series' difference from the period before. */
  change: Break;
  /** Its growth in percent; null where there is none. */
  growth: Break | null;
}

export interface Break {
  published: number;
  run: number;
  /** What the limit adds: published less run. */
  gap: number;
}

export interface Limited {
  /** The very object that was given, if the limit changes nothing. */
  result: Adjustment;
  /** In how many periods a revision of the adjusted series, and of the raw data, is held back. */
  withheld: { sa: number; y: number };
  /** One after the kept periods, and one before them if the series now starts earlier. */
  joins: Join[];
}

/** Every published component of the closed periods is kept, so that they still recombine. */
export function limitRevisions(published: Adjustment, run: Adjustment, limit: Limit): Limited {
  const { frequency, periods } = run;
  const first = parsePeriod(periods[0], frequency);
  const offset = first - parsePeriod(published.periods[0], frequency);
  const start = Math.max(0, -offset);
  const end = Math.min(
    firstOpen(published, limit) - first,
    published.periods.length - offset,
    periods.length,
  );
  const isKept = (k: number): boolean => k >= start && k < end;
  const spliced = <Value>(old: Value[], now: Value[]): Value[] =>
    now.map((value, k) => (isKept(k) ? old[k + offset] : value));
  const count = (key: 'y' | 'sa' | 't' | 's' | 'cal'): number =>
    run[key].filter((value, k) => isKept(k) && value !== published[key][k + offset]).length;

  const withheld = { sa: count('sa'), y: count('y') };
  if (withheld.sa + withheld.y + count('t') + count('s') + count('cal') === 0)
    return { result: run, withheld, joins: [] };

  const result: Adjustment = {
    ...run,
    y: spliced(published.y, run.y),
    sa: spliced(published.sa, run.sa),
    t: spliced(published.t, run.t),
    saUnforced: run.saUnforced ?? run.sa,
  };
  const filled = spliced(withoutGaps(published), withoutGaps(run));
  if (run.filled || result.y.includes(null)) result.filled = filled;
  const neutral = ({ periods }: Adjustment): number[] => periods.map(() => (run.mode === 'additive' ? 0 : 1));
  if (published.mode === run.mode || [published, run].every(isProduct)) {
    for (const key of ['s', 'cal', 'i', 'removed', 'transitory'] as const) {
      if (published[key] || run[key])
        result[key] = spliced(published[key] ?? neutral(published), run[key] ?? neutral(run));
    }
  } else {
    const effects = periods.map((_, k) => (isKept(k) ? effectsAt(result, filled[k], k) : undefined));
    result.s = run.s.map((value, k) => effects[k]?.s ?? value);
    result.i = run.i.map((value, k) => effects[k]?.i ?? value);
  }
  const joins = [start, end].filter((k) => k > 0 && k < periods.length).map((k) => joinAt(result, run, k));
  return { result, withheld, joins: joins.filter(({ change }) => change.gap !== 0) };
}

function firstOpen({ frequency, periods }: Adjustment, limit: Limit): Period {
  if ('from' in limit) return parsePeriod(limit.from, frequency);
  const open = 'periods' in limit ? limit.periods : limit.years * PERIODS_PER_YEAR[frequency];
  return parsePeriod(periods[0], frequency) + periods.length - open;
}

function isProduct({ mode }: Adjustment): boolean {
  return mode === 'multiplicative' || mode === 'log-additive';
}

function withoutGaps({ y, filled }: Adjustment): number[] {
  return filled ?? (y as number[]);
}

/** Factors cannot stand beside amounts, so after a change of mode s and i follow from the kept y, sa and t. */
function effectsAt(result: Adjustment, y: number, k: number): { s: number; i: number } {
  const { mode, periods, removed } = result;
  const [sa, t, cal] = [result.sa[k], result.t[k], result.cal[k]];
  if (mode === 'additive') return { s: y - sa - cal - (removed?.[k] ?? 0), i: sa - t };
  const rest = y / (cal * (removed?.[k] ?? 1));
  if (t > 0 && mode === 'pseudo-additive') return { s: 1 + (rest - sa) / t, i: sa / t };
  if (t > 0 && sa > 0 && rest > 0) return { s: rest / sa, i: sa / t };
  throw new InputError(
    `A figure published for ${periods[k]} is zero or less, which its new ${mode} decomposition cannot hold.`,
  );
}

function joinAt(result: Adjustment, run: Adjustment, k: number): Join {
  const breakIn = (measure: Measure): Break => {
    const [published, own] = [result, run].map((adjustment) => {
      const figures = figuresOf(adjustment, { component: 'sa', measure });
      return figureAt(figures, figures.first + k);
    });
    return { published, run: own, gap: published - own };
  };
  const growth = breakIn('growth');
  return {
    period: run.periods[k],
    change: breakIn('change'),
    growth: orNull(growth.gap) === null ? null : growth,
  };
}
