import { differencing, lagPolynomial, multiply, type Polynomial } from '../../numerics/polynomial.js';
import { type Complex, inverseRoots, modulus } from '../../numerics/roots.js';
import type { Arima } from '../../regarima/arima.js';
import type { SeatsOptions } from './options.js';

export type Owner = 'trend' | 'seasonal' | 'transitory';

/** A component's share of the autoregressive side. */
export interface ArFactors {
  /** The unit roots: what makes the component stationary. */
  differences: Polynomial;
  stationary: Polynomial;
}

export type Allocation = Record<Owner, ArFactors>;

type Rules = Pick<SeatsOptions, 'trendBoundary' | 'seasonalTolerance'>;

/** How strong a regular root must be to make a seasonal on its own, in a model that has none. */
const LONE_SEASONAL_MODULUS = 0.9;
/** In degrees. Keeps the monthly harmonic at 120° clear of the trading-day frequency, 125°. */
const WIDEST_NEAR_TRADING_DAYS = 2.5;
const UNIT_TOLERANCE = 1e-6;
const NEGLIGIBLE_ROOT = 1e-10;

/** The real inverse roots and one of each complex pair. */
export function rootsOf(coefficients: readonly number[]): Complex[] {
  return inverseRoots(lagPolynomial(coefficients))
    .filter((root) => root.im >= 0 && modulus(root) > NEGLIGIBLE_ROOT)
    .map((root) => {
      const size = modulus(root);
      return isUnit(root) ? { re: root.re / size, im: root.im / size } : root;
    });
}

function isUnit(root: Complex): boolean {
  return modulus(root) > 1 - UNIT_TOLERANCE;
}

function factorOf({ re, im }: Complex, lag = 1): Polynomial {
  return lagPolynomial(im === 0 ? [re] : [2 * re, -(re ** 2 + im ** 2)], lag);
}

/** Shares out the AR roots by their frequency and strength (Gómez and Maravall 1996), with X-13's boundaries. */
export function allocateRoots({ period, d, D, ar, sar }: Arima, rules: Rules): Allocation {
  const none = (): ArFactors => ({ differences: Float64Array.of(1), stationary: Float64Array.of(1) });
  const allocation = { trend: none(), seasonal: none(), transitory: none() };
  const give = (owner: Owner, factor: Polynomial, unit: boolean): void => {
    const kind = unit ? 'differences' : 'stationary';
    allocation[owner][kind] = multiply(allocation[owner][kind], factor);
  };

  give('trend', differencing(d, 0, period), true);
  const differences = Array.from({ length: D }, () => ({ re: 1, im: 0 }));
  for (const root of [...differences, ...rootsOf(sar)]) {
    if (root.im !== 0 || root.re < 0) {
      // Its peaks lie between the seasonal frequencies.
      give('transitory', factorOf(root, period), isUnit(root));
      continue;
    }
    // 1 - ΦBˢ = (1 - rB)(1 + rB + ... + rˢ⁻¹Bˢ⁻¹), with rˢ = Φ.
    const r = root.re ** (1 / period);
    give('trend', lagPolynomial([r]), isUnit(root));
    give(
      'seasonal',
      new Float64Array(period).map((_, k) => r ** k),
      isUnit(root),
    );
  }

  const { seasonal } = allocation;
  const isSeasonal = seasonal.differences.length > 1 || seasonal.stationary.length > 1;
  const seasonalBoundary = isSeasonal ? rules.trendBoundary : LONE_SEASONAL_MODULUS;
  const roots = rootsOf(ar);
  // Beside a complex pair, X-13 judges a real root with the two boundaries exchanged.
  const [positive, negative] = roots.some(({ im }) => im > 0)
    ? [seasonalBoundary, rules.trendBoundary]
    : [rules.trendBoundary, seasonalBoundary];
  for (const root of roots) {
    let owner: Owner = 'transitory';
    if (root.im > 0) owner = ownerOfPair(root, period, seasonalBoundary, rules);
    else if (root.re >= positive) owner = 'trend';
    else if (-root.re >= negative && period % 2 === 0) owner = 'seasonal';
    give(owner, factorOf(root), isUnit(root));
  }
  return allocation;
}

export function degreesOf({ re, im }: Complex): number {
  return (Math.atan2(im, re) * 180) / Math.PI;
}

/** A strong cycle of over two years. */
export function isTrendCycle(root: Complex, period: number, trendBoundary: number): boolean {
  return degreesOf(root) < 180 / period && modulus(root) > trendBoundary;
}

function ownerOfPair(root: Complex, period: number, seasonalBoundary: number, rules: Rules): Owner {
  if (isTrendCycle(root, period, rules.trendBoundary)) return 'trend';
  const degrees = degreesOf(root);
  const fundamental = 360 / period;
  const harmonic = Math.round(degrees / fundamental);
  const widest = period === 12 && harmonic === 4 ? WIDEST_NEAR_TRADING_DAYS : Infinity;
  const isNear = Math.abs(degrees - harmonic * fundamental) < Math.min(rules.seasonalTolerance, widest);
  return harmonic > 0 && isNear && modulus(root) >= seasonalBoundary ? 'seasonal' : 'transitory';
}
