// The tests printed under table D8 (Ladiray and Quenneville 2001, chapter 4).
import { chiSquareTail, fTail } from '../../numerics/distributions.js';
import { mean } from '../../numerics/statistics.js';

export interface Test {
  value: number;
  pValue: number;
}

/** Rounding leaves about this much of a sum of squares that is zero in truth, relative to the data's. */
const ROUNDING = 1e-24;
/** Stands for an F that is infinite because nothing is left unexplained. */
const LARGEST_F = 1e12;

function fTest(
  explained: number,
  explainedDf: number,
  residual: number,
  residualDf: number,
  floor: number,
): Test {
  if (explained <= floor) return { value: 0, pValue: 1 };
  const value = Math.min(explained / explainedDf / (residual / residualDf), LARGEST_F);
  return { value, pValue: fTail(value, explainedDf, residualDf) };
}

function meansByMonth(x: Float64Array, period: number): Float64Array {
  const means = new Float64Array(period);
  for (let t = 0; t < x.length; t++) means[t % period] += x[t];
  return means.map((total, month) => total / Math.ceil((x.length - month) / period));
}

/** A one-way analysis of variance: do the months differ in their mean SI ratio? */
export function stableSeasonalityTest(si: Float64Array, period: number): Test {
  const means = meansByMonth(si, period);
  const overall = mean(si);
  let between = 0;
  let residual = 0;
  let squares = 0;
  for (let t = 0; t < si.length; t++) {
    between += (means[t % period] - overall) ** 2;
    residual += (si[t] - means[t % period]) ** 2;
    squares += si[t] * si[t];
  }
  return fTest(between, period - 1, residual, si.length - period, ROUNDING * squares);
}

/** The same question asked of ranks (Kruskal and Wallis 1952). Tied values share their mean rank. */
export function kruskalWallisTest(si: Float64Array, period: number): Test {
  const n = si.length;
  const sorted = si.slice().sort();
  const countBelow = (value: number, orEqual: boolean): number => {
    let [low, high] = [0, n];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const ranks = new Float64Array(n);
  for (let t = 0; t < n; t++) ranks[t] = (countBelow(si[t], false) + countBelow(si[t], true) + 1) / 2;
  const means = meansByMonth(ranks, period);
  let between = 0;
  for (let t = 0; t < n; t++) between += (means[t % period] - (n + 1) / 2) ** 2;
  const value = (12 * between) / (n * (n + 1));
  return { value, pValue: chiSquareTail(value, period - 1) };
}

/**
 * A two-way analysis of variance of |SI - neutral| over complete calendar years: does the size of the
 * seasonal swing differ from year to year (Higginson 1975)?
 */
export function movingSeasonalityTest(completeYears: Float64Array, period: number, neutral: number): Test {
  const sizes = new Float64Array(completeYears.length);
  for (let t = 0; t < sizes.length; t++) sizes[t] = Math.abs(completeYears[t] - neutral);
  const years = sizes.length / period;
  const monthMeans = meansByMonth(sizes, period);
  const overall = mean(sizes);
  let between = 0;
  let residual = 0;
  let squares = 0;
  for (let start = 0; start < sizes.length; start += period) {
    const yearEffect = mean(sizes.subarray(start, start + period)) - overall;
    between += period * yearEffect ** 2;
    for (let month = 0; month < period; month++) {
      residual += (sizes[start + month] - monthMeans[month] - yearEffect) ** 2;
      squares += completeYears[start + month] ** 2;
    }
  }
  return fTest(between, years - 1, residual, (years - 1) * (period - 1), ROUNDING * squares);
}

export interface SeasonalityTests {
  stable: Test;
  moving: Test;
  kruskalWallis: Test;
  /** M7: above 1, the stable seasonality is too weak, or moves too much, to be identified. */
  m7: number;
  identifiable: 'present' | 'probably none' | 'none';
}

/** The combined test for identifiable seasonality of Lothian and Morry (1978), on one span of SI ratios. */
export function seasonalityTests(
  si: Float64Array,
  period: number,
  firstSeason: number,
  neutral: number,
): SeasonalityTests {
  const start = (period - firstSeason) % period;
  const end = si.length - ((si.length - start) % period);
  return combinedTest(
    stableSeasonalityTest(si, period),
    movingSeasonalityTest(si.subarray(start, end), period, neutral),
    kruskalWallisTest(si, period),
  );
}

export function combinedTest(stable: Test, moving: Test, kruskalWallis: Test): SeasonalityTests {
  // X-13 caps both terms at 9, which caps M7 at 3.
  const weakness = Math.min(7 / stable.value, 9);
  const movement = stable.value > 0 ? Math.min((3 * moving.value) / stable.value, 9) : 9;
  const m7 = Math.sqrt((weakness + movement) / 2);

  let identifiable: SeasonalityTests['identifiable'] = 'present';
  if (stable.pValue >= 0.001 || (moving.pValue < 0.05 && m7 >= 1)) identifiable = 'none';
  else if (weakness >= 1 || movement >= 1 || kruskalWallis.pValue > 0.001) identifiable = 'probably none';
  return { stable, moving, kruskalWallis, m7, identifiable };
}
