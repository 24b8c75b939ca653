// X-13's autoregressive spectrum and its rule for peaks (Soukup and Findley 1999).
import { autocovariances, centred, median } from '../numerics/statistics.js';
import { seasonalFrequencies, squaredAmplitude } from './periodogram.js';

const STEPS = 60;
const STEP = 0.5 / STEPS;
const LAGS_PER_PERIOD = 2.5;
const TRADING_DAY_FREQUENCIES = [0.3482, 0.432];
/** Line printers drew the range of a spectrum as 52 stars, and a peak had to stand out by six. */
const STARS_IN_RANGE = 52;
const LEAST_STARS = 6;

export interface Grid {
  /** In cycles a period. */
  frequencies: number[];
  /** Where peaks are looked for. */
  marks: { kind: 'seasonal' | 'trading day'; index: number }[];
}

export interface Peak {
  kind: 'seasonal' | 'trading day';
  frequency: number;
  /** The height above the higher neighbour, in 52nds of the spectrum's range. */
  stars: number;
  /** Whether it is high enough, and above the spectrum's median. */
  isVisible: boolean;
}

/** Even steps from 0 to 1/2, shifted around the trading-day frequencies of a monthly series to hit them. */
export function spectralGrid(period: number): Grid {
  const frequencies = Array.from({ length: STEPS + 1 }, (_, k) => k * STEP);
  const indexOf = (frequency: number): number => Math.round(frequency / STEP);
  // A peak at 1/2 has one side only, so it counts only where there is no other.
  const seasonal = seasonalFrequencies(period).filter((frequency) => frequency < 0.5 || period === 2);
  const marks: Grid['marks'] = seasonal.map((frequency) => ({ kind: 'seasonal', index: indexOf(frequency) }));
  for (const frequency of period === 12 ? TRADING_DAY_FREQUENCIES : []) {
    const index = indexOf(frequency);
    frequencies.splice(index - 1, 3, frequency - STEP, frequency, frequency + STEP);
    marks.push({ kind: 'trading day', index });
  }
  return { frequencies, marks };
}

export function arOrder(period: number): number {
  return Math.floor(LAGS_PER_PERIOD * period);
}

/** Solves the Yule-Walker equations for the polynomial 1 + a₁B + ..., by Durbin's recursion (1960). */
function yuleWalker(covariances: Float64Array): { polynomial: Float64Array; variance: number } {
  let polynomial = new Float64Array(covariances.length);
  polynomial[0] = 1;
  let variance = covariances[0];
  for (let order = 1; order < covariances.length; order++) {
    let partial = 0;
    for (let j = 0; j < order; j++) partial += (polynomial[j] * covariances[order - j]) / variance;
    polynomial = polynomial.map((a, j, shorter) => (j > order ? 0 : a - partial * shorter[order - j]));
    variance *= 1 - partial ** 2;
  }
  return { polynomial, variance };
}

/** In decibels. x must vary. */
export function arSpectrum(x: Float64Array, order: number, frequencies: number[]): number[] {
  const { polynomial, variance } = yuleWalker(autocovariances(centred(x), order));
  return frequencies.map((frequency) => 10 * Math.log10(variance / squaredAmplitude(polynomial, frequency)));
}

/** The marked frequencies at which a spectrum is higher than on both sides. */
export function peaksOf(decibels: number[], { frequencies, marks }: Grid): Peak[] {
  const star = (Math.max(...decibels) - Math.min(...decibels)) / STARS_IN_RANGE;
  const middle = median(decibels);
  return marks
    .map(({ kind, index }): Peak => {
      const stars =
        (decibels[index] - Math.max(decibels[index - 1], decibels[index + 1] ?? -Infinity)) / star;
      const isVisible = stars > LEAST_STARS && decibels[index] > middle;
      return { kind, frequency: frequencies[index], stars, isVisible };
    })
    .filter(({ stars }) => stars > 0);
}
