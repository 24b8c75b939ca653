// The three passes of X-11, with the table names of Ladiray and Quenneville (2001, chapter 4).
import type { Range } from '../../time/timeline.js';
import { extremeParts, extremeWeights, replaceExtremes } from './extremes.js';
import { type Frame, trimmed } from './frame.js';
import type { HendersonFilter } from './henderson.js';
import { centredAverage } from './moving-average.js';
import { chooseSeasonalFilter } from './moving-seasonality.js';
import type { Plan } from './plan.js';
import type { SeasonalFilter } from './seasonal-filters.js';
import { seasonalFactors } from './seasonal.js';
import {
  chooseHenderson,
  hendersonTrend,
  icRatio,
  inheritedEndRatio,
  keepPositive,
  usualEndRatio,
} from './trend.js';

export interface Trend extends HendersonFilter {
  values: Float64Array;
  /** Whether values that were not positive had to be replaced. */
  wasRaised: boolean;
}

/** Tables 1 to 7 of a pass. */
export interface FirstEstimates {
  /** 1: the series, corrected for the extremes that the pass before found. */
  series: Float64Array;
  /** 2: the centred average over a year. */
  roughTrend: Float64Array;
  /** 3 */
  roughSi: Float64Array;
  /** 4: with extremes replaced. */
  modifiedRoughSi: Float64Array;
  /** 5 */
  roughSeasonal: Float64Array;
  /** 6 */
  roughAdjusted: Float64Array;
  /** 7 */
  trend: Trend;
}

/** Passes B and C, which exist to find the extreme values. */
export interface PreliminaryPass extends FirstEstimates {
  /** 8 */
  si: Float64Array;
  /** 9: with extremes replaced. */
  modifiedSi: Float64Array;
  /** 10 */
  seasonal: Float64Array;
  /** 11 */
  adjusted: Float64Array;
  /** 13 */
  irregular: Float64Array;
  /** 17 */
  weights: Float64Array;
  /** 20 */
  extremes: Float64Array;
}

export interface FinalPass extends FirstEstimates {
  /** D8: extremes included. */
  si: Float64Array;
  /** D9: with extremes replaced. */
  modifiedSi: Float64Array;
  /** The filters of D10, month by month. */
  filters: SeasonalFilter[];
  /** D10 */
  seasonal: Float64Array;
  /** D11 */
  adjusted: Float64Array;
  /** D11 without its extremes, which D12 smooths. */
  modifiedAdjusted: Float64Array;
  /** D12 */
  finalTrend: Trend;
}

export interface Passes {
  b: PreliminaryPass;
  c: PreliminaryPass;
  d: FinalPass;
}

const TREND_STEPS = { B7: 0, C7: 1, D7: 2, D12: 3 } as const;
type TrendTable = keyof typeof TREND_STEPS;

function estimateTrend(plan: Plan, adjusted: Float64Array, table: TrendTable, before?: Trend): Trend {
  const { frame, henderson } = plan;
  const { period } = frame;
  const length =
    henderson[TREND_STEPS[table]] ?? chooseHenderson(period, icRatio(frame, adjusted), table === 'B7');
  const endRatio =
    plan.trendIcRatio ??
    (plan.hasOneHenderson
      ? usualEndRatio(period, length)
      : inheritedEndRatio(period, length, before?.endRatio));
  const values = hendersonTrend(adjusted, { length, endRatio });
  return { length, endRatio, values, wasRaised: frame.algebra.neutral === 1 && keepPositive(values) };
}

/** Pseudo-additive series are C · (S + I - 1), so the seasonal comes out as C · (S - 1) where C is known. */
function deseasonalise(
  plan: Plan,
  series: Float64Array,
  seasonal: Float64Array,
  trend: Float64Array,
): Float64Array {
  if (plan.mode !== 'pseudo-additive') return plan.frame.algebra.remove(series, seasonal);
  return series.map((value, t) =>
    Number.isNaN(trend[t]) ? value / seasonal[t] : value - trend[t] * (seasonal[t] - 1),
  );
}

