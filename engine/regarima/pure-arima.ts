import { expandRatio } from '../numerics/polynomial.js';
import { type Arima, differencingOf } from './arima.js';
import { allParameters, type Convergence, type Estimate, estimate } from './estimate.js';

/** An ARIMA model of a series whose regression effects have been taken out. */
export interface PureFit extends Estimate {
  /** Of the differenced series; 0 if the model has none. */
  mean: number;
}

/** The trend that the model's differencing turns into the constant 1. */
export function meanRegressor(arima: Arima, length: number): Float64Array {
  return expandRatio(new Float64Array(length).fill(1), differencingOf(arima), length);
}

export function fitPureArima(
  y: Float64Array,
  start: Arima,
  hasMean: boolean,
  convergence: Convergence,
  free = allParameters(start),
): PureFit | undefined {
  const columns = hasMean ? [meanRegressor(start, y.length)] : [];
  const found = estimate({ y, columns }, start, free, convergence);
  if (!found || found.errors.length <= free.length + columns.length) return undefined;
  return { ...found, mean: found.beta[0] ?? 0 };
}
