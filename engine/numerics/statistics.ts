export type Numbers = ArrayLike<number>;

export function sum(x: Numbers): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i];
  return total;
}

export function mean(x: Numbers): number {
  return sum(x) / x.length;
}

/** Two running sums, so that each addition need not wait for the one before. */
export function dot(x: Float64Array, y: Float64Array): number {
  const n = x.length;
  let even = 0;
  let odd = 0;
  for (let i = 1; i < n; i += 2) {
    even += x[i - 1] * y[i - 1];
    odd += x[i] * y[i];
  }
  return even + odd + (n % 2 ? x[n - 1] * y[n - 1] : 0);
}

/** y ← y + weight · x, over the length of y. */
export function addScaled(y: Float64Array, weight: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += weight * x[i];
}

export function median(x: Numbers): number {
  const sorted = Float64Array.from(x).sort();
  const half = sorted.length >> 1;
  return sorted.length % 2 ? sorted[half] : (sorted[half - 1] + sorted[half]) / 2;
}

export function centred(x: Numbers): Float64Array {
  const centre = mean(x);
  return Float64Array.from(x).map((value) => value - centre);
}

/** Sample autocovariances about zero at lags 0..maxLag, with divisor n. */
export function autocovariances(x: Numbers, maxLag: number): Float64Array {
  const covariances = new Float64Array(maxLag + 1);
  for (let lag = 0; lag <= maxLag; lag++) {
    let total = 0;
    for (let t = lag; t < x.length; t++) total += x[t] * x[t - lag];
    covariances[lag] = total / x.length;
  }
  return covariances;
}

/** Sample autocorrelations about the mean at lags 0..maxLag. */
export function autocorrelations(x: Numbers, maxLag: number): Float64Array {
  const covariances = autocovariances(centred(x), maxLag);
  return covariances.map((covariance) => covariance / covariances[0]);
}

/** The portmanteau statistic of Ljung and Box (1978) over lags 1..maxLag. */
export function ljungBox(x: Numbers, maxLag: number): number {
  const n = x.length;
  const correlations = autocorrelations(x, maxLag);
  let total = 0;
  for (let lag = 1; lag <= maxLag; lag++) total += correlations[lag] ** 2 / (n - lag);
  return n * (n + 2) * total;
}
