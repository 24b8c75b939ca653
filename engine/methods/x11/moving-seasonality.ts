import { meanAbsoluteChange } from './algebra.js';
import { completeYears, type Frame, gatherSeason } from './frame.js';
import type { SeasonalFilter } from './seasonal-filters.js';
import { YEARS_FOR_MOVING_SEASONALITY } from './seasonal.js';

/** What X-13 reports for a ratio whose denominator vanishes. */
const UNBOUNDED_RATIO = 999.99;

/** Table D9A: the mean yearly change of the irregular and of the seasonal, month by month. */
export interface MovingSeasonality {
  irregular: number[];
  seasonal: number[];
  /** The I/S ratio of all months together. */
  ratio: number;
}

/**
 * Factors that undo the damping of `changes` yearly changes by the padded ends of the 7-term average
 * (Lothian 1984; Ladiray and Quenneville 2001, table D9A), rounded as in X-13.
 */
function endCorrections(changes: number): [irregular: number, seasonal: number] {
  if (changes <= 2) return [1, 1];
  if (changes === 3) return [1.02584, 3];
  if (changes === 4) return [1.01779, 1.55291];
  if (changes === 5) return [1.01383, 1.30095];
  return [
    (changes * 12.247449) / (73.239334 + (changes - 6) * 12.247449),
    (changes * 1.732051) / (8.485281 + (changes - 6) * 1.732051),
  ];
}

/** A 7-term mean of one month's ratios, padded at each end with the mean of the nearest three. */
function trialSeasonal(si: Float64Array): Float64Array {
  const n = si.length;
  const before = (si[0] + si[1] + si[2]) / 3;
  const after = (si[n - 1] + si[n - 2] + si[n - 3]) / 3;
  const seasonal = new Float64Array(n);
  for (let year = 0; year < n; year++) {
    let total = 0;
    for (let j = year - 3; j <= year + 3; j++) total += j < 0 ? before : j >= n ? after : si[j];
    seasonal[year] = total / 7;
  }
  return seasonal;
}

/** Measures the SI ratios before position `end`. */
export function movingSeasonality(frame: Frame, si: Float64Array, end: number): MovingSeasonality {
  const { period, algebra, whole } = frame;
  const column = new Float64Array(Math.ceil(si.length / period));
  const table: MovingSeasonality = { irregular: [], seasonal: [], ratio: UNBOUNDED_RATIO };
  let irregularTotal = 0;
  let seasonalTotal = 0;
  for (let season = 0; season < period; season++) {
    const ratios = column.subarray(0, gatherSeason(frame, si, season, { start: whole.start, end }, column));
    const seasonal = trialSeasonal(ratios);
    const changes = ratios.length - 1;
    const corrections = endCorrections(changes);
    table.irregular.push(
      corrections[0] * meanAbsoluteChange(frame.irregularOf(ratios, seasonal), 1, algebra),
    );
    table.seasonal.push(corrections[1] * meanAbsoluteChange(seasonal, 1, algebra));
    irregularTotal += changes * table.irregular[season];
    seasonalTotal += changes * table.seasonal[season];
  }
  const ratio = irregularTotal / seasonalTotal;
  if (seasonalTotal > 0 && Math.abs(ratio) < UNBOUNDED_RATIO) table.ratio = ratio;
  return table;
}

/**
 * Chooses the final filter by the moving seasonality ratio of complete years (Lothian 1984). While
 * the ratio lies between two filters' zones, the last year is dropped and it is measured again,
 * until too few years are left to decide.
 */
export function chooseSeasonalFilter(frame: Frame, si: Float64Array): SeasonalFilter | undefined {
  const { period, observed } = frame;
  const fewest = YEARS_FOR_MOVING_SEASONALITY * period;
  for (let { end } = completeYears(frame, observed); end >= fewest; end -= period) {
    const { ratio } = movingSeasonality(frame, si, end);
    if (ratio <= 2.5) return '3x3';
    if (ratio >= 3.5 && ratio <= 5.5) return '3x5';
    if (ratio >= 6.5) return '3x9';
  }
  return undefined;
}
