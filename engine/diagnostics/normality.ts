import { chiSquareTail } from '../numerics/distributions.js';
import { centred } from '../numerics/statistics.js';
import { type Outcome, rootMeanSquare, TOO_SHORT } from './outcome.js';

/** D'Agostino's transform is undefined for fewer. */
const LEAST_SAMPLE = 8;

/** Sample skewness as a standard normal variate (D'Agostino 1970). */
function skewnessScore(skewness: number, n: number): number {
  const beta = (3 * (n * n + 27 * n - 70) * (n + 1) * (n + 3)) / ((n - 2) * (n + 5) * (n + 7) * (n + 9));
  const omegaSquared = Math.sqrt(2 * (beta - 1)) - 1;
  const y = skewness * Math.sqrt(((omegaSquared - 1) * (n + 1) * (n + 3)) / (12 * (n - 2)));
  return Math.asinh(y) / Math.sqrt(Math.log(omegaSquared) / 2);
}

/** Kurtosis given skewness is gamma; the cube root of Wilson and Hilferty makes it normal. */
function kurtosisScore(kurtosis: number, skewness: number, n: number): number {
  const delta = (n - 3) * (n + 1) * (n * n + 15 * n - 4);
  const common = ((n + 5) * (n + 7)) / (6 * delta);
  const a = common * (n - 2) * (n * n + 27 * n - 70);
  const c = common * (n - 7) * (n * n + 2 * n - 5);
  const k = (common * (n ** 3 + 37 * n * n + 11 * n - 313)) / 2;
  const alpha = a + c * skewness ** 2;
  const chi = 2 * k * (kurtosis - 1 - skewness ** 2);
  return (Math.cbrt(chi / (2 * alpha)) - 1 + 1 / (9 * alpha)) * Math.sqrt(9 * alpha);
}

function shapeOf(x: Float64Array): { skewness: number; kurtosis: number } {
  const n = x.length;
  const deviations = centred(x);
  const spread = rootMeanSquare(deviations);
  let skewness = 0;
  let kurtosis = 0;
  for (let t = 0; t < n; t++) {
    const z = deviations[t] / spread;
    skewness += (z * z * z) / n;
    kurtosis += (z * z * z * z) / n;
  }
  return { skewness, kurtosis };
}

/** Two-sided; the statistic is the sample skewness. */
export function skewnessTest(x: Float64Array): Outcome {
  if (x.length < LEAST_SAMPLE) return TOO_SHORT;
  const { skewness } = shapeOf(x);
  return { value: skewness, pValue: chiSquareTail(skewnessScore(skewness, x.length) ** 2, 1) };
}

/** The omnibus test of Doornik and Hansen (2008), in the letters of their appendix. */
export function doornikHansenTest(x: Float64Array): Outcome {
  const n = x.length;
  if (n < LEAST_SAMPLE) return TOO_SHORT;
  const { skewness, kurtosis } = shapeOf(x);
  const value = skewnessScore(skewness, n) ** 2 + kurtosisScore(kurtosis, skewness, n) ** 2;
  return { value, pValue: chiSquareTail(value, 2) };
}
