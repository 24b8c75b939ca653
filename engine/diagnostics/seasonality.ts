// Tests for seasonality in a series that should have none.
import { seasonalityTests } from '../methods/x11/seasonality-tests.js';
import { chiSquareTail, fTail } from '../numerics/distributions.js';
import { autocovariances, centred, dot } from '../numerics/statistics.js';
import { isNegligible, NO_VARIATION, type Outcome, TOO_SHORT } from './outcome.js';
import { differenced, type Signal } from './signal.js';

/**
 * Maravall's QS (2012): the Ljung-Box statistic of the first two seasonal lags, counting positive
 * autocorrelations only. The signal must be stationary about zero.
 */
export function qsTest({ values, size }: Signal, period: number): Outcome {
  const n = values.length;
  if (n <= period) return TOO_SHORT;
  if (isNegligible(values, size)) return NO_VARIATION;
  const squares = dot(values, values);
  let total = 0;
  for (const lag of [period, 2 * period]) {
    const correlation = dot(values.subarray(lag), values) / squares;
    if (correlation <= 0) break;
    total += correlation ** 2 / (n - lag);
  }
  const value = n * (n + 2) * total;
  return { value, pValue: chiSquareTail(value, 2) };
}

/** X-13's sign that one difference has left a trend, which would pass for seasonal autocorrelation. */
function isPersistent(x: Float64Array, period: number): boolean {
  const covariances = autocovariances(x, period);
  if (period > 4) return [1, 2, 3, 4, period].every((lag) => covariances[lag] > 0);
  return covariances.every((covariance) => covariance > 0.2 * covariances[0]);
}

/** QS of a series with a trend, differenced as X-13 does; `unitRoots` is the model's d + D. */
export function differencedQsTest({ values, size }: Signal, period: number, unitRoots: number): Outcome {
  let changes = centred(differenced(unitRoots >= 2 ? differenced(values) : values));
  if (unitRoots < 2 && isPersistent(changes, period)) changes = differenced(changes);
  return qsTest({ values: changes, size }, period);
}

function centredBySeason(x: Float64Array, period: number): Float64Array {
  const deviations = new Float64Array(x.length);
  for (let season = 0; season < period; season++) {
    let total = 0;
    for (let t = season; t < x.length; t += period) total += x[t];
    const centre = total / Math.ceil((x.length - season) / period);
    for (let t = season; t < x.length; t += period) deviations[t] = x[t] - centre;
  }
  return deviations;
}

/** The residuals of each value on the one before it and a mean for each of `seasons` seasons. */
function lagResiduals({ values, size }: Signal, seasons: number): Float64Array {
  const residuals = centredBySeason(values.subarray(1), seasons);
  const lagged = centredBySeason(values.subarray(0, -1), seasons);
  const slope = isNegligible(lagged, size) ? 0 : dot(residuals, lagged) / dot(lagged, lagged);
  for (let t = 0; t < residuals.length; t++) residuals[t] -= slope * lagged[t];
  return residuals;
}

/** Stands for an F that is infinite because nothing is left unexplained. */
const LARGEST_F = 1e12;

export function fTest(explained: number, explainedDf: number, residual: number, residualDf: number): Outcome {
  const value = Math.min(Math.max(explained, 0) / explainedDf / (residual / residualDf), LARGEST_F);
  return { value, pValue: fTail(value, explainedDf, residualDf) };
}

/** The F test of seasonal dummies, in a regression that also has a constant and the value before. */
export function seasonalFTest(signal: Signal, period: number): Outcome {
  const residualDf = signal.values.length - period - 2;
  if (residualDf < 1) return TOO_SHORT;
  const without = lagResiduals(signal, 1);
  if (isNegligible(without, signal.size)) return NO_VARIATION;
  const within = lagResiduals(signal, period);
  const residual = dot(within, within);
  return fTest(dot(without, without) - residual, period - 1, residual, residualDf);
}

export const COMBINED_TEST_YEARS = 3;

/**
 * X-11's combined test (Lothian and Morry 1978) of a signal that varies about zero and ends in
 * `lastSeason`. Its statistic is the F for stable seasonality.
 */
export function combinedTest({ values, size }: Signal, period: number, lastSeason: number): Outcome {
  if (values.length < COMBINED_TEST_YEARS * period) return TOO_SHORT;
  if (isNegligible(centred(values), size)) return NO_VARIATION;
  const firstSeason = (lastSeason + 1 + period - (values.length % period)) % period;
  const { stable, identifiable } = seasonalityTests(values, period, firstSeason, 0);
  return { ...stable, verdict: identifiable, note: `Identifiable seasonality: ${identifiable}.` };
}
