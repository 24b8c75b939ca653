import type { Adjustment } from '../result.js';
import { type Frequency, PERIODS_PER_YEAR } from '../time/frequency.js';
import { parsePeriod, type Period } from '../time/period.js';

export const COMPONENTS = ['sa', 't', 'y', 's', 'cal', 'i'] as const;
export type Component = (typeof COMPONENTS)[number];

/** The figure itself; its difference from the period before; its growth on that period, or on the year. */
export const MEASURES = ['level', 'change', 'growth', 'yearly'] as const;
export type Measure = (typeof MEASURES)[number];

/** One component in one measure. */
export interface Subject {
  component: Component;
  measure: Measure;
}

/** What one run or release says of a subject. NaN where it says nothing. */
export interface Figures {
  frequency: Frequency;
  first: Period;
  values: Float64Array;
}

export function isPercent(measure: Measure): boolean {
  return measure === 'growth' || measure === 'yearly';
}

export function figuresOf(adjustment: Adjustment, { component, measure }: Subject): Figures {
  const { frequency, periods, mode } = adjustment;
  const levels = Float64Array.from(adjustment[component], (value) => value ?? NaN);
  // An amount that swings about zero has no growth rate, even where it happens to be positive.
  if (isPercent(measure) && mode === 'additive' && isEffect(component)) levels.fill(NaN);
  const values = inMeasure(levels, measure, frequency);
  return { frequency, first: parsePeriod(periods[0], frequency), values };
}

/** Growth is in percent, and undefined from a base of zero or less, or to a negative figure. */
export function inMeasure(levels: Float64Array, measure: Measure, frequency: Frequency): Float64Array {
  if (measure === 'level') return levels;
  const lag = measure === 'yearly' ? PERIODS_PER_YEAR[frequency] : 1;
  return levels.map((value, t) => {
    if (t < lag) return NaN;
    const base = levels[t - lag];
    if (measure === 'change') return value - base;
    return base > 0 && value >= 0 ? 100 * (value / base - 1) : NaN;
  });
}

export function figureAt({ first, values }: Figures, period: Period): number {
  return values[period - first] ?? NaN;
}

export function lastPeriod({ first, values }: Figures): Period {
  return first + values.length - 1;
}

/** Why two adjustments' figures for a component cannot be subtracted, if they cannot. */
export function whyIncomparable(a: Adjustment, b: Adjustment, component: Component): string | undefined {
  if (a.frequency !== b.frequency) return `The frequency changed from ${a.frequency} to ${b.frequency}.`;
  if (!isEffect(component) || (a.mode === 'additive') === (b.mode === 'additive')) return undefined;
  return `The mode changed from ${a.mode} to ${b.mode}, so "${component}" is a factor in one and an amount in the other.`;
}

/** The effects are factors or amounts according to the mode; the rest are in the series' units. */
export function isEffect(component: Component): boolean {
  return component === 's' || component === 'cal' || component === 'i';
}

export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}
