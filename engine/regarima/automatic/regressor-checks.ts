import { dot } from '../../numerics/statistics.js';
import type { RegressorKind } from '../design.js';
import { type Fit, type Modeller, tValue } from '../modeller.js';
import type { Terms } from '../terms.js';

const SIGNIFICANT = 1.96;

function tValues({ effects }: Fit, ...kinds: RegressorKind[]): number[] {
  return effects.filter(({ regressor }) => kinds.includes(regressor.kind)).map(tValue);
}

/** Keeps a mean only if it is significant, unless the spec has decided. */
export function testMean(modeller: Modeller, fit: Fit): Fit {
  if (modeller.options.arima.mean !== 'auto') return fit;
  const withMean = modeller.refit(fit, { mean: true });
  if (!withMean) return fit;
  if (tValues(withMean, 'mean').some((t) => Math.abs(t) >= SIGNIFICANT)) return withMean;
  return modeller.refit(withMean, { mean: false }) ?? fit;
}

/** Drops tested effects that the outliers or a new model have left without a significant coefficient. */
export function dropInsignificant(modeller: Modeller, fit: Fit, meanLimit = SIGNIFICANT): Fit {
  const { calendar, arima } = modeller.options;
  const areWeak = (values: number[], limit = SIGNIFICANT): boolean =>
    values.every((t) => Math.abs(t) < limit);
  const changes: Partial<Terms> = {};
  if (calendar.tradingDays.test && fit.terms.tradingDays !== 'none') {
    const kinds: RegressorKind[] =
      fit.terms.leapYear === 'auto' ? ['tradingDays', 'leapYear'] : ['tradingDays'];
    if (areWeak([...tValues(fit, ...kinds), sundayT(fit)])) changes.tradingDays = 'none';
  }
  if (calendar.easter.test && fit.terms.easter > 0 && areWeak(tValues(fit, 'easter'))) changes.easter = 0;
  if (arima.mean === 'auto' && fit.terms.mean && areWeak(tValues(fit, 'mean'), meanLimit))
    changes.mean = false;
  return Object.keys(changes).length === 0 ? fit : (modeller.refit(fit, changes) ?? fit);
}

/** The t-value of the sum of the trading-day coefficients, which is the opposite of Sunday's effect. */
function sundayT({ effects, beta, qr, variance }: Fit): number {
  const estimated = effects.filter(({ se }) => se !== null);
  const weights = Float64Array.from(estimated, ({ regressor }) => Number(regressor.kind === 'tradingDays'));
  const unscaled = qr.inverseTriangle().reduce((total, column) => total + dot(weights, column) ** 2, 0);
  return unscaled > 0 ? dot(weights, beta) / Math.sqrt(variance * unscaled) : 0;
}
