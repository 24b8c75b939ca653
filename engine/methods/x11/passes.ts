// The three passes of X-11, with the table names of Ladiray and Quenneville (2001, chapter 4).
import type { Range } from '../../time/timeline.js';
import { extremeParts, extremeWeights, replaceExtremes, type SigmaRule } from './extremes.js';
import { trimmed, withoutForecasts } from './frame.js';
import type { HendersonFilter } from './henderson.js';
import { centredAverage } from './moving-average.js';
import { chooseSeasonalFilter } from './moving-seasonality.js';
import type { Plan } from './plan.js';
import type { SeasonalFilter } from './seasonal-filters.js';
import { seasonalFactors } from './seasonal.js';
import { measuredRange, sigmaGroups, sigmaRule } from './sigma-rule.js';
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
  /** How the months shared their sigma in table B4, which holds for B9 too. */
  roughGroups: SigmaRule['groups'];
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
  /** How the months shared their sigma in table B17, which holds for C17 too. */
  groups: SigmaRule['groups'];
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
  /** The filter that the moving seasonality ratio called for, if it was asked and could decide. */
  msrChoice: SeasonalFilter | undefined;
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
  return {
    length,
    endRatio,
    values,
    wasRaised: frame.algebra.neutral === 1 && keepPositive(values, frame.observed),
  };
}

/** Pseudo-additive series are C · (S + I - 1), so the seasonal comes out as C · (S - 1). */
function deseasonalise(
  { mode, frame }: Plan,
  series: Float64Array,
  seasonal: Float64Array,
  trend: Float64Array,
  known: Range = frame.whole,
): Float64Array {
  if (mode !== 'pseudo-additive') return frame.algebra.remove(series, seasonal);
  return series.map((value, t) => {
    const nearest = Math.min(Math.max(t, known.start), known.end - 1);
    // Where C is unknown X-13 divides by S, and gives up if that is 0; the nearest C serves instead.
    return nearest !== t && seasonal[t] !== 0
      ? value / seasonal[t]
      : value - trend[nearest] * (seasonal[t] - 1);
  });
}

/** Tables B4 and B9: a trial seasonal gives an irregular, by which the SI ratios are judged. */
function withoutExtremes(
  plan: Plan,
  si: Float64Array,
  range: Range,
  b4?: FirstEstimates,
): { values: Float64Array; groups: SigmaRule['groups'] } {
  const { frame } = plan;
  const seasonal = seasonalFactors(frame, si, range, b4 ? plan.secondFilters : plan.firstFilters);
  const irregular = frame.irregularOf(si, seasonal);
  const groups = b4 ? b4.roughGroups : sigmaGroups(plan, irregular, measuredRange(plan, range.start));
  const weights = extremeWeights(frame, irregular, range, sigmaRule(plan, range.start, groups));
  return { values: replaceExtremes(frame, si, weights, range), groups };
}

function firstEstimates(plan: Plan, series: Float64Array, table: TrendTable, before?: Trend): FirstEstimates {
  const { frame, firstFilters } = plan;
  const roughTrend = centredAverage(series, frame.period, frame.whole);
  const roughSi = frame.algebra.remove(series, roughTrend);
  const range = trimmed(frame.whole, frame.period >> 1);
  const b4 = table === 'B7' ? withoutExtremes(plan, roughSi, range) : undefined;
  const modifiedRoughSi = b4?.values ?? roughSi;
  const roughSeasonal = seasonalFactors(frame, modifiedRoughSi, range, firstFilters);
  const roughAdjusted = deseasonalise(plan, series, roughSeasonal, roughTrend, range);
  const trend = estimateTrend(plan, roughAdjusted, table, before);
  return {
    series,
    roughTrend,
    roughSi,
    modifiedRoughSi,
    roughGroups: b4?.groups,
    roughSeasonal,
    roughAdjusted,
    trend,
  };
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
  const modifiedSi = passB ? si : withoutExtremes(plan, si, frame.whole, first).values;
  const seasonal = seasonalFactors(frame, modifiedSi, frame.whole, secondFilters);
  const adjusted = deseasonalise(plan, b1, seasonal, first.trend.values);
  const irregular = frame.algebra.remove(adjusted, first.trend.values);
  const groups = passB ? passB.groups : sigmaGroups(plan, irregular, withoutForecasts(frame));
  const weights = extremeWeights(frame, irregular, frame.whole, sigmaRule(plan, 0, groups));
  const extremes = extremeParts(frame, irregular, weights);
  return { ...first, si, modifiedSi, seasonal, adjusted, irregular, groups, weights, extremes };
}

/** Table D9. Where months always have their own sigma, X-13 replaces extreme ratios as in B9. */
function finalRatios(
  plan: Plan,
  si: Float64Array,
  corrected: Float64Array,
  weights: Float64Array,
): Float64Array {
  const { frame, extremes } = plan;
  if (extremes.calendarSigma === 'none' || extremes.calendarSigma === 'significant') return corrected;
  const { end } = frame.observed;
  const replaced = replaceExtremes(frame, si, weights, withoutForecasts(frame));
  replaced.set(corrected.subarray(end), end);
  return replaced;
}

function finalPass(plan: Plan, b1: Float64Array, passC: PreliminaryPass): FinalPass {
  const { frame } = plan;
  const first = firstEstimates(plan, corrected(plan, b1, passC), 'D7', passC.trend);
  const correctedSi = frame.algebra.remove(first.series, first.trend.values);
  const si = frame.algebra.combine(correctedSi, passC.extremes);
  const modifiedSi = finalRatios(plan, si, correctedSi, passC.weights);
  const msrChoice = plan.followsMsr ? chooseSeasonalFilter(frame, modifiedSi) : undefined;
  const filters = plan.finalFilters.map((filter) => (filter === 'msr' ? (msrChoice ?? '3x5') : filter));
  const seasonal = seasonalFactors(frame, modifiedSi, frame.whole, filters);
  const modifiedAdjusted = deseasonalise(plan, first.series, seasonal, first.trend.values);
  const finalTrend = estimateTrend(plan, modifiedAdjusted, 'D12', first.trend);
  const adjusted = deseasonalise(plan, b1, seasonal, finalTrend.values);
  return { ...first, si, modifiedSi, msrChoice, filters, seasonal, adjusted, modifiedAdjusted, finalTrend };
}

/** Decomposes table B1: the linearised series, in logs if the mode is log-additive. */
export function runPasses(plan: Plan, b1: Float64Array): Passes {
  const b = preliminaryPass(plan, b1);
  const c = preliminaryPass(plan, b1, b);
  return { b, c, d: finalPass(plan, b1, c) };
}
