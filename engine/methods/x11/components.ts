import type { Effects, MethodInput } from '../method.js';
import { type Algebra, algebraOf } from './algebra.js';
import { within } from './frame.js';
import type { Passes } from './passes.js';
import type { Plan } from './plan.js';
import { trendBias } from './trend.js';

/** Tables D10 to D13 of the linearised series, back from logs. */
export type Components = Record<'seasonal' | 'adjusted' | 'trend' | 'irregular', Float64Array>;

export function componentsOf({ mode, frame }: Plan, linearised: Float64Array, { c, d }: Passes): Components {
  const algebra = algebraOf(mode);
  let { seasonal, adjusted } = d;
  let trend = d.finalTrend.values;
  if (mode === 'log-additive') {
    seasonal = seasonal.map(Math.exp);
    adjusted = algebra.remove(linearised, seasonal);
    trend = algebra.combine(trend.map(Math.exp), trendBias(frame, seasonal, c.irregular));
  }
  return { seasonal, adjusted, trend, irregular: algebra.remove(adjusted, trend) };
}

/** What the quality measures and part E work from. Every array covers the observations alone. */
export interface Outcome extends Components {
  algebra: Algebra;
  /** The series, regression effects included. */
  original: Float64Array;
  /** As factors or terms, like the components. */
  effects: Effects;
  /** C17 */
  weights: Float64Array;
  /** E1: the series without its passing outliers, and without the irregulars of weight 0. */
  modifiedOriginal: Float64Array;
  /** E3: neutral wherever the weight is 0. */
  modifiedIrregular: Float64Array;
}

export function outcomeOf(input: MethodInput, plan: Plan, { c }: Passes, components: Components): Outcome {
  const algebra = algebraOf(plan.mode);
  const observed = (x: Float64Array): Float64Array => within(x, input.observed);
  const original = observed(input.y);
  const effect = (name: keyof Effects): Float64Array => {
    const values = input.pretreated ? observed(input.pretreated.effects[name]) : undefined;
    if (!values) return new Float64Array(original.length).fill(algebra.neutral);
    return algebra.neutral ? values.map(Math.exp) : values;
  };
  const effects: Effects = {
    trend: effect('trend'),
    seasonal: effect('seasonal'),
    irregular: effect('irregular'),
    calendar: effect('calendar'),
    removed: effect('removed'),
  };

  const weights = observed(c.weights);
  const irregular = observed(components.irregular);
  const withoutIrregular = algebra.remove(original, irregular);
  const withoutRejected = original.map((value, t) => (weights[t] > 0 ? value : withoutIrregular[t]));
  return {
    algebra,
    original,
    effects,
    seasonal: observed(components.seasonal),
    adjusted: observed(components.adjusted),
    trend: observed(components.trend),
    irregular,
    weights,
    modifiedOriginal: algebra.remove(withoutRejected, effects.irregular),
    modifiedIrregular: irregular.map((value, t) => (weights[t] > 0 ? value : algebra.neutral)),
  };
}
