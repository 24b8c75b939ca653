import { autocovariances } from '../../numerics/statistics.js';
import type { Arima, ArimaOrder } from '../../regarima/arima.js';
import { factorise } from './spectrum.js';

// Preliminary estimates from autocorrelations (Box and Jenkins 1970, chapter 6). SEATS stops its search early,
// so its estimates depend on where it starts, and the constants here are its own.

const WEAK_AR = 0.2;
const STRONG = 0.9;
const STRONGEST_SEASONAL_AR = 0.8;

/** A model of this order from which to start estimating on w, the differenced series less its mean. */
export function startingModel([p, d, q, P, D, Q]: ArimaOrder, period: number, w: Float64Array): Arima {
  const covariances = autocovariances(w, 2 * period + q + 3);
  const r = covariances.map((covariance) => covariance / covariances[0] || 0);
  const phi = p > 0 ? rateOfDecay(r, q, period) : 0;
  // Autocorrelations of (1 - φB) w.
  const gamma = (lag: number): number => (1 + phi ** 2) * r[lag] - phi * (r[Math.abs(lag - 1)] + r[lag + 1]);
  const rho = (lag: number): number => gamma(lag) / gamma(0) || 0;

  const seasonalTheta = firstOrderMa(rho(period));
  const padded = (count: number, values: number[]): number[] =>
    Array.from({ length: count }, (_, i) => values[i] ?? 0);
  return {
    period,
    d,
    D,
    ar: Array.from({ length: p }, (_, i) => phi / 2 ** i),
    ma: padded(q, q > 1 ? secondOrderMa(rho(1), rho(2)) : [firstOrderMa(rho(1))]),
    sar: padded(P, [Math.min(Math.max(r[2 * period] / rho(period) || 0, 0), STRONGEST_SEASONAL_AR)]),
    sma: padded(Q, [Math.abs(rho(period)) < 0.5 ? 0.5 + 0.4 * seasonalTheta : seasonalTheta]),
  };
}

/** The average of three ratios of neighbouring autocorrelations beyond the MA's reach, if they agree in sign. */
function rateOfDecay(r: Float64Array, q: number, period: number): number {
  const lags = period === 12 ? [0, 1, 2] : [0, period + 1, 2 * period + 1];
  const ratios = lags.map((lag) => r[q + lag + 1] / r[q + lag]);
  if (!ratios.every((ratio) => Number.isFinite(ratio) && ratio * ratios[0] > 0)) return WEAK_AR;
  const average = (ratios[0] + ratios[1] + ratios[2]) / 3;
  return average < 1 ? average : STRONG;
}

function firstOrderMa(rho: number): number {
  return Math.abs(rho) < 0.5 ? (-2 * rho) / (1 + Math.sqrt(1 - 4 * rho ** 2)) : -STRONG * Math.sign(rho);
}

/** Autocorrelations that no MA(2) can have are first pulled inside the region of those that one can. */
function secondOrderMa(first: number, second: number): number[] {
  const inside = (rho: number, bound: number): number =>
    Math.abs(rho) < bound ? rho : STRONG * bound * Math.sign(rho);
  const rho2 = inside(second, 0.5);
  const rho1 = inside(first, rho2 > 1 / 6 ? 2 * Math.sqrt(rho2 * (1 - 2 * rho2)) : 0.5 + rho2);
  const { ma } = factorise(Float64Array.of(1, rho1, rho2));
  return [-ma[1], -ma[2]];
}
