import { applyPolynomial, multiply, type Polynomial } from '../../numerics/polynomial.js';
import { armaAutocovariances } from '../../regarima/autocovariance.js';
import { type Spectrum, twoSided } from './spectrum.js';

/** Covariances at lags -k..k; lag 0 is in the middle. */
export type Covariances = Float64Array;

export interface Filtered {
  ar: Polynomial;
  ma?: Polynomial;
  spectrum?: Spectrum;
  left?: Polynomial;
  right?: Polynomial;
}

const ONE = Float64Array.of(1);

/**
 * cov(left(B) xₜ, right(B) xₜ₋ₖ) for k = -maxLag..maxLag, where the stationary x has the spectrum
 * spectrum · |ma|² / |ar|².
 */
export function covariancesOf(
  { ar, ma = ONE, spectrum = ONE, left = ONE, right = ONE }: Filtered,
  maxLag: number,
): Covariances {
  const weights = multiply(twoSided(spectrum), left, right.slice().reverse());
  const behind = spectrum.length + left.length - 2;
  const widest = maxLag + Math.max(behind, weights.length - 1 - behind);
  const start = widest - maxLag - behind;
  const gamma = twoSided(armaAutocovariances(ar, ma, widest));
  return applyPolynomial(weights, gamma.subarray(start, start + 2 * maxLag + weights.length));
}
