import type { Adjustment } from '../result.js';
import { parsePeriod } from '../time/period.js';
import type { Range, Timeline } from '../time/timeline.js';

/** From the raw series to its trend, each step leaving out one more effect. */
export const LEVELS = ['y', 'adjustable', 'calendarAdjusted', 'sa', 't'] as const;
export type Levels = Record<(typeof LEVELS)[number], Float64Array>;

/** The observed periods of a result. */
export function timelineIn({ frequency, periods }: Pick<Adjustment, 'frequency' | 'periods'>): Timeline {
  return { frequency, first: parsePeriod(periods[0], frequency), length: periods.length };
}

/**
 * A result in the series' own units, in which results of any mode can be added up. Each array covers the
 * backcasts, the observations with their gaps filled, and the forecasts. `adjustable` lacks the effects of "removed" regressors.
 */
export function levelsOf(adjustment: Adjustment): Levels {
  const { mode, forecast, backcast } = adjustment;
  const y = Float64Array.from([
    ...(backcast?.y ?? []),
    ...(adjustment.filled ?? (adjustment.y as number[])),
    ...forecast.y,
  ]);
  const [sa, t, s, cal] = (['sa', 't', 's', 'cal'] as const).map((key) =>
    Float64Array.from([...(backcast?.[key] ?? []), ...adjustment[key], ...forecast[key]]),
  );
  const isAdditive = mode === 'additive';
  const withSeasonal = (k: number): number =>
    mode === 'pseudo-additive' ? sa[k] + t[k] * (s[k] - 1) : isAdditive ? sa[k] + s[k] : sa[k] * s[k];
  // Projections do not list what "removed" regressors take out, so the other components must tell.
  const adjustable = adjustment.removed
    ? cal.map((effect, k) => (isAdditive ? withSeasonal(k) + effect : withSeasonal(k) * effect))
    : y;
  const calendarAdjusted = adjustable.map((value, k) => (isAdditive ? value - cal[k] : value / cal[k]));
  return { y, adjustable, calendarAdjusted, sa, t };
}

/** Where the observations lie in the arrays of `levelsOf`. */
export function observedRange({ backcast, periods }: Adjustment): Range {
  const start = backcast?.periods.length ?? 0;
  return { start, end: start + periods.length };
}
