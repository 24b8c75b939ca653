import type { Owner } from './allocation.js';
import { arOf, type Canonical, type ComponentName, othersThan, sumOf } from './canonical.js';
import { covariancesOf } from './covariances.js';
import { Extractor } from './extraction.js';
import { squaredGain, valueAt } from './spectrum.js';

/** The weights at lags 0..maxLag of the Wiener-Kolmogorov filter, the signal's spectrum over the series'. */
export function symmetricWeights(model: Canonical, names: ComponentName[], maxLag: number): Float64Array {
  const rest = arOf(sumOf(model, othersThan(names)));
  const { numerator } = sumOf(model, names);
  return covariancesOf({ ar: model.ma, ma: rest, spectrum: numerator }, maxLag).subarray(maxLag);
}

/** The gain of the symmetric filter at each frequency, in radians. It shifts no phase. */
export function symmetricGains(model: Canonical, names: ComponentName[], frequencies: number[]): number[] {
  const rest = arOf(sumOf(model, othersThan(names)));
  const { numerator } = sumOf(model, names);
  return frequencies.map(
    (w) => (Math.max(0, valueAt(numerator, w)) * squaredGain(rest, w)) / squaredGain(model.ma, w),
  );
}

/** The weight of each of `length` observations, newest first, in the estimate of a sum of components for the newest. */
export function concurrentWeights(model: Canonical, owners: Owner[], length: number): Float64Array {
  const extractor = new Extractor(model, length, 0);
  const weights = new Float64Array(length);
  const impulse = new Float64Array(length);
  for (let lag = 0; lag < length; lag++) {
    impulse.fill(0)[length - 1 - lag] = 1;
    const extended = extractor.extend(impulse);
    for (const owner of owners)
      weights[lag] += extractor.estimate(owner, extended)[extractor.margin + length - 1];
  }
  return weights;
}

export interface Response {
  gain: number;
  /** In radians, positive for a delay; null where the filter leaves nothing to shift. */
  phase: number | null;
}

const LEAST_GAIN = 1e-6;

/** What a filter with these weights at lags 0, 1, ... does to a cycle. */
export function responseOf(weights: Float64Array, frequency: number): Response {
  let re = 0;
  let im = 0;
  for (let lag = 0; lag < weights.length; lag++) {
    re += weights[lag] * Math.cos(lag * frequency);
    im += weights[lag] * Math.sin(lag * frequency);
  }
  const gain = Math.hypot(re, im);
  return { gain, phase: gain < LEAST_GAIN ? null : Math.atan2(im, re) };
}
