import { normalQuantile } from '../numerics/distributions.js';
import { solveLinear } from '../numerics/linear.js';
import { dot } from '../numerics/statistics.js';

const SIZE = 0.05;

function expansionTerms(n: number): number[] {
  const a = Math.sqrt(2 * Math.log(n));
  return [1, a, (Math.log(Math.log(n)) + Math.log(4 * Math.PI)) / (2 * a)];
}

/** The extreme-value approximation of Ljung (1993) for the largest of n t-values. */
function asymptoticValue(n: number): number {
  const [, a, correction] = expansionTerms(n);
  return a - correction - Math.log(-Math.log(2 - Math.sqrt(1 + SIZE)) / 2) / a;
}

/**
 * X-13's default threshold for a search over n periods: a curve of Ljung's form through the exact
 * value for 2 periods and the asymptotic ones for 100 and 200.
 */
export function defaultCriticalValue(n: number): number {
  if (n <= 1) return normalQuantile(1 - SIZE / 2);
  const exactForTwo = normalQuantile((1 + Math.sqrt(1 - SIZE)) / 2);
  const weights = Float64Array.of(exactForTwo, asymptoticValue(100), asymptoticValue(200));
  solveLinear(Float64Array.from([2, 100, 200].flatMap(expansionTerms)), weights);
  return dot(weights, Float64Array.from(expansionTerms(n)));
}
