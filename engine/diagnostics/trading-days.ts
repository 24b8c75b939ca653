import { tradingDayRegressors } from '../calendar/trading-days.js';
import { ColumnQr } from '../numerics/least-squares.js';
import { centred, dot } from '../numerics/statistics.js';
import { subtractEffects } from '../regarima/estimate.js';
import type { Timeline } from '../time/timeline.js';
import { isNegligible, NO_VARIATION, type Outcome, TOO_SHORT } from './outcome.js';
import { fTest } from './seasonality.js';
import type { Signal } from './signal.js';

/** Fewer months cannot tell six effects, a constant and an MA coefficient from noise. */
const LEAST_MONTHS = 24;
/** Golden sections that narrow θ to 0.001. */
const SECTIONS = 16;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Turns of estimating θ and then the effects. */
const ROUNDS = 2;

/** The six contrasts of a weekday with Sunday. */
export function weekdayContrasts(timeline: Timeline): Float64Array[] {
  return tradingDayRegressors(timeline, { type: 'td7' }, undefined, undefined).map(({ values }) => values);
}

/**
 * The standardised innovations of x = (1 - θB)a, written to `out`; returns the log determinant of the
 * covariance matrix (Brockwell and Davis 1991, section 5.2).
 */
function whiten(x: Float64Array, theta: number, out: Float64Array): number {
  let variance = Infinity;
  let innovation = 0;
  let determinant = 1;
  for (let t = 0; t < x.length; t++) {
    const gain = theta / variance;
    innovation = x[t] + gain * innovation;
    variance = 1 + theta * (theta - gain);
    determinant *= variance;
    out[t] = innovation / Math.sqrt(variance);
  }
  return Math.log(determinant);
}

function likeliestTheta(errors: Float64Array): number {
  const scratch = new Float64Array(errors.length);
  const deviance = (theta: number): number =>
    whiten(errors, theta, scratch) + errors.length * Math.log(dot(scratch, scratch));
  // The bracket's ends, named by their distance from the best point so far.
  let [far, near] = [-1, 1];
  let best = far + GOLDEN * (near - far);
  let least = deviance(best);
  for (let section = 0; section < SECTIONS; section++) {
    const trial = near + far - best;
    const value = deviance(trial);
    if (value < least) [near, best, least] = [best, trial, value];
    else [far, near] = [near, trial];
  }
  return best;
}

/**
 * The F test of contrasts in a regression with a constant and MA(1) errors. Ordinary least squares would
 * cry wolf, since the noise of changes and of irregulars is strongest near the trading-day frequency.
 */
export function tradingDayFTest({ values, size }: Signal, contrasts: Float64Array[]): Outcome {
  const n = values.length;
  if (n < LEAST_MONTHS) return TOO_SHORT;
  const errors = centred(values);
  if (isNegligible(errors, size)) return NO_VARIATION;
  const columns = [new Float64Array(n).fill(1), ...contrasts];
  for (let round = 1; ; round++) {
    const theta = likeliestTheta(errors);
    const whitened = (x: Float64Array): Float64Array => {
      const out = new Float64Array(n);
      whiten(x, theta, out);
      return out;
    };
    const qr = new ColumnQr();
    const kept = columns.filter((column) => qr.add(whitened(column)));
    const residuals = whitened(values);
    const explained = qr.basis
      .slice(1)
      .reduce((total, direction) => total + dot(direction, residuals) ** 2, 0);
    const beta = qr.solve(residuals);
    if (round === ROUNDS)
      return fTest(explained, kept.length - 1, dot(residuals, residuals), n - kept.length);
    errors.set(subtractEffects(values, kept, beta));
  }
}
