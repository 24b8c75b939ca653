import { differencing, lagPolynomial, multiply, type Polynomial } from '../numerics/polynomial.js';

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

export function arPolynomial({ ar, sar, period }: Arima): Polynomial {
  return multiply(lagPolynomial(ar), lagPolynomial(sar, period));
}

export function maPolynomial({ ma, sma, period }: Arima): Polynomial {
  return multiply(lagPolynomial(ma), lagPolynomial(sma, period));
}

export function differencingOf({ d, D, period }: Pick<Arima, 'd' | 'D' | 'period'>): Polynomial {
  return differencing(d, D, period);
}
