import { expandRatio, multiply } from '../../engine/numerics/polynomial.js';
import { type Arima, arPolynomial, differencingOf, maPolynomial } from '../../engine/regarima/arima.js';

/** A monthly model with both differences, unless told otherwise. */
export function arimaWith(parts: Partial<Arima>): Arima {
  return { period: 12, d: 1, D: 1, ar: [], ma: [], sar: [], sma: [], ...parts };
}

/** Standard normal numbers from Park and Miller's generator. */
export function normals(count: number, seed: number): Float64Array {
  let state = seed;
  const uniform = (): number => (state = (state * 48271) % 2147483647) / 2147483647;
  return new Float64Array(count).map(
    () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
}

const BURN_IN = 60;

export function simulate(arima: Arima, length: number, seed: number): Float64Array {
  const shocks = multiply(normals(BURN_IN + length, seed), maPolynomial(arima));
  return expandRatio(shocks, multiply(arPolynomial(arima), differencingOf(arima)), BURN_IN + length).slice(
    BURN_IN,
  );
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.max(...Array.from(b, (value, i) => Math.abs(a[i] - value)));
}