/** Tables B4 and B9: a trial seasonal gives an irregular, by which the SI ratios are judged. */
function withoutExtremes(
  plan: Plan,
  si: Float64Array,
  range: Range,
  filters: SeasonalFilter[],
): Float64Array {
  const { frame } = plan;
  const seasonal = seasonalFactors(frame, si, range, filters);
  const irregular =
    plan.mode === 'pseudo-additive'
      ? si.map((ratio, t) => ratio - seasonal[t] + 1)
      : frame.algebra.remove(si, seasonal);
  return replaceExtremes(frame, si, extremeWeights(frame, irregular, range, plan.extremes), range);
}

function firstEstimates(plan: Plan, series: Float64Array, table: TrendTable, before?: Trend): FirstEstimates {
  const { frame, firstFilters } = plan;
  const roughTrend = centredAverage(series, frame.period, frame.whole);
  const roughSi = frame.algebra.remove(series, roughTrend);
  const range = trimmed(frame.whole, frame.period >> 1);
  const modifiedRoughSi = table === 'B7' ? withoutExtremes(plan, roughSi, range, firstFilters) : roughSi;
  const roughSeasonal = seasonalFactors(frame, modifiedRoughSi, range, firstFilters);
  const roughAdjusted = deseasonalise(plan, series, roughSeasonal, roughTrend);
  const trend = estimateTrend(plan, roughAdjusted, table, before);
  return { series, roughTrend, roughSi, modifiedRoughSi, roughSeasonal, roughAdjusted, trend };
}

/** Tables C1 and D1. */
function corrected(plan: Plan, b1: Float64Array, pass: PreliminaryPass): Float64Array {
  if (plan.mode !== 'pseudo-additive') return plan.frame.algebra.remove(b1, pass.extremes);
  const { trend, seasonal, irregular, extremes } = pass;
  return trend.values.map((level, t) => level * (seasonal[t] + irregular[t] / extremes[t] - 1));
}

function preliminaryPass(plan: Plan, b1: Float64Array, passB?: PreliminaryPass): PreliminaryPass {
  const { frame, secondFilters } = plan;
  const first = passB
    ? firstEstimates(plan, corrected(plan, b1, passB), 'C7', passB.trend)
    : firstEstimates(plan, b1, 'B7');
  const si = frame.algebra.remove(first.series, first.trend.values);
  const modifiedSi = passB ? si : withoutExtremes(plan, si, frame.whole, secondFilters);
  const seasonal = seasonalFactors(frame, modifiedSi, frame.whole, secondFilters);
  const adjusted = deseasonalise(plan, b1, seasonal, first.trend.values);
  const irregular = frame.algebra.remove(adjusted, first.trend.values);
  const weights = extremeWeights(frame, irregular, frame.whole, plan.extremes);
  const extremes = extremeParts(frame, irregular, weights);
  return { ...first, si, modifiedSi, seasonal, adjusted, irregular, weights, extremes };
}

function finalFilters(frame: Frame, wanted: Plan['finalFilters'], si: Float64Array): SeasonalFilter[] {
  let chosen: SeasonalFilter | undefined;
  return wanted.map((filter) => (filter === 'msr' ? (chosen ??= chooseSeasonalFilter(frame, si)) : filter));
}

function finalPass(plan: Plan, b1: Float64Array, passC: PreliminaryPass): FinalPass {
  const { frame } = plan;
  const first = firstEstimates(plan, corrected(plan, b1, passC), 'D7', passC.trend);
  const si = frame.algebra.remove(b1, first.trend.values);
  const modifiedSi = frame.algebra.remove(first.series, first.trend.values);
  const filters = finalFilters(frame, plan.finalFilters, modifiedSi);
  const seasonal = seasonalFactors(frame, modifiedSi, frame.whole, filters);
  const modifiedAdjusted = deseasonalise(plan, first.series, seasonal, first.trend.values);
  const finalTrend = estimateTrend(plan, modifiedAdjusted, 'D12', first.trend);
  const adjusted = deseasonalise(plan, b1, seasonal, finalTrend.values);
  return { ...first, si, modifiedSi, filters, seasonal, adjusted, modifiedAdjusted, finalTrend };
}

/** Decomposes table B1: the linearised series, in logs if the mode is log-additive. */
export function runPasses(plan: Plan, b1: Float64Array): Passes {
  const b = preliminaryPass(plan, b1);
  const c = preliminaryPass(plan, b1, b);
  return { b, c, d: finalPass(plan, b1, c) };
}
