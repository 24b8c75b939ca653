import { forceAnnualTotals } from '../benchmarking/annual-totals.js';
import type { BenchmarkOptions } from '../benchmarking/options.js';
import type { Adjustment } from '../result.js';
import { sliceTimeline } from '../time/timeline.js';
import { newSignWarnings, withAdjusted } from './force.js';
import { levelsOf, observedRange, timelineIn } from './levels.js';
import { withCoherenceTested } from './retest.js';

/** Forces the adjusted series to annual totals. Its projections move with it, so that they join it without a step. */
export function benchmark(adjustment: Adjustment, options: BenchmarkOptions): Adjustment {
  const { sa, calendarAdjusted, y } = levelsOf(adjustment);
  const { start, end } = observedRange(adjustment);
  const forced = forceAnnualTotals(
    sliceTimeline(timelineIn(adjustment), { start: -start, end: sa.length - start }),
    { start, end: options.forecasts ? sa.length : end },
    sa,
    options.target === 'original' ? y : calendarAdjusted,
    options,
  );
  const moved = withAdjusted(
    adjustment,
    forced.subarray(start, end),
    forced.subarray(end),
    forced.subarray(0, start),
  );
  return withCoherenceTested({
    ...moved,
    warnings: [...moved.warnings, ...newSignWarnings(adjustment, moved)],
  });
}
