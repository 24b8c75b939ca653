import type { Range } from '../../time/timeline.js';
import { firstOfSeason, type Frame, gatherSeason, seasonAt, trimmed } from './frame.js';
import { centredAverage } from './moving-average.js';
import { type SeasonalFilter, smoothYears } from './seasonal-filters.js';

/** With fewer years of SI ratios, every filter gives way to the stable one. */
export const YEARS_FOR_MOVING_SEASONALITY = 5;

/**
 * Seasonal factors from the SI ratios of a range: each month is smoothed with its filter, and the
 * result centred so that a year's factors cancel. Outside the range the nearest year is repeated.
 */
export function seasonalFactors(
  frame: Frame,
  si: Float64Array,
  range: Range,
  filters: readonly SeasonalFilter[],
): Float64Array {
  const { period, algebra } = frame;
  const isShort = range.end - range.start < YEARS_FOR_MOVING_SEASONALITY * period;
  const raw = new Float64Array(si.length);
  const column = new Float64Array(Math.ceil(si.length / period));
  const smooth = new Float64Array(column.length);
  for (let season = 0; season < period; season++) {
    const count = gatherSeason(frame, si, season, range, column);
    smoothYears(column, count, isShort ? 'stable' : filters[season], smooth);
    const first = firstOfSeason(frame, season, range.start);
    for (let year = 0; year < count; year++) raw[first + year * period] = smooth[year];
  }

  const level = centredAverage(raw, period, range);
  const centre = trimmed(range, period >> 1);
  // The level's missing ends repeat its nearest value or, in a stable month, that of a year further in.
  const isStable = (t: number): boolean => !isShort && filters[seasonAt(frame, t)] === 'stable';
  for (let t = range.start; t < centre.start; t++) level[t] = level[isStable(t) ? t + period : centre.start];
  for (let t = centre.end; t < range.end; t++) level[t] = level[isStable(t) ? t - period : centre.end - 1];

  const factors = algebra.remove(raw, level);
  for (let t = 0; t < range.start; t++) factors[t] = factors[t + period];
  for (let t = range.end; t < factors.length; t++) factors[t] = factors[t - period];
  return factors;
}
