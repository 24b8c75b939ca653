import { applyPolynomial, expandRatio, multiply } from '../numerics/polynomial.js';
import { type Arima, arPolynomial, differencingOf, maPolynomial } from './arima.js';
import { ArmaFilter } from './arma-filter.js';
import { armaAutocovariances } from './autocovariance.js';

export type Forecaster = (past: Float64Array) => Float64Array;

/**
 * Forecasts of any series of this length that follows the model with mean zero. As in X-13, they are
 * exact for the MA side, and take the first values as given for the AR side.
 */
export function forecaster(arima: Arima, length: number, horizon: number): Forecaster {
  const ar = multiply(arPolynomial(arima), differencingOf(arima));
  const ma = maPolynomial(arima);
  const n = length - ar.length + 1;
  const filter = new ArmaFilter(0, ma.length - 1, n);
  filter.set(Float64Array.of(1), ma);
  const gamma = armaAutocovariances([1], ma, ma.length - 1);
  return (past) => {
    const weights = filter.solve(applyPolynomial(ar, past));
    const extended = new Float64Array(length + horizon);
    extended.set(past);
    for (let h = 0; h < horizon; h++) {
      let value = 0;
      for (let t = Math.max(0, n + h - ma.length + 1); t < n; t++) value += gamma[n + h - t] * weights[t];
      for (let lag = 1; lag < ar.length; lag++) value -= ar[lag] * extended[length + h - lag];
      extended[length + h] = value;
    }
    return extended.subarray(length);
  };
}

/** Forecast-error variances from future innovations alone, for unit innovation variance. */
export function innovationVariances(arima: Arima, horizon: number): Float64Array {
  const psi = expandRatio(maPolynomial(arima), multiply(arPolynomial(arima), differencingOf(arima)), horizon);
  let total = 0;
  return psi.map((weight) => (total += weight ** 2));
}
