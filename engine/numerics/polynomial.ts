import type { Numbers } from './statistics.js';

/** Coefficients in rising powers of the backshift operator: [1, -0.4] is 1 - 0.4B. */
export type Polynomial = Float64Array;

export function multiply(...factors: Numbers[]): Polynomial {
  let product = Float64Array.of(1);
  for (const factor of factors) {
    const next = new Float64Array(product.length + factor.length - 1);
    for (let j = 0; j < factor.length; j++) {
      if (factor[j] === 0) continue;
      for (let i = 0; i < product.length; i++) next[i + j] += product[i] * factor[j];
    }
    product = next;
  }
  return product;
}

/** 1 - c₁B^lag - c₂B^(2·lag) - ..., the Box-Jenkins form of AR and MA factors. */
export function lagPolynomial(coefficients: Numbers, lag = 1): Polynomial {
  const polynomial = new Float64Array(coefficients.length * lag + 1);
  polynomial[0] = 1;
  for (let i = 0; i < coefficients.length; i++) polynomial[(i + 1) * lag] = -coefficients[i];
  return polynomial;
}

/** (1 - B)^d (1 - B^period)^D. */
export function differencing(d: number, D: number, period: number): Polynomial {
  const differences = (count: number, lag: number): Polynomial[] =>
    Array.from({ length: count }, () => lagPolynomial([1], lag));
  return multiply(...differences(d, 1), ...differences(D, period));
}

/** polynomial(B) x, without the first values, for which the past is unknown. */
export function applyPolynomial(polynomial: Numbers, x: Numbers): Float64Array {
  const degree = polynomial.length - 1;
  const filtered = new Float64Array(Math.max(0, x.length - degree));
  for (let lag = 0; lag <= degree; lag++) {
    const weight = polynomial[lag];
    if (weight === 0) continue;
    for (let t = 0; t < filtered.length; t++) filtered[t] += weight * x[t + degree - lag];
  }
  return filtered;
}

/** The first `count` terms of the power series numerator(B) / denominator(B). */
export function expandRatio(
  numerator: Numbers,
  denominator: Numbers,
  count: number,
  terms: Float64Array = new Float64Array(count),
): Float64Array {
  for (let j = 0; j < count; j++) {
    let term = j < numerator.length ? numerator[j] : 0;
    for (let i = Math.min(j, denominator.length - 1); i > 0; i--) term -= denominator[i] * terms[j - i];
    terms[j] = term / denominator[0];
  }
  return terms;
}

/** The transpose of `applyPolynomial`: the result is longer than x by the polynomial's degree. */
export function applyTransposed(polynomial: Numbers, x: Numbers): Float64Array {
  return multiply(x, Float64Array.from(polynomial).reverse());
}
