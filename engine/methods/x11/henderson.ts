import { symmetricAverage } from './moving-average.js';

export interface HendersonFilter {
  length: number;
  /** The I/C ratio that the end weights assume. */
  endRatio: number;
}

/** The smoothest weights that keep cubics (Henderson 1916; Ladiray and Quenneville 2001, chapter 3). */
export function hendersonWeights(length: number): Float64Array {
  const half = length >> 1;
  const n = half + 2;
  const n2 = n * n;
  const divisor = 8 * n * (n2 - 1) * (4 * n2 - 1) * (4 * n2 - 9) * (4 * n2 - 25);
  const weights = new Float64Array(length);
  for (let j = -half; j <= half; j++) {
    const j2 = j * j;
    const product = ((n - 1) ** 2 - j2) * (n2 - j2) * ((n + 1) ** 2 - j2) * (3 * n2 - 16 - 11 * j2);
    weights[half + j] = (315 * product) / divisor;
  }
  return weights;
}

/**
 * Weights for the first `count` of the symmetric filter's points that minimise revisions if the
 * series is a line plus noise: Musgrave's (1964), in the closed form of Doherty (2001).
 */
export function musgraveWeights(symmetric: Float64Array, count: number, icRatio: number): Float64Array {
  const centre = (count - 1) / 2;
  let lost = 0;
  let lostMoment = 0;
  for (let i = count; i < symmetric.length; i++) {
    lost += symmetric[i];
    lostMoment += (i - centre) * symmetric[i];
  }
  const slopeToNoise = 4 / (Math.PI * icRatio * icRatio);
  const tilt = (slopeToNoise * lostMoment) / (1 + (slopeToNoise * count * (count * count - 1)) / 12);
  const weights = new Float64Array(count);
  for (let j = 0; j < count; j++) weights[j] = symmetric[j] + lost / count + (j - centre) * tilt;
  return weights;
}

/** The Henderson average of a series at least as long as the filter, with Musgrave's ends. */
export function hendersonAverage(x: Float64Array, { length, endRatio }: HendersonFilter): Float64Array {
  const symmetric = hendersonWeights(length);
  const smooth = symmetricAverage(x, symmetric, { start: 0, end: x.length });
  const half = length >> 1;
  const last = x.length - 1;
  for (let future = 0; future < half; future++) {
    const weights = musgraveWeights(symmetric, half + 1 + future, endRatio);
    smooth[future] = smooth[last - future] = 0;
    for (let j = 0; j < weights.length; j++) {
      smooth[future] += weights[j] * x[future + half - j];
      smooth[last - future] += weights[j] * x[last - future - half + j];
    }
  }
  return smooth;
}
