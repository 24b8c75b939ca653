// The measures of table F2 that the M statistics rest on (Ladiray and Quenneville 2001, chapter 4).
import { centred, dot } from '../../numerics/statistics.js';
import type { Outcome } from './components.js';

/** Outliers and user regressors together, which X-11 calls the prior factors. */
function priorEffects({ algebra, effects }: Outcome): Float64Array {
  return algebra.combine(algebra.combine(effects.trend, effects.irregular), effects.removed);
}

/** F2.A: the mean size of the changes over `lag` periods. */
function meanChange({ algebra, isMeasured }: Outcome, x: Float64Array, lag: number): number {
  let total = 0;
  let count = 0;
  for (let t = 0; t + lag < x.length; t++) {
    if (!isMeasured[t]) continue;
    total += Math.abs(algebra.change(x[t], x[t + lag]));
    count++;
  }
  return total / count;
}

/** F2.B: the irregular's share in the variance of changes over `lag` periods, prior factors aside. */
export function irregularShareOfChange(outcome: Outcome, lag: number): number {
  const { algebra, effects, modifiedIrregular, trend, seasonal } = outcome;
  const size = (x: Float64Array): number => meanChange(outcome, x, lag) ** 2;
  const irregular = size(modifiedIrregular);
  const others = size(trend) + size(algebra.combine(seasonal, effects.seasonal)) + size(effects.calendar);
  return irregular / (irregular + others);
}

/** F2.F: the irregular's share in the variance about the trend's straight line, prior factors aside. */
export function irregularShareOfVariance(outcome: Outcome): number {
  const { algebra, isMeasured, trend, modifiedOriginal, modifiedIrregular } = outcome;
  // Values that have no log, such as the zeros of a pseudo-additive series, are left out.
  const additive = (x: Float64Array): Float64Array =>
    algebra.neutral ? x.filter((value, t) => isMeasured[t] && value > 0).map(Math.log) : x;
  const squares = (x: Float64Array): number => dot(x, x);

  const time = centred(trend.map((_, t) => t));
  const slope = dot(time, algebra.neutral ? trend.map(Math.log) : trend) / squares(time);
  const line = time.map((t) => (algebra.neutral ? Math.exp(slope * t) : slope * t));
  const total = squares(centred(additive(algebra.remove(modifiedOriginal, line))));
  const prior = squares(centred(additive(priorEffects(outcome))));
  return squares(additive(modifiedIrregular)) / Math.abs(total - prior);
}

/** F2.D: the number of runs of rises or of falls. No change continues a run. */
export function countRuns(x: Float64Array): number {
  let runs = 1;
  let direction = 0;
  for (let t = 1; t < x.length; t++) {
    const step = Math.sign(x[t] - x[t - 1]);
    if (step * direction < 0) runs++;
    direction = step || direction;
  }
  return runs;
}

/**
 * F2.E: the span, interpolated, from which the trend always changes more than the irregular: the
 * "months for cyclical dominance". It is infinite if the I/C ratio is above 1 and not falling at a year.
 */
export function cyclicalDominance(outcome: Outcome, period: number): number {
  const ratioAt = (lag: number): number =>
    meanChange(outcome, outcome.irregular, lag) / meanChange(outcome, outcome.trend, lag);
  let span = period;
  if (ratioAt(span) < 1) while (span > 1 && ratioAt(span - 1) < 1) span--;
  const ratio = ratioAt(span);
  if (span === 1) return Math.min(Math.max(1 + (ratio - 1) / (ratio - ratioAt(2)), 0.5), 1);
  const fall = ratioAt(span - 1) - ratio;
  return fall > 0 ? span + (ratio - 1) / fall : Infinity;
}
