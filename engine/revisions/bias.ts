import { tTwoSided } from '../numerics/distributions.js';
import { autocovariances, centred, mean, type Numbers } from '../numerics/statistics.js';

export interface BiasTest {
  /** Of the mean revision. */
  se: number;
  lags: number;
  t: number;
  df: number;
  /** Two-sided, from Student's t. */
  p: number;
}

/** With fewer revisions their autocovariances say nothing. */
export const FEWEST_FOR_TEST = 8;

/**
 * Tests whether revisions average zero. Neighbouring periods are revised together, so the variance of the
 * mean is the Newey-West one: (γ₀ + 2 Σ (1 - j / (L + 1)) γⱼ) / (n - 1) over j = 1..L, with the customary
 * L = ⌊4 (n / 100)^(2/9)⌋. Null if the revisions are too few, or do not vary.
 */
export function testBias(revisions: Numbers): BiasTest | null {
  const n = revisions.length;
  if (n < FEWEST_FOR_TEST) return null;
  const lags = Math.floor(4 * (n / 100) ** (2 / 9));
  const gamma = autocovariances(centred(revisions), lags);
  let longRunVariance = gamma[0];
  for (let j = 1; j <= lags; j++) longRunVariance += 2 * (1 - j / (lags + 1)) * gamma[j];
  const [centre, se] = [mean(revisions), Math.sqrt(longRunVariance / (n - 1))];
  if (!(se > n * Number.EPSILON * Math.abs(centre))) return null;
  // The equivalent degrees of freedom of Bartlett's window. With n - 1, short histories would often show a false bias.
  const df = (1.5 * n) / (lags + 1);
  return { se, lags, t: centre / se, df, p: tTwoSided(centre / se, df) };
}
