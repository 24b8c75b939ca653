import { chiSquareTail } from '../numerics/distributions.js';
import { dot } from '../numerics/statistics.js';
import { type Outcome, TOO_SHORT } from './outcome.js';

const DAYS_PER_YEAR = 365.25;

/** |Σ xₜ exp(-2πi·frequency·t)|², by the recursion of Goertzel (1958). Frequencies are cycles a period. */
export function squaredAmplitude(x: Float64Array, frequency: number): number {
  const twiceCosine = 2 * Math.cos(2 * Math.PI * frequency);
  let last = 0;
  let before = 0;
  for (let t = 0; t < x.length; t++) {
    const next = x[t] + twiceCosine * last - before;
    before = last;
    last = next;
  }
  return Math.max(last * last + before * before - twiceCosine * last * before, 0);
}

export function seasonalFrequencies(period: number): number[] {
  return Array.from({ length: Math.floor(period / 2) }, (_, k) => (k + 1) / period);
}

/** Where the weekly cycle shows after sampling: 0.348 in a monthly series (Cleveland and Devlin 1980). */
export function tradingDayFrequency(period: number): number {
  const weeks = DAYS_PER_YEAR / period / 7;
  return Math.abs(weeks - Math.round(weeks));
}

/**
 * Is the periodogram of a centred series too high for white noise, at a Fourier frequency next to any of
 * those given? Its ordinates there are independent χ², so the least p-value has a known law.
 */
export function periodogramPeakTest(x: Float64Array, frequencies: number[]): Outcome {
  const n = x.length;
  const harmonics = new Set(
    frequencies
      .flatMap((frequency) => [0, 1].map((step) => Math.floor(frequency * n + 1e-9) + step))
      .filter((j) => j > 0 && 2 * j <= n),
  );
  if (harmonics.size === 0) return TOO_SHORT;
  const squares = dot(x, x);
  let peak = { value: 0, pValue: 1, frequency: frequencies[0] };
  for (const j of harmonics) {
    const df = 2 * j === n ? 1 : 2;
    const value = (df * squaredAmplitude(x, j / n)) / squares;
    const pValue = chiSquareTail(value, df);
    if (pValue < peak.pValue) peak = { value, pValue, frequency: j / n };
  }
  return {
    value: peak.value,
    pValue: -Math.expm1(harmonics.size * Math.log1p(-peak.pValue)),
    note: `The highest ordinate is at ${peak.frequency.toFixed(3)} cycles a period.`,
  };
}
