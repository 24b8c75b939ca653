import { InputError } from '../errors.js';
import { mean } from '../numerics/statistics.js';
import type { Timeline } from '../time/timeline.js';
import type { Almanac } from './almanac.js';
import { dayOf, monthsPerPeriod, periodEdges, SUNDAY, weekdayOf } from './days.js';
import { countHolidaysAsSundays } from './holidays.js';
import type { CalendarOptions, TradingDayOptions, TradingDayType } from './options.js';
import { applyRegime } from './regime.js';
import type { CalendarRegressor } from './regressor.js';

const DAY_NAMES = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** The group of each day from Monday to Sunday. Group 0 is the one that the others are contrasted with. */
const GROUPINGS: Record<TradingDayType, readonly number[]> = {
  td7: [1, 2, 3, 4, 5, 6, 0],
  td2: [1, 1, 1, 1, 1, 0, 0],
  td2c: [1, 1, 1, 1, 1, 1, 0],
  td2d: [1, 1, 1, 1, 0, 0, 0],
  td3: [1, 1, 1, 1, 1, 2, 0],
  td3c: [1, 1, 1, 1, 2, 2, 0],
  td4: [1, 1, 1, 1, 2, 3, 0],
  td4c: [1, 2, 2, 2, 2, 3, 0],
  td6: [1, 2, 3, 4, 5, 0, 0],
};

/** Weights of the days from Monday to Sunday that sum to zero. */
interface Contrast {
  name: string;
  weights: number[];
}

function contrastsOf(type: TradingDayType): Contrast[] {
  const groups = GROUPINGS[type];
  const sizeOf = (group: number): number => groups.filter((other) => other === group).length;
  return Array.from({ length: Math.max(...groups) }, (_, index) => {
    const group = index + 1;
    const [first, last] = [DAY_NAMES[groups.indexOf(group)], DAY_NAMES[groups.lastIndexOf(group)]];
    return {
      name: type === 'td2' ? 'Weekday' : first === last ? first : `${first}-${last}`,
      weights: groups.map((other) => (other === group ? 1 : other === 0 ? -sizeOf(group) / sizeOf(0) : 0)),
    };
  });
}

/**
 * A stock accumulates its flows, so grouped flow effects become running sums over the week (Findley and
 * Monsell 2009). The scale is X-13's, in which a day of the contrast group lowers the stock by 1.
 */
function accumulate({ name, weights }: Contrast): Contrast {
  let level = 0;
  const levels = weights.map((weight) => (level += weight));
  const centre = mean(levels);
  return { name, weights: levels.map((value) => (value - centre) / -weights[SUNDAY]) };
}

/** Seven entries a period: how often each day of the week occurs in it, beyond its whole weeks. */
function spareDays(timeline: Timeline): Float64Array {
  const edges = periodEdges(timeline);
  const counts = new Float64Array(7 * timeline.length);
  for (let t = 0; t < timeline.length; t++) {
    const spare = (edges[t + 1] - edges[t]) % 7;
    for (let i = 0; i < spare; i++) counts[7 * t + weekdayOf(edges[t] + i)] = 1;
  }
  return counts;
}

/** Seven entries a period: 1 for the weekday on which the stock is taken, in the period's last month. */
function stockDays(timeline: Timeline, dayOfMonth: number): Float64Array {
  const months = monthsPerPeriod(timeline);
  const counts = new Float64Array(7 * timeline.length);
  for (let t = 0; t < timeline.length; t++) {
    const month = (timeline.first + t + 1) * months;
    counts[7 * t + weekdayOf(Math.min(dayOf(0, month, dayOfMonth), dayOf(0, month + 1, 0)))] = 1;
  }
  return counts;
}

function weigh(counts: Float64Array, { name, weights }: Contrast): CalendarRegressor {
  const values = new Float64Array(counts.length / 7);
  for (let t = 0; t < values.length; t++) {
    for (let weekday = 0; weekday < 7; weekday++) values[t] += weights[weekday] * counts[7 * t + weekday];
  }
  return { name, values };
}

/** Contrasts between the days of the week (Bell and Hillmer 1983), without the leap year. */
export function tradingDayRegressors(
  timeline: Timeline,
  { type, stockDay, regime }: Pick<TradingDayOptions, 'stockDay' | 'regime'> & { type: TradingDayType },
  holidays: CalendarOptions['holidays'],
  almanac: Almanac | undefined,
): CalendarRegressor[] {
  const counts = stockDay === undefined ? spareDays(timeline) : stockDays(timeline, stockDay);
  if (holidays !== undefined) {
    if (stockDay !== undefined) {
      throw new InputError(
        'calendar.holidays corrects the count of working days, which a stock series does not depend on. ' +
          'Remove calendar.holidays or calendar.tradingDays.stockDay.',
      );
    }
    countHolidaysAsSundays(counts, timeline, holidays, almanac);
  }
  // Six free stock effects need no constraint, and X-13 contrasts them directly.
  const contrasts =
    stockDay === undefined || type === 'td7' ? contrastsOf(type) : contrastsOf(type).map(accumulate);
  const regressors = contrasts.map((contrast) => weigh(counts, contrast));
  return regime ? applyRegime(timeline, regressors, regime) : regressors;
}
