import { forceAnnualTotals } from '../benchmarking/annual-totals.js';
import type { BenchmarkOptions } from '../benchmarking/options.js';
import type { Adjustment } from '../result.js';
import { newSignWarnings, withAdjusted } from './force.js';
import { levelsOf, timelineIn } from './levels.js';
import { withCoherenceTested } from './retest.js';

/** Forces the adjusted series to annual totals. Its forecasts move with it, so that they follow without a step. */
export function benchmark(adjustment: Adjustment, options: BenchmarkOptions): Adjustment {
  const { sa, calendarAdjusted, y } = levelsOf(adjustment);
  const observed = timelineIn(adjustment);
  const forced = forceAnnualTotals(
    options.forecasts ? { ...observed, length: sa.length } : observed,
    sa,
    options.target === 'original' ? y : calendarAdjusted,
    options,
  );
  const { length } = observed;
  const moved = withAdjusted(adjustment, forced.subarray(0, length), forced.subarray(length));
  return withCoherenceTested({
    ...moved,
    warnings: [...moved.warnings, ...newSignWarnings(adjustment, moved)],
  });
}
