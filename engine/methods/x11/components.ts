import type { Effects, MethodInput } from '../method.js';
import { type Algebra, algebraOf } from './algebra.js';
import { within, withoutForecasts } from './frame.js';
import type { Passes } from './passes.js';
import type { Plan } from './plan.js';
import { trendBias } from './trend.js';

/** Tables D10 to D13 of the linearised series, back from logs. */
export type Components = Record<'seasonal' | 'adjusted' | 'trend' | 'irregular', Float64Array>;

/** A regression effect over the whole timeline, as factors or terms like the components. */
function effectOf(
  { pretreated, timeline }: MethodInput,
  name: keyof Effects,
  algebra: Algebra,
): Float64Array {
  const values = pretreated?.effects[name];
  if (!values) return new Float64Array(timeline.length).fill(algebra.neutral);
  return algebra.neutral ? values.map(Math.exp) : values;
}

export function componentsOf(input: MethodInput, { mode, frame }: Plan, { c, d }: Passes): Components {
  const algebra = algebraOf(mode);
  let { seasonal, adjusted } = d;
  let trend = d.finalTrend.values;
  if (mode === 'log-additive') {
    seasonal = seasonal.map(Math.exp);
    adjusted = algebra.remove(input.linearised, seasonal);
    const finalSeasonal = algebra.combine(seasonal, effectOf(input, 'seasonal', algebra));
    trend = algebra.combine(trend.map(Math.exp), trendBias(frame, finalSeasonal, c.irregular));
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
  /** D10 with its regression effects, over the backcasts too. */
  seasonalWithBackcasts: Float64Array;
  /** 0 where X-13 measures no relative change: a pseudo-additive series, or its adjustment, is not positive. */
  isMeasured: Uint8Array;
  /** C17 */
  weights: Float64Array;
  /** E1: the series without its passing outliers, and without the irregulars of weight 0. */
  modifiedOriginal: Float64Array;
  /** E3: neutral wherever the weight is 0. */
  modifiedIrregular: Float64Array;
}

export function outcomeOf(input: MethodInput, plan: Plan, { c, d }: Passes, components: Components): Outcome {
  const algebra = algebraOf(plan.mode);
  const observed = (x: Float64Array): Float64Array => within(x, input.observed);
  const original = observed(input.y);
  const effect = (name: keyof Effects): Float64Array => observed(effectOf(input, name, algebra));
  const effects: Effects = {
    trend: effect('trend'),
    seasonal: effect('seasonal'),
    irregular: effect('irregular'),
    calendar: effect('calendar'),
    removed: effect('removed'),
  };

  const isMeasured = new Uint8Array(original.length).fill(1);
  if (plan.mode === 'pseudo-additive') {
    for (const series of [original, observed(d.modifiedAdjusted), observed(d.adjusted)]) {
      for (let t = 0; t < series.length; t++) if (series[t] <= 0) isMeasured[t] = 0;
    }
  }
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
    seasonalWithBackcasts: within(
      algebra.combine(components.seasonal, effectOf(input, 'seasonal', algebra)),
      withoutForecasts(plan.frame),
    ),
    isMeasured,
    weights,
    modifiedOriginal: algebra.remove(withoutRejected, effects.irregular),
    modifiedIrregular: irregular.map((value, t) => (weights[t] > 0 ? value : algebra.neutral)),
  };
}
