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

/** Decibels at a frequency in cycles a period. */
export type Density = (frequency: number) => number;

export interface Peak {
  kind: 'seasonal' | 'trading day';
  frequency: number;
  /** The height above the higher neighbour, in 52nds of the spectrum's range. */
  stars: number;
  /** Whether it is high enough, and above the spectrum's median. */
  isVisible: boolean;
}

function tradingDayFrequencies(period: number): number[] {
  return period === 12 ? TRADING_DAY_FREQUENCIES : [];
}

/** Even steps from 0 to 1/2, shifted around the trading-day frequencies to hit them. */
export function spectralGrid(period: number): number[] {
  const grid = Array.from({ length: STEPS + 1 }, (_, k) => k / (2 * STEPS));
  for (const frequency of tradingDayFrequencies(period)) {
    grid.splice(Math.round(frequency / STEP) - 1, 3, frequency - STEP, frequency, frequency + STEP);
  }
  return grid;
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

/** x must vary. */
export function arSpectrum(x: Float64Array, order: number): Density {
  const { polynomial, variance } = yuleWalker(autocovariances(centred(x), order));
  return (frequency) => 10 * Math.log10(variance / squaredAmplitude(polynomial, frequency));
}

/** The seasonal and trading-day frequencies at which a spectrum is higher than a step to either side. */
export function peaksOf(density: Density, period: number): Peak[] {
  const decibels = spectralGrid(period).map(density);
  const star = (Math.max(...decibels) - Math.min(...decibels)) / STARS_IN_RANGE;
  const middle = median(decibels);
  const peakAt = (kind: Peak['kind'], frequency: number): Peak => {
    const height = density(frequency);
    const stars = (height - Math.max(density(frequency - STEP), density(frequency + STEP))) / star;
    return { kind, frequency, stars, isVisible: stars > LEAST_STARS && height > middle };
  };
  // Chance peaks are common at 1/2, so it counts only where there is no other seasonal frequency.
  const seasonal = seasonalFrequencies(period).filter((frequency) => frequency < 0.5 || period === 2);
  return [
    ...seasonal.map((frequency) => peakAt('seasonal', frequency)),
    ...tradingDayFrequencies(period).map((frequency) => peakAt('trading day', frequency)),
  ].filter(({ stars }) => stars > 0);
}
