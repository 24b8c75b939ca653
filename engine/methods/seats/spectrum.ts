import { solveLinear } from '../../numerics/linear.js';
import { multiply, type Polynomial } from '../../numerics/polynomial.js';
import type { Numbers } from '../../numerics/statistics.js';

/** c₀ + Σ cₖ(Bᵏ + Fᵏ), or c₀ + 2 Σ cₖ cos kω: the spectrum of a moving average with autocovariances c. */
export type Spectrum = Float64Array;

const GRID_POINTS = 360;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const FREQUENCY_TOLERANCE = 1e-8;
/** Lifts a spectrum that touches zero clear of rounding error, as a share of its mean. */
const LIFT = 1e-14;
const FACTOR_TOLERANCE = 1e-11;
const MAX_FACTOR_STEPS = 60;

/** p(B) p(F). */
export function spectrumOf(polynomial: Numbers): Spectrum {
  return multiply(polynomial, Float64Array.from(polynomial).reverse()).slice(polynomial.length - 1);
}

/** The values at lags -k..k of a symmetric sequence given at 0..k. */
export function twoSided(half: Float64Array): Float64Array {
  const whole = new Float64Array(2 * half.length - 1);
  whole.set(half, half.length - 1);
  whole.reverse().set(half, half.length - 1);
  return whole;
}

export function product(a: Spectrum, b: Spectrum): Spectrum {
  return multiply(twoSided(a), twoSided(b)).slice(a.length + b.length - 2);
}

/** a + weight · b. */
export function plus(a: Spectrum, b: Spectrum, weight = 1): Spectrum {
  const total = new Float64Array(Math.max(a.length, b.length));
  total.set(a);
  for (let k = 0; k < b.length; k++) total[k] += weight * b[k];
  return total;
}

/** By Clenshaw's recursion. */
export function valueAt(spectrum: Spectrum, frequency: number): number {
  const twiceCosine = 2 * Math.cos(frequency);
  let last = 0;
  let beforeLast = 0;
  for (let k = spectrum.length - 1; k > 0; k--) {
    const next = spectrum[k] + twiceCosine * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return spectrum[0] + twiceCosine * last - 2 * beforeLast;
}

/** |p(e^iω)|², which near a root keeps the digits that the value of p's spectrum loses. */
export function squaredGain(polynomial: Numbers, frequency: number): number {
  const cosine = Math.cos(frequency);
  const sine = Math.sin(frequency);
  let re = 0;
  let im = 0;
  for (let k = polynomial.length - 1; k >= 0; k--) {
    const next = re * cosine - im * sine + polynomial[k];
    im = re * sine + im * cosine;
    re = next;
  }
  return re * re + im * im;
}

/** The least value over [0, π] of numerator / |ar|²: each dip on a grid, refined. */
export function minimumOf(numerator: Spectrum, ar: Polynomial): number {
  const ratio = (frequency: number): number => {
    const denominator = squaredGain(ar, frequency);
    // At a unit root the ratio tends to +∞, whatever sign rounding gives the numerator.
    return denominator < 1e-24 ? Infinity : valueAt(numerator, frequency) / denominator;
  };
  const step = Math.PI / GRID_POINTS;
  const grid = new Float64Array(GRID_POINTS + 1).map((_, i) => ratio(i * step));
  let least = Infinity;
  for (let i = 0; i <= GRID_POINTS; i++) {
    const [left, right] = [Math.max(i - 1, 0), Math.min(i + 1, GRID_POINTS)];
    if (grid[i] > grid[right] || (i > 0 && grid[i] >= grid[left])) continue;
    least = Math.min(least, grid[i], goldenSection(ratio, left * step, right * step));
  }
  return least;
}

function goldenSection(f: (x: number) => number, from: number, to: number): number {
  let inner = from + GOLDEN * (to - from);
  let least = f(inner);
  while (Math.abs(to - from) > FREQUENCY_TOLERANCE) {
    const trial = from + GOLDEN * (inner - from);
    const value = f(trial);
    if (value < least) [to, inner, least] = [inner, trial, value];
    else [from, to] = [to, trial];
  }
  return least;
}

/** The g with g(B) p(F) + g(F) p(B) = spectrum, for a p without roots in or on the unit circle. */
export function splitSpectrum(spectrum: Spectrum, p: Polynomial): Polynomial {
  const size = Math.max(spectrum.length, p.length);
  const system = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = 0; i < p.length; i++) system[Math.abs(j - i) * size + j] += i === j ? 2 * p[i] : p[i];
  }
  const g = new Float64Array(size);
  g.set(spectrum);
  solveLinear(system, g);
  return g;
}

export interface MovingAverage {
  ma: Polynomial;
  variance: number;
}

/** The moving average with this spectrum and no root inside the unit circle, by Newton's method (Wilson 1969). */
export function factorise(spectrum: Spectrum): MovingAverage {
  if (!(spectrum[0] > 0)) return { ma: Float64Array.of(1), variance: 0 };
  const target = spectrum.map((value) => value / spectrum[0]);
  target[0] += LIFT;
  let factor: Polynomial = target.map((_, k) => (k === 0 ? 1 : 0));
  for (let step = 0; step < MAX_FACTOR_STEPS; step++) {
    const next = splitSpectrum(plus(target, spectrumOf(factor)), factor);
    // The first coefficient falls at every step, until rounding takes over.
    const fall = step === 0 ? Infinity : factor[0] - next[0];
    if (!(fall > 0 && next[0] > 0)) break;
    factor = next;
    if (step > 1 && fall < FACTOR_TOLERANCE) break;
  }
  const [lead] = factor;
  return { ma: factor.map((value) => value / lead), variance: lead ** 2 * spectrum[0] };
}
