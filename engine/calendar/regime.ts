import { positionOf, type Timeline } from '../time/timeline.js';
import { leapYearRegressor } from './leap-year.js';
import type { Regime } from './options.js';
import type { CalendarRegressor } from './regressor.js';

/** The parts into which each kind of regime splits an effect, in the order of their regressors. */
export const REGIME_PARTS: Record<Regime['effect'], ('throughout' | 'before' | 'after')[]> = {
  both: ['throughout', 'before'],
  'change-after': ['throughout', 'after'],
  separate: ['before', 'after'],
  before: ['before'],
  after: ['after'],
};

/**
 * The regressors of an effect that changes at a period. As in X-13, a name ends in "I" for the part
 * before the change and in "II" for the part from it on.
 */
export function applyRegime(
  timeline: Timeline,
  regressors: CalendarRegressor[],
  { period, effect, leapYear }: Regime,
): CalendarRegressor[] {
  const change = Math.max(0, positionOf(timeline, period));
  const changing = leapYear === 'regressor' ? [...regressors, leapYearRegressor(timeline)] : regressors;
  return REGIME_PARTS[effect].flatMap((part) => {
    if (part === 'throughout') return regressors;
    return changing.map(({ name, values }) =>
      part === 'before'
        ? { name: `${name} I`, values: values.slice().fill(0, change) }
        : { name: `${name} II`, values: values.slice().fill(0, 0, change) },
    );
  });
}
