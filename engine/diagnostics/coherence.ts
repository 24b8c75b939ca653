// Does the adjustment agree with the series it came from?
import { algebraOf } from '../methods/x11/algebra.js';
import { sum } from '../numerics/statistics.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { seasonOf, yearOf } from '../time/period.js';
import { labelAt } from '../time/timeline.js';
import { cannotRun, type Outcome, rootMeanSquare } from './outcome.js';
import type { Subject } from './subject.js';

/** Gaps below this share of the series' size are rounding error, with no place worth naming. */
const ROUNDING = 1e-10;

/** The series without the effects that belong to no component. */
function adjustable({ final: { y, removed }, mode }: Subject): Float64Array {
  return removed ? algebraOf(mode).remove(y, removed) : y;
}

/** The largest gap relative to the size of y, and where it lies. */
function largestGap(gaps: Float64Array, y: Float64Array, noteOn: (position: number) => string): Outcome {
  let worst = 0;
  for (let k = 0; k < gaps.length; k++) {
    if (!Number.isFinite(gaps[k])) return { value: Number.MAX_VALUE, pValue: null, note: noteOn(k) };
    if (Math.abs(gaps[k]) > Math.abs(gaps[worst])) worst = k;
  }
  const value = Math.abs(gaps[worst]) / (rootMeanSquare(y) || 1);
  return { value, pValue: null, ...(value > ROUNDING && { note: noteOn(worst) }) };
}

/** The components must recombine to the adjusted series, and to the series itself. */
export function definitionTest(subject: Subject): Outcome {
  const { mode, timeline } = subject;
  const { sa, t, s, cal, i } = subject.final;
  const { combine } = algebraOf(mode);
  const y = adjustable(subject);
  const adjusted = combine(t, i);
  const seasonal =
    mode === 'pseudo-additive' ? t.map((trend, k) => trend * (s[k] + i[k] - 1)) : combine(adjusted, s);
  const whole = combine(seasonal, cal);
  const gaps = y.map((value, k) => Math.max(Math.abs(value - whole[k]), Math.abs(sa[k] - adjusted[k])));
  return largestGap(gaps, y, (position) => `The largest gap is in ${labelAt(timeline, position)}.`);
}

/** The largest gap between the yearly means of the raw and adjusted series, over complete calendar years. */
export function annualTotalsTest(subject: Subject): Outcome {
  const { frequency, first, length } = subject.timeline;
  const period = PERIODS_PER_YEAR[frequency];
  const start = (period - seasonOf(first, frequency)) % period;
  const years = Math.floor((length - start) / period);
  if (years < 1) return cannotRun('The series covers no complete calendar year.');
  const y = adjustable(subject);
  const totalOf = (x: Float64Array, year: number): number =>
    sum(x.subarray(start + year * period, start + (year + 1) * period));
  const { sa } = subject.final;
  const gaps = new Float64Array(years).map((_, year) => (totalOf(sa, year) - totalOf(y, year)) / period);
  return largestGap(gaps, y, (year) => {
    const [adjusted, raw] = [sa, y].map((x) => Number(totalOf(x, year).toPrecision(7)));
    const name = yearOf(first + start, frequency) + year;
    return `The largest gap is in ${name}: the adjusted series sums to ${adjusted}, the raw to ${raw}.`;
  });
}
