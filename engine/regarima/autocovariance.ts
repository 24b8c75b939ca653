import { solveLinear } from '../numerics/linear.js';
import { expandRatio } from '../numerics/polynomial.js';
import type { Numbers } from '../numerics/statistics.js';

/**
 * Autocovariances at lags 0..maxLag of the stationary process ar(B) x = ma(B) a, for unit innovation
 * variance and ar[0] = 1 (McLeod 1975).
 */
export function armaAutocovariances(ar: Numbers, ma: Numbers, maxLag: number): Float64Array {
  const p = ar.length - 1;
  const psi = expandRatio(ma, ar, ma.length);
  const gamma = new Float64Array(Math.max(p, maxLag, ma.length - 1) + 1);
  for (let lag = 0; lag < ma.length; lag++) {
    for (let j = lag; j < ma.length; j++) gamma[lag] += ma[j] * psi[j - lag];
  }
  const system = new Float64Array((p + 1) ** 2);
  for (let lag = 0; lag <= p; lag++) {
    for (let i = 0; i <= p; i++) system[lag * (p + 1) + Math.abs(lag - i)] += ar[i];
  }
  solveLinear(system, gamma.subarray(0, p + 1));
  for (let lag = p + 1; lag <= maxLag; lag++) {
    for (let i = 1; i <= p; i++) gamma[lag] -= ar[i] * gamma[lag - i];
  }
  return gamma.subarray(0, maxLag + 1);
}
