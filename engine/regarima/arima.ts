import { differencing, type Polynomial } from '../numerics/polynomial.js';

export type ArimaOrder = [p: number, d: number, q: number, P: number, D: number, Q: number];

/** φ(B) Φ(Bˢ) (1 - B)^d (1 - Bˢ)^D y = θ(B) Θ(Bˢ) a, each factor written 1 - c₁B - c₂B² ... */
export interface Arima {
  /** s, the periods in a year. */
  period: number;
  d: number;
  D: number;
  ar: readonly number[];
  ma: readonly number[];
  sar: readonly number[];
  sma: readonly number[];
}

export const AIRLINE: ArimaOrder = [0, 1, 1, 0, 1, 1];

export function orderOf({ ar, d, ma, sar, D, sma }: Arima): ArimaOrder {
  return [ar.length, d, ma.length, sar.length, D, sma.length];
}

/** As the field writes it: (0 1 1)(0 1 1). */
export function formatOrder(order: ArimaOrder): string {
  return `(${order.slice(0, 3).join(' ')})(${order.slice(3).join(' ')})`;
}

export function arPolynomial({ ar, sar, period }: Arima, out?: Polynomial): Polynomial {
  return seasonalProduct(ar, sar, period, out);
}

export function maPolynomial({ ma, sma, period }: Arima, out?: Polynomial): Polynomial {
  return seasonalProduct(ma, sma, period, out);
}

function seasonalProduct(
  regular: readonly number[],
  seasonal: readonly number[],
  period: number,
  out: Polynomial = new Float64Array(regular.length + period * seasonal.length + 1),
): Polynomial {
  out.fill(0);
  for (let year = 0; year <= seasonal.length; year++) {
    const weight = year === 0 ? 1 : -seasonal[year - 1];
    out[year * period] += weight;
    for (let i = 0; i < regular.length; i++) out[year * period + i + 1] -= weight * regular[i];
  }
  return out;
}

export function differencingOf({ d, D, period }: Pick<Arima, 'd' | 'D' | 'period'>): Polynomial {
  return differencing(d, D, period);
}

export const FACTORS = ['ar', 'sar', 'ma', 'sma'] as const;
export type Factor = (typeof FACTORS)[number];

const STARTING_VALUE = 0.1;

/** A model of the given order, with X-13's starting value for every coefficient. */
export function startingArima([p, d, q, P, D, Q]: ArimaOrder, period: number): Arima {
  const start = (count: number): number[] => new Array<number>(count).fill(STARTING_VALUE);
  return { period, d, D, ar: start(p), ma: start(q), sar: start(P), sma: start(Q) };
}

export function hasOrder(arima: Arima, order: ArimaOrder): boolean {
  return orderOf(arima).every((value, i) => value === order[i]);
}

export function coefficientCount({ ar, ma, sar, sma }: Arima): number {
  return ar.length + ma.length + sar.length + sma.length;
}

/** Whether 1 - c₁B - c₂B² ... has every root outside the unit circle, by Levinson's recursion in reverse. */
export function isStable(coefficients: readonly number[]): boolean {
  let c = coefficients;
  for (let last = c.length - 1; last >= 0; last--) {
    const partial = c[last];
    if (!(Math.abs(partial) < 1)) return false;
    const longer = c;
    c = longer
      .slice(0, last)
      .map((value, i) => (value + partial * longer[last - 1 - i]) / (1 - partial ** 2));
  }
  return true;
}

/** Whether 1 - c₁B - c₂B² ... has a root of at most this modulus. */
export function hasRootWithin(coefficients: readonly number[], modulus: number): boolean {
  return !isStable(coefficients.map((value, i) => value * modulus ** (i + 1)));
}
