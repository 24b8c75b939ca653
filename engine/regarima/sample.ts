import { InputError } from '../errors.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { labelAt, type Range, rangeOf, sliceTimeline, type Timeline } from '../time/timeline.js';
import type { PretreatmentOptions } from './options.js';
import type { OutlierShapes } from './outliers.js';

/** Observed values, NaN where missing, with no gap at either end. */
export interface Observations {
  timeline: Timeline;
  values: Float64Array;
  /** The first period of the series before any span was taken, where user regressors start by default. */
  origin: string;
}

/** A series laid on the timeline of its backcasts, observations and forecasts. */
export interface Sample {
  timeline: Timeline;
  origin: string;
  /** Gaps hold a rough value, and the ends beyond the observations hold 1. */
  y: Float64Array;
  missing: number[];
  observed: Range;
  /** Where the model is estimated. */
  modelled: Range;
  /** Where outliers are searched for. */
  searched: Range;
  shapes: OutlierShapes;
}

const MONTHLY_TC_RATE = 0.7;

/** Three years, and no fewer than 8 periods. */
export function shortestSeries(periodsPerYear: number): number {
  return Math.max(3 * periodsPerYear, 8);
}

/** Fills each gap on the straight line between its neighbours. */
export function bridgeGaps(values: Float64Array): Float64Array {
  const filled = values.slice();
  for (let t = 1, known = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    for (let gap = known + 1; gap < t; gap++) {
      filled[gap] = values[known] + ((values[t] - values[known]) * (gap - known)) / (t - known);
    }
    known = t;
  }
  return filled;
}

export function laySample(observations: Observations, options: PretreatmentOptions, horizon: number): Sample {
  const { values, origin } = observations;
  const { backcasts } = options.forecast;
  const timeline = sliceTimeline(observations.timeline, { start: -backcasts, end: values.length + horizon });
  const periodsPerYear = PERIODS_PER_YEAR[timeline.frequency];
  const observed = { start: backcasts, end: backcasts + values.length };
  const modelled = overlap(observed, rangeOf(timeline, options.estimation.span));
  const shortest = shortestSeries(periodsPerYear);
  if (modelled.end - modelled.start < shortest) {
    throw new InputError(
      `estimation.span covers ${modelled.end - modelled.start} periods of the series, which runs from ` +
        `${labelAt(timeline, observed.start)} to ${labelAt(timeline, observed.end - 1)}. Widen it to at least ${shortest}.`,
    );
  }
  const y = new Float64Array(timeline.length).fill(1);
  y.set(bridgeGaps(values), backcasts);
  return {
    timeline,
    origin,
    y,
    missing: [...values.keys()].filter((t) => Number.isNaN(values[t])).map((t) => t + backcasts),
    observed,
    modelled,
    searched: overlap(modelled, rangeOf(timeline, options.outliers.span)),
    shapes: { periodsPerYear, tcRate: options.outliers.tcRate ?? MONTHLY_TC_RATE ** (12 / periodsPerYear) },
  };
}

export function within({ start, end }: Range, values: Float64Array): Float64Array {
  return values.subarray(start, end);
}

function overlap(a: Range, b: Range): Range {
  const start = Math.max(a.start, b.start);
  return { start, end: Math.max(start, Math.min(a.end, b.end)) };
}
