import { InputError } from '../errors.js';
import { restartFrom } from './estimate.js';
import { forecaster } from './forecast.js';
import type { Pretreatment } from './pretreat.js';
import { fitPureArima, meanRegressor } from './pure-arima.js';
import { within } from './sample.js';

/** One-step forecast errors of the linearised series, under a model that has not seen its last periods. */
export function holdOut(
  { modeller, fit, linearised }: Pretreatment,
  count: number,
): { inSample: Float64Array; outOfSample: Float64Array } {
  const y = within(modeller.sample.modelled, linearised);
  const seen = Math.max(0, y.length - count);
  const shorter = fitPureArima(
    y.subarray(0, seen),
    restartFrom(fit),
    fit.terms.mean,
    modeller.options.estimation,
    fit.free,
  );
  if (!shorter) throw new InputError(`The series is too short to hold out ${count} periods.`);
  const trend = meanRegressor(fit.arima, y.length);
  const errors = y.map((value, t) => value - shorter.mean * trend[t]);
  const outOfSample = errors
    .slice(seen)
    .map((error, h) => error - forecaster(shorter.arima, seen + h, 1)(errors.subarray(0, seen + h))[0]);
  return { inSample: shorter.residuals, outOfSample };
}
