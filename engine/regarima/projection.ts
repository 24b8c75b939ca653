import { dot } from '../numerics/statistics.js';
import type { Range } from '../time/timeline.js';
import { forecaster, innovationVariances } from './forecast.js';
import type { Fit } from './modeller.js';
import { within } from './sample.js';

/** Oldest first. */
export interface Projected {
  values: Float64Array;
  se: Float64Array;
}

/**
 * Carries the regression errors in `known` over the adjoining `target`, before or after it. The
 * standard errors count future innovations and the error in β, not that in the ARMA coefficients.
 */
export function projectErrors(fit: Fit, errors: Float64Array, known: Range, target: Range): Projected {
  const horizon = target.end - target.start;
  if (horizon === 0) return { values: new Float64Array(), se: new Float64Array() };
  // An ARIMA process has the same model in reverse time.
  const oriented = (x: Float64Array): Float64Array => (target.start < known.start ? x.slice().reverse() : x);
  const forecast = forecaster(fit.arima, known.end - known.start, horizon);
  const project = (x: Float64Array): Float64Array => oriented(forecast(oriented(within(known, x))));

  const unforeseen = fit.effects
    .filter(({ se }) => se !== null)
    .map(({ regressor: { values } }) => project(values).map((value, h) => values[target.start + h] - value));
  const inverseTriangle = fit.qr.inverseTriangle();
  const se = oriented(innovationVariances(fit.arima, horizon)).map((variance, h) => {
    const row = Float64Array.from(unforeseen, (column) => column[h]);
    const total = inverseTriangle.reduce((sum, column) => sum + dot(row, column) ** 2, variance);
    return Math.sqrt(fit.variance * total);
  });
  return { values: project(errors), se };
}
