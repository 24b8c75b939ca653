import type { Range } from '../../time/timeline.js';

/** Applies symmetric weights wherever they fit inside the range, and leaves NaN elsewhere. */
export function symmetricAverage(
  x: Float64Array,
  weights: Float64Array,
  { start, end }: Range,
): Float64Array {
  const half = weights.length >> 1;
  const smooth = new Float64Array(x.length).fill(NaN);
  for (let t = start + half; t < end - half; t++) {
    let total = weights[half] * x[t];
    for (let j = 1; j <= half; j++) total += weights[half + j] * (x[t - j] + x[t + j]);
    smooth[t] = total;
  }
  return smooth;
}

/** The weights of an m×n average: an m-term mean of n-term means. */
export function compositeWeights(m: number, n: number): Float64Array {
  const weights = new Float64Array(m + n - 1);
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) weights[i + j] += 1;
  return weights.map((count) => count / (m * n));
}

/** The centred average over `span` periods: 2×12 for a year of months, a plain mean for an odd span. */
export function centredAverage(x: Float64Array, span: number, range: Range): Float64Array {
  return symmetricAverage(x, compositeWeights(span % 2 ? 1 : 2, span), range);
}
