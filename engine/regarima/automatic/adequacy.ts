import { chiSquareTail } from '../../numerics/distributions.js';
import { dot, ljungBox, mean } from '../../numerics/statistics.js';
import { orderOf } from '../arima.js';
import type { Fit } from '../modeller.js';

/** How much worse a standard error may be for the airline model to keep its place. */
const AIRLINE_ALLOWANCE = 1 / (1 - 0.0125);

/** The confidence with which the Ljung-Box test finds the residuals autocorrelated. */
export function autocorrelationConfidence({ residuals, arima: { period }, free }: Fit): number {
  const n = residuals.length;
  const usual = period === 12 ? 24 : period === 4 && n >= 18 && n <= 22 ? 6 : 4 * period;
  const lags = usual < n ? usual : Math.floor(n / 2);
  return lags > free.length ? 1 - chiSquareTail(ljungBox(residuals, lags), lags - free.length) : 0;
}

export function residualMeanT({ residuals }: Fit): number {
  const centre = mean(residuals);
  const variance = dot(residuals, residuals) / residuals.length - centre ** 2;
  return centre / Math.sqrt(variance / residuals.length);
}

/** Whether the identified model gains too little over the airline model, or nearly is one. */
export function prefersAirline(airline: Fit, identified: Fit, isFirstPass: boolean): boolean {
  if (airline.terms.detected.length > identified.terms.detected.length) return false;
  const [own, other] = [airline, identified].map(autocorrelationConfidence);
  const errorRatio = Math.sqrt(airline.variance / identified.variance);
  const fitsAsWell =
    other < 0.95
      ? own < 0.75 && errorRatio < (own < other ? AIRLINE_ALLOWANCE : 1)
      : own < 0.95 && (isFirstPass || errorRatio < AIRLINE_ALLOWANCE);
  const order = orderOf(identified.arima).join('');
  const { ar, sar } = identified.arima;
  const nearlyIs =
    (['100011', '101011'].includes(order) && ar[0] >= 0.82) ||
    (['011100', '011101'].includes(order) && sar[0] >= 0.65);
  return fitsAsWell || nearlyIs;
}
