import { InputError } from '../../errors.js';
import type { Figures, Mode } from '../method.js';
import type { Components } from './components.js';
import type { X11Options } from './options.js';
import type { Passes } from './passes.js';
import type { Plan } from './plan.js';
import { YEARS_FOR_3X15 } from './seasonal-filters.js';
import { YEARS_FOR_MOVING_SEASONALITY } from './seasonal.js';

/** Refuses a decomposition that divided by zero or overflowed. */
export function checkFinite(mode: Mode, { b }: Passes, { seasonal, adjusted, trend }: Components): void {
  // A year of zeros spoils the first pass, even if the later ones come out finite.
  const hasEmptyYear = mode === 'pseudo-additive' && b.roughTrend.includes(0);
  if (!hasEmptyYear && [seasonal, adjusted, trend].every((values) => values.every(Number.isFinite))) return;
  throw new InputError(
    mode === 'additive'
      ? 'The values are too large for X-11 to average. Give the series in larger units.'
      : `The ${mode} mode divides by the level of the series, which falls to 0. Set x11.mode to "additive".`,
  );
}

/** Where the adjustment is not quite what the options asked for. */
export function caveats(
  options: X11Options,
  { frame }: Plan,
  { b, c, d }: Passes,
  figures: Figures,
): string[] {
  const years = frame.whole.end / frame.period;
  const wanted = [options.seasonalFilter].flat();
  const warnings: string[] = [];
  if (years < YEARS_FOR_MOVING_SEASONALITY && wanted.some((filter) => filter !== 'stable')) {
    warnings.push(
      `The seasonal pattern is held fixed, because a moving one needs ${YEARS_FOR_MOVING_SEASONALITY} years.`,
    );
  } else if (years < YEARS_FOR_3X15 && wanted.includes('3x15')) {
    warnings.push(`The 3x15 filter needs ${YEARS_FOR_3X15} years, so the stable filter stands in for it.`);
  }
  if ([b.trend, c.trend, d.trend, d.finalTrend].some((trend) => trend.wasRaised)) {
    warnings.push(
      'An estimate of the trend fell to 0 or below, and took the level of its neighbours. ' +
        'Treat the outliers, or set x11.mode to "additive".',
    );
  }
  if (!('q' in figures)) {
    warnings.push(
      'Q and its M statistics, other than M7, are left out, because the series is too regular to measure them.',
    );
  }
  return warnings;
}
