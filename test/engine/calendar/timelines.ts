import type { CalendarRegressor } from '../../../engine/calendar/regressor.js';
import type { Frequency } from '../../../engine/time/frequency.js';
import { parsePeriod } from '../../../engine/time/period.js';
import type { Timeline } from '../../../engine/time/timeline.js';

export function timeline(start: string, length: number, frequency: Frequency = 'monthly'): Timeline {
  return { frequency, first: parsePeriod(start, frequency), length };
}

/** The regressors period by period, rounded so that they compare with written figures. */
export function rowsOf(regressors: CalendarRegressor[]): number[][] {
  return Array.from(regressors[0].values, (_, t) =>
    regressors.map(({ values }) => Math.round(values[t] * 1e9) / 1e9 + 0),
  );
}
