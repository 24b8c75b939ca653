import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { positionOf, type Timeline } from '../time/timeline.js';
import { dayOf, monthsPerPeriod, periodEdges } from './days.js';
import type { Regime } from './options.js';
import type { CalendarRegressor } from './regressor.js';

const COMMON_YEAR = 2001;
const LEAP_DAYS_PER_YEAR = 0.25;

function lengthsOf(timeline: Timeline): Float64Array {
  const edges = periodEdges(timeline);
  return new Float64Array(timeline.length).map((_, t) => edges[t + 1] - edges[t]);
}

/** The long-run length of each period's season, in which February has 28.25 days. */
function meanLengthsOf(timeline: Timeline): Float64Array {
  const months = monthsPerPeriod(timeline);
  const bySeason = Array.from({ length: PERIODS_PER_YEAR[timeline.frequency] }, (_, season) => {
    const [first, next] = [season * months + 1, (season + 1) * months + 1];
    const leapDays = first <= 2 && next > 2 ? LEAP_DAYS_PER_YEAR : 0;
    return dayOf(COMMON_YEAR, next, 1) - dayOf(COMMON_YEAR, first, 1) + leapDays;
  });
  return new Float64Array(timeline.length).map((_, t) => bySeason[(timeline.first + t) % bySeason.length]);
}

/** 0.75 in a period with 29 February, -0.25 in that season of other years, 0 elsewhere. */
export function leapYearRegressor(timeline: Timeline): CalendarRegressor {
  const means = meanLengthsOf(timeline);
  return { name: 'Leap Year', values: lengthsOf(timeline).map((length, t) => length - means[t]) };
}

/** The days in each period less those of the average period. */
export function lengthOfPeriodRegressor(timeline: Timeline): CalendarRegressor {
  const periods = PERIODS_PER_YEAR[timeline.frequency];
  const unit = periods === 12 ? 'Month' : periods === 4 ? 'Quarter' : 'Period';
  const average = (365 + LEAP_DAYS_PER_YEAR) / periods;
  return { name: `Length-of-${unit}`, values: lengthsOf(timeline).map((length) => length - average) };
}

/** The divisors that rescale each period to the long-run length of its season. */
export function leapYearFactors(timeline: Timeline, regime?: Regime): Float64Array {
  const means = meanLengthsOf(timeline);
  const factors = lengthsOf(timeline).map((length, t) => length / means[t]);
  if (regime?.leapYear !== 'prior') return factors;
  const change = Math.max(0, positionOf(timeline, regime.period));
  if (regime.effect === 'before') return factors.fill(1, change);
  return regime.effect === 'after' ? factors.fill(1, 0, change) : factors;
}
