import type { Range } from '../../time/timeline.js';
import { meanAbsoluteChange } from './algebra.js';
import { type Frame, trimmed, within, withoutForecasts } from './frame.js';
import { hendersonAverage, type HendersonFilter, hendersonWeights } from './henderson.js';
import { centredAverage, symmetricAverage } from './moving-average.js';

/** What X-13 reports for a ratio whose denominator vanishes. */
const UNBOUNDED_RATIO = 999;

/** The lengths for a smooth, an ordinary and a noisy series. X-13 defines those for 4 and 12 periods. */
function hendersonLengths(period: number): [short: number, usual: number, long: number] {
  if (period === 12) return [9, 13, 23];
  return period === 6 ? [5, 7, 11] : [5, 5, 7];
}

/** The mean change of the irregular over that of a trial trend, without the ends or the forecasts. */
export function icRatio(frame: Frame, adjusted: Float64Array): number {
  const { algebra, period, whole } = frame;
  const [, length] = hendersonLengths(period);
  const trend = symmetricAverage(adjusted, hendersonWeights(length), whole);
  const inner = trimmed(withoutForecasts(frame), length >> 1);
  const trendChange = meanAbsoluteChange(within(trend, inner), 1, algebra);
  const irregularChange = meanAbsoluteChange(within(algebra.remove(adjusted, trend), inner), 1, algebra);
  const ratio = irregularChange / trendChange;
  return Number.isFinite(ratio) ? ratio : UNBOUNDED_RATIO;
}

/** The noisier the series, the longer the filter. The first pass, with its extremes, never takes the longest. */
export function chooseHenderson(period: number, ratio: number, isFirstPass: boolean): number {
  const [short, usual, long] = hendersonLengths(period);
  const monthlyRatio = (ratio * 12) / period;
  if (monthlyRatio < 1) return short;
  return monthlyRatio < 3.5 || isFirstPass ? usual : long;
}

/** The I/C ratio that goes with a length when the analyst fixes it. */
export function usualEndRatio(period: number, length: number): number {
  if (period < 6) return length <= 7 ? 0.001 : 4.5;
  if (length <= period - 3 + (period === 6 ? 2 : 0)) return 1;
  return length <= period + 1 ? 3.5 : 4.5;
}

/**
 * The I/C ratio behind the end weights of a length chosen pass by pass. X-13 changes it only on
 * leaving the usual length, so the usual filter inherits the ends of the pass before.
 */
export function inheritedEndRatio(period: number, length: number, before: number | undefined): number {
  const [, usual] = hendersonLengths(period);
  return length === usual && before !== undefined ? before : usualEndRatio(period, length);
}

export function hendersonTrend(x: Float64Array, filter: HendersonFilter): Float64Array {
  if (filter.length !== 7) return hendersonAverage(x, filter);
  // X-13 gives the 7-term filter no end weights of its own: it finishes with the 5-term filter.
  const trend = hendersonAverage(x, { length: 5, endRatio: 0.001 });
  const inner = trimmed({ start: 0, end: x.length }, 3);
  trend.set(within(hendersonAverage(x, filter), inner), inner.start);
  return trend;
}

/**
 * Replaces each value that cannot be a divisor with the mean of its nearest positive neighbours. As in
 * X-13, an observation takes no neighbour from the forecasts or backcasts.
 */
export function keepPositive(trend: Float64Array, observed: Range): boolean {
  let replaced = false;
  for (let t = 0; t < trend.length; t++) {
    if (trend[t] > 0) continue;
    const after = trend.subarray(t + 1, observed.end).find((value) => value > 0);
    const before = t > observed.start ? trend[t - 1] : after;
    trend[t] = ((before ?? NaN) + (after ?? before ?? NaN)) / 2;
    replaced = true;
  }
  return replaced;
}

/** X-13's Henderson filter would let most of the pattern through at the periods that it does not cover. */
function seasonalLevel({ period, whole }: Frame, seasonal: Float64Array): Float64Array {
  if (period === 4 || period === 12)
    return hendersonTrend(seasonal, { length: 2 * period - 1, endRatio: 4.5 });
  const level = centredAverage(seasonal, period, whole);
  const { start, end } = trimmed(whole, period >> 1);
  return level.fill(level[start], 0, start).fill(level[end - 1], end);
}

/**
 * The exponential of a trend of logs is a geometric mean, and so too low. The correction of Thomson
 * and Ozaki (2002) multiplies it by the means of the lognormal irregular and of the seasonal factors.
 */
export function trendBias(frame: Frame, seasonal: Float64Array, logIrregular: Float64Array): Float64Array {
  let squares = 0;
  for (const value of logIrregular) squares += value * value;
  const irregularMean = Math.exp(squares / (2 * logIrregular.length));
  return seasonalLevel(frame, seasonal).map((mean) => mean * irregularMean);
}
