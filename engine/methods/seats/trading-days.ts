import type { Arima } from '../../regarima/arima.js';
import { degreesOf, isTrendCycle, rootsOf } from './allocation.js';

/** X-13's bands about the main trading-day frequency, in degrees, by periods a year. */
const BANDS: Record<number, [from: number, to: number]> = { 12: [122.5, 131.76], 4: [12.456, 19.656] };

/** The AR(2) coefficients of a pair of roots at the trading-day frequency, unless the trend takes it. */
export function tradingDayCycle({ ar, period }: Arima, trendBoundary: number): number[] | undefined {
  if (!(period in BANDS)) return undefined;
  const [from, to] = BANDS[period];
  const pair = rootsOf(ar).find(
    (root) => degreesOf(root) > from && degreesOf(root) < to && !isTrendCycle(root, period, trendBoundary),
  );
  return pair && [2 * pair.re, -(pair.re ** 2 + pair.im ** 2)];
}
