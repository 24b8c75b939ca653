import { timelineIn } from '../pipeline/levels.js';
import type { UserRegressor } from '../regarima/options.js';
import type { Adjustment } from '../result.js';
import type { Spec } from '../spec/schema.js';
import type { Series } from '../time/series.js';
import { labelAt, positionOf, sliceTimeline, type Timeline } from '../time/timeline.js';
import { valuesOver } from './vintage.js';

type Values = Pick<UserRegressor, 'start' | 'values'>;

export interface RevisedRegressor {
  name: string;
  /** Over the earlier result's periods, with its backcasts and forecasts. */
  old: Float64Array;
  now: Float64Array;
}

/** NaN where the regressor does not reach. Without a start it begins at `origin`, the series' first period. */
function laidOver(timeline: Timeline, { start, values }: Values, origin: string): Float64Array {
  const position = positionOf(timeline, start ?? origin);
  const own = sliceTimeline(timeline, { start: position, end: position + values.length });
  return valuesOver(timeline, { timeline: own, values: Float64Array.from(values) });
}

/** The regressors of a result whose values, as far as it used them, a later spec gives differently. */
export function revisedRegressors(result: Adjustment, later: Spec, origin: string): RevisedRegressor[] {
  const timeline = timelineIn(result);
  const used = sliceTimeline(timeline, {
    start: -(result.backcast?.periods.length ?? 0),
    end: timeline.length + result.forecast.periods.length,
  });
  return result.spec.regressors.flatMap((regressor) => {
    const { name } = regressor;
    const source = later.regressors.find((other) => other.name === name);
    if (!source || !result.model) return [];
    const old = laidOver(used, regressor, origin);
    const now = laidOver(used, source, origin).map((value, t) => (Number.isNaN(value) ? old[t] : value));
    return now.every((value, t) => value === old[t]) ? [] : [{ name, old, now }];
  });
}

/** The later values of a regressor, and the earlier ones where those do not reach. */
export function mergedValues(old: Values, oldSeries: Series, later: Values, laterSeries: Series): Values {
  const zero = { frequency: oldSeries.frequency, first: 0, length: 0 };
  const [a, b] = [
    positionOf(zero, old.start ?? oldSeries.start),
    positionOf(zero, later.start ?? laterSeries.start),
  ];
  const both = sliceTimeline(zero, {
    start: Math.min(a, b),
    end: Math.max(a + old.values.length, b + later.values.length),
  });
  const earlier = laidOver(both, old, oldSeries.start);
  const values = laidOver(both, later, laterSeries.start).map((value, t) =>
    Number.isNaN(value) ? earlier[t] : value,
  );
  return { start: labelAt(both, 0), values: Array.from(values) };
}
