import { type Arima, FACTORS, startingArima } from '../regarima/arima.js';
import { forecaster } from '../regarima/forecast.js';
import type { Adjustment } from '../result.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { withoutGaps } from './vintage.js';

/** The ARIMA model of a result that has one. */
export function arimaOf({ model, spec, frequency }: Adjustment): Arima {
  const arima = startingArima(model!.arima, PERIODS_PER_YEAR[frequency]);
  for (const factor of FACTORS) arima[factor] = spec.arima[factor]!.map(({ value }) => value!);
  return arima;
}

export interface UpdatedForecasts {
  y: number[];
  lower: number[];
  upper: number[];
  /** On the transformed scale. */
  se: number[];
}

/**
 * A result's forecasts once its series has become `values`, which start where it starts and may reach
 * into its forecasts. With all coefficients held forecasts are linear in the data, so they move by
 * the forecast of the differences between the two, and nothing is estimated.
 */
export function updateForecasts(result: Adjustment, values: Float64Array): UpdatedForecasts {
  const { model, forecast } = result;
  const stored = [...(result.filled ?? (result.y as number[])), ...forecast.y];
  const horizon = stored.length - values.length;
  if (!model || horizon === 0) return { y: [], lower: [], upper: [], se: [] };
  const inLogs = model.transform === 'log';
  const differences = values.map((value, t) => {
    if (!inLogs) return value - stored[t];
    return value > 0 ? Math.log(value / stored[t]) : NaN;
  });
  const shifts = forecaster(arimaOf(result), values.length, horizon)(withoutGaps(differences));
  const y = stored
    .slice(values.length)
    .map((value, h) => (inLogs ? value * Math.exp(shifts[h]) : value + shifts[h]));
  // An interval's width goes with the number of steps ahead, and not with the period.
  const bound = (side: number[]): number[] =>
    y.map((value, h) => (inLogs ? side[h] * (value / forecast.y[h]) : side[h] + (value - forecast.y[h])));
  return { y, lower: bound(forecast.lower), upper: bound(forecast.upper), se: forecast.se.slice(0, horizon) };
}
