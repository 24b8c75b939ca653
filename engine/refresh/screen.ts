import { timelineIn } from '../pipeline/levels.js';
import type { Adjustment } from '../result.js';
import { type Series, timelineOf } from '../time/series.js';
import { labelAt, rangeOf } from '../time/timeline.js';
import { updateForecasts } from './forecast-update.js';
import { valuesOver } from './vintage.js';

/** "unchecked": the previous run has no forecast for the period. */
export type Verdict = 'ok' | 'unusual' | 'extreme' | 'missing' | 'unchecked';

export interface Screened {
  period: string;
  value: number | null;
  /** The previous run's forecast, moved by any revision of the values behind it. */
  forecast: number | null;
  /** The forecast's interval, at the coverage in the spec. */
  lower: number | null;
  upper: number | null;
  /** The forecast error in standard errors, on the model's scale; null where it has no finite value. */
  standardisedError: number | null;
  verdict: Verdict;
}

/** In standard errors. A 95% interval would flag one sound series in twenty. */
export const SCREEN_LIMITS = { unusual: 3, extreme: 5 } as const;
/** A model that fits exactly has a standard error below the rounding of its forecasts. */
const ROUNDING = 1e-9;

/** Compares each period after the previous run's last with that run's forecast. */
export function screen(previous: Adjustment, series: Series): Screened[] {
  if (series.frequency !== previous.frequency) return [];
  const old = timelineIn(previous);
  const timeline = timelineOf(series);
  const values = Float64Array.from(series.values, (value) => value ?? NaN);
  const firstNew = old.first + old.length - timeline.first;
  let { end } = rangeOf(timeline, previous.spec.span);
  while (end > 0 && Number.isNaN(values[end - 1])) end--;

  const forecasts = updateForecasts(previous, valuesOver(old, { timeline, values }));
  const inLogs = previous.model?.transform === 'log';
  const screened: Screened[] = [];
  for (let t = Math.max(firstNew, 0); t < end; t++) {
    const h = t - firstNew;
    const [value, forecast] = [values[t], forecasts.y.at(h)];
    const se = Math.max(forecasts.se[h], ROUNDING * (inLogs ? 1 : Math.abs(forecasts.y[h])));
    const error = (inLogs ? Math.log(value / forecasts.y[h]) : value - forecasts.y[h]) / se;
    screened.push({
      period: labelAt(timeline, t),
      value: Number.isFinite(value) ? value : null,
      forecast: forecast ?? null,
      lower: forecasts.lower[h] ?? null,
      upper: forecasts.upper[h] ?? null,
      standardisedError: Number.isFinite(error) ? error : null,
      verdict: Number.isNaN(value) ? 'missing' : forecast === undefined ? 'unchecked' : verdictOn(error),
    });
  }
  return screened;
}

/** The error is NaN for a negative value under logs, which is as far off as can be. */
function verdictOn(error: number): Verdict {
  if (Math.abs(error) <= SCREEN_LIMITS.unusual) return 'ok';
  return Math.abs(error) <= SCREEN_LIMITS.extreme ? 'unusual' : 'extreme';
}
