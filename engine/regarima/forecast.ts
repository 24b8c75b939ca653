import { applyPolynomial, expandRatio, multiply } from '../numerics/polynomial.js';
import { type Arima, arPolynomial, differencingOf, maPolynomial } from './arima.js';
import { ArmaFilter } from './arma-filter.js';
import { armaAutocovariances } from './autocovariance.js';

export type Forecaster = (past: Float64Array) => Float64Array;

/** Exact finite-sample forecasts of any series of this length that follows the model with mean zero. */
export function forecaster(arima: Arima, length: number, horizon: number): Forecaster {
  const [ar, ma, delta] = [arPolynomial(arima), maPolynomial(arima), differencingOf(arima)];
  const n = length - delta.length + 1;
  const filter = new ArmaFilter(ar.length - 1, ma.length - 1, n);
  filter.set(ar, ma);
  const gamma = armaAutocovariances(ar, ma, n + horizon);
  const reach = ar.length === 1 ? ma.length : Infinity;
  return (past) => {
    const weights = filter.solve(applyPolynomial(delta, past));
    const extended = new Float64Array(length + horizon);
    extended.set(past);
    for (let h = 0; h < horizon; h++) {
      let value = 0;
      for (let t = Math.max(0, n + h - reach); t < n; t++) value += gamma[n + h - t] * weights[t];
      for (let lag = 1; lag < delta.length; lag++) value -= delta[lag] * extended[length + h - lag];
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
