// The quality measures of Lothian and Morry (1978), table F3. Each runs from 0 to 3, and passes below 1.
import { dot, sum } from '../../numerics/statistics.js';
import type { Range } from '../../time/timeline.js';
import type { Outcome } from './components.js';
import type { SeasonalFilter } from './seasonal-filters.js';
import {
  countRuns,
  cyclicalDominance,
  irregularShareOfChange,
  irregularShareOfVariance,
} from './summary-measures.js';

/** M8 to M11 need this many years. */
const YEARS_FOR_SEASONAL_MOVEMENT = 6;
const WEIGHTS = [10, 11, 10, 8, 11, 10, 18, 7, 7, 4, 4];
const WEIGHTS_OF_SEVEN = [14, 15, 10, 8, 11, 10, 32];

export interface Evidence {
  period: number;
  outcome: Outcome;
  /** The filters of D10. */
  filters: readonly SeasonalFilter[];
  /** M6 asks whether the 3×5 filter suits the series, so it counts in Q only where that was chosen. */
  countsM6: boolean;
  icRatio: number;
  isRatio: number;
  m7: number;
}

/** M4: how far the number of runs is from that of white noise, over its 1% limit (Wallis and Moore 1941). */
function runsStatistic({ irregular, seasonalWithBackcasts }: Outcome): number {
  // X-13 finds the mean length of a run on the observations, then counts the backcasts in as well.
  const n = seasonalWithBackcasts.length;
  const runs = (countRuns(irregular) * (n - 1)) / (irregular.length - 1);
  return Math.abs(runs - (2 * n - 1) / 3) / (2.577 * Math.sqrt((16 * n - 29) / 90));
}

/** The mean size of the yearly changes that end within a range, and of each month's net change a year. */
function yearlyMovement(x: Float64Array, period: number, { start, end }: Range): [number, number] {
  let gross = 0;
  for (let t = start; t < end; t++) gross += Math.abs(x[t] - x[t - period]);
  let net = 0;
  for (let first = start - period; first < start; first++) {
    const years = Math.floor((end - 1 - first) / period);
    net += Math.abs(x[first + years * period] - x[first]) / years;
  }
  return [gross / (end - start), net / period];
}

/** M8 to M11: the movement of the standardised seasonal, in all years and in four recent ones. */
function seasonalMovement({ algebra, seasonalWithBackcasts }: Outcome, period: number): number[] {
  const swings = seasonalWithBackcasts.map((value) => value - algebra.neutral);
  const n = swings.length;
  const sigma = Math.sqrt(dot(swings, swings) / n);
  // The last two years are passed over, because the end weights flatten them.
  const recent = { start: n - 5 * period, end: n - 2 * period };
  return [{ start: period, end: n }, recent]
    .flatMap((range) => yearlyMovement(swings, period, range))
    .map((movement) => (10 * movement) / sigma);
}

/** M1 to M7 or M11, Q and Q without M2. If one cannot be measured, M7 stands alone. */
export function mStatistics(evidence: Evidence): Record<string, number> {
  const { period, outcome, filters, icRatio, isRatio, m7 } = evidence;
  const monthsInPeriod = 12 / period;
  const hasMovement =
    outcome.seasonalWithBackcasts.length >= YEARS_FOR_SEASONAL_MOVEMENT * period &&
    !filters.includes('stable');
  const statistics = [
    10 * irregularShareOfChange(outcome, Math.ceil(period / 4)),
    10 * irregularShareOfVariance(outcome),
    (icRatio * monthsInPeriod - 1) / 2,
    runsStatistic(outcome),
    (cyclicalDominance(outcome, period) * monthsInPeriod - 0.5) / 5,
    Math.abs(isRatio - 4) / 2.5,
    m7,
    ...(hasMovement ? seasonalMovement(outcome, period) : []),
  ].map((value) => Math.min(Math.max(value, 0), 3));

  if (statistics.some(Number.isNaN)) return { m7 };

  const weights = [...(hasMovement ? WEIGHTS : WEIGHTS_OF_SEVEN)];
  if (!evidence.countsM6) weights[5] = 0;
  const average = (by: number[]): number =>
    sum(statistics.map((value, index) => value * by[index])) / sum(by);
  return {
    ...Object.fromEntries(statistics.map((value, index) => [`m${index + 1}`, value])),
    q: average(weights),
    qWithoutM2: average(weights.map((weight, index) => (index === 1 ? 0 : weight))),
  };
}
