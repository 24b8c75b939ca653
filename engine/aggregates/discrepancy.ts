import { dot, mean } from '../numerics/statistics.js';

/** Of direct minus indirect. */
export interface Discrepancy {
  mean: number;
  rms: number;
  /** The one farthest from zero, with its sign, and its period. */
  largest: number;
  at: string;
}

/** Over the periods that both adjustments cover. Ratios are null unless both series are positive throughout. */
export interface Discrepancies {
  /** In the series' units. */
  level: Discrepancy;
  /** In percent of the direct adjustment. */
  percent: Discrepancy | null;
  /** Of growth on the period before, in percentage points. */
  growth: Discrepancy | null;
  /** The share, from 0 to 1, of periods in which one adjustment rises and the other falls. */
  oppositeSigns: number;
}

export function growthRates(x: Float64Array): Float64Array {
  return x.subarray(1).map((value, t) => 100 * (value / x[t] - 1));
}

function discrepancyOf(gaps: Float64Array, periods: string[]): Discrepancy {
  const worst = gaps.reduce((best, gap, t) => (Math.abs(gap) > Math.abs(gaps[best]) ? t : best), 0);
  return {
    mean: mean(gaps),
    rms: Math.sqrt(dot(gaps, gaps) / gaps.length),
    largest: gaps[worst],
    at: periods[worst],
  };
}

/** There must be two periods or more. */
export function discrepancies(
  periods: string[],
  direct: Float64Array,
  indirect: Float64Array,
): Discrepancies {
  const less = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, t) => value - b[t]);
  const gaps = less(direct, indirect);
  const hasRatios = direct.every((value, t) => value > 0 && indirect[t] > 0);
  const direction = (x: Float64Array, t: number): number => Math.sign(x[t + 1] - x[t]);
  const later = periods.slice(1);
  return {
    level: discrepancyOf(gaps, periods),
    percent: hasRatios
      ? discrepancyOf(
          gaps.map((gap, t) => (100 * gap) / direct[t]),
          periods,
        )
      : null,
    growth: hasRatios ? discrepancyOf(less(growthRates(direct), growthRates(indirect)), later) : null,
    oppositeSigns:
      later.filter((_, t) => direction(direct, t) * direction(indirect, t) < 0).length / later.length,
  };
}
