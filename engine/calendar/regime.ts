import { positionOf, type Timeline } from '../time/timeline.js';
import type { TradingDayOptions } from './options.js';
import type { CalendarRegressor } from './regressor.js';

/**
 * The regressors of an effect that changes at a period. As in X-13, a name ends in "I" for the part
 * before the change and in "II" for the part from it on.
 */
export function applyRegime(
  timeline: Timeline,
  regressors: CalendarRegressor[],
  regime: TradingDayOptions['regime'],
): CalendarRegressor[] {
  if (!regime) return regressors;
  const change = Math.max(0, positionOf(timeline, regime.period));
  const early = regime.effect === 'both' || regime.effect === 'before';
  const parts = regressors.map(({ name, values }) =>
    early
      ? { name: `${name} I`, values: values.slice().fill(0, change) }
      : { name: `${name} II`, values: values.slice().fill(0, 0, change) },
  );
  return regime.effect === 'before' || regime.effect === 'after' ? parts : [...regressors, ...parts];
}
