import { compositeWeights } from './moving-average.js';

export type SeasonalFilter = '3x1' | '3x3' | '3x5' | '3x9' | '3x15' | 'stable';

interface Weights {
  symmetric: Float64Array;
  /** ends[f] is for a year that has only f years after it, and runs from the oldest year to the last. */
  ends: number[][];
}

const over = (divisor: number, rows: number[][]): number[][] =>
  rows.map((row) => row.map((weight) => weight / divisor));
const times = (count: number, weight: number): number[] => new Array<number>(count).fill(weight);

/**
 * The end weights have no formula. These are the tables of Shiskin et al. (1967) as Ladiray and
 * Quenneville (2001, chapter 3) give them, and X-13's for 3×1 and 3×15, with their rounding.
 */
const WEIGHTS: Record<Exclude<SeasonalFilter, 'stable'>, Weights> = {
  '3x1': { symmetric: compositeWeights(3, 1), ends: [[0.39, 0.61]] },
  '3x3': {
    symmetric: compositeWeights(3, 3),
    ends: over(27, [
      [5, 11, 11],
      [3, 7, 10, 7],
    ]),
  },
  '3x5': {
    symmetric: compositeWeights(3, 5),
    ends: over(60, [
      [9, 17, 17, 17],
      [4, 11, 15, 15, 15],
      [4, 8, 13, 13, 13, 9],
    ]),
  },
  '3x9': {
    symmetric: compositeWeights(3, 9),
    ends: over(1000, [
      [51, 112, 173, 197, 221, 246],
      [28, 92, 144, 160, 176, 192, 208],
      [32, 79, 123, 133, 143, 154, 163, 173],
      [34, 75, 113, 117, 123, 128, 132, 137, 141],
      [34, 73, 111, 113, 114, 116, 117, 118, 120, 84],
    ]),
  },
  '3x15': {
    symmetric: compositeWeights(3, 15),
    ends: over(100_000, [
      [2222, 4444, ...times(2, 6667), ...times(5, 16000)],
      [2220, 4444, ...times(3, 6667), ...times(5, 14667)],
      [2223, 4444, ...times(4, 6667), ...times(5, 13333)],
      [2221, 4444, ...times(5, 6667), ...times(5, 12000)],
      [2219, 4444, ...times(6, 6667), ...times(5, 10667)],
      [2222, 4444, ...times(7, 6667), ...times(5, 9333)],
      [2220, 4444, ...times(8, 6667), ...times(5, 8000)],
      [2220, 4444, ...times(9, 6667), ...times(4, 7111), 4889],
    ]),
  },
};

/** X-13 uses the 3×15 filter only on this many years. */
export const YEARS_FOR_3X15 = 20;

/**
 * Smooths one month's first `count` values from year to year. A year too near both ends for any of
 * the filter's weights takes the month's mean, as every year does under the stable filter.
 */
export function smoothYears(
  x: Float64Array,
  count: number,
  filter: SeasonalFilter,
  smooth: Float64Array,
): void {
  let total = 0;
  for (let year = 0; year < count; year++) total += x[year];
  smooth.fill(total / count, 0, count);
  if (filter === 'stable' || (filter === '3x15' && count < YEARS_FOR_3X15)) return;

  const { symmetric, ends } = WEIGHTS[filter];
  const half = ends.length;
  for (let year = 0; year < count; year++) {
    const future = count - 1 - year;
    let value = 0;
    if (year >= half) {
      const weights = future >= half ? symmetric : ends[future];
      for (let j = 0; j < weights.length; j++) value += weights[j] * x[year - half + j];
    } else if (future >= half) {
      const weights = ends[year];
      for (let j = 0; j < weights.length; j++) value += weights[j] * x[year + half - j];
    } else continue;
    smooth[year] = value;
  }
}
