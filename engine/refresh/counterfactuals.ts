import { adjust } from '../adjust.js';
import type { Almanac } from '../calendar/almanac.js';
import { diagnosticsSchema } from '../diagnostics/options.js';
import { InputError } from '../errors.js';
import { timelineIn } from '../pipeline/levels.js';
import { isConstant, observationsOf } from '../pipeline/validate.js';
import type { Observations } from '../regarima/sample.js';
import type { Adjustment } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { type Series, timelineOf } from '../time/series.js';
import { labelAt, positionOf } from '../time/timeline.js';
import { findOutlier, provisionalPeriods } from './kept-outliers.js';
import { type ModelPolicy, planRefresh, withProvisional } from './plan.js';
import { applyStoredFactors, factorsEstimatedTo } from './projected.js';
import { mergedValues } from './regressor-values.js';
import { observationsIn, periodsBeyond, type Previous } from './vintage.js';

/** A result with all that it was made from. */
export type Vintage = Previous & { series: Series };

/** The earlier span, with the later values wherever the later series reaches. */
export function revisedData({ result }: Vintage, { series }: Vintage): Observations {
  const old = observationsIn(result);
  const offset = old.timeline.first - timelineOf(series).first;
  const later = Array.from(series.values, (value) => value ?? NaN);
  // Blanks at the ends of a series shorten it, and are no revisions.
  const first = later.findIndex(Number.isFinite);
  const last = later.findLastIndex(Number.isFinite);
  return {
    ...old,
    values: old.values.map((value, t) =>
      t + offset < first || t + offset > last ? value : later[t + offset],
    ),
  };
}

/** The earlier spec with the filters that X-11 chose, and the later values of its regressors. */
function earlierSpec(before: Vintage, after: Vintage): Spec {
  const { reference, result } = before;
  return {
    ...reference,
    ...(result.spec.x11 && { x11: result.spec.x11 }),
    diagnostics: diagnosticsSchema.parse({}),
    regressors: reference.regressors.map((regressor) => {
      const later = after.reference.regressors.find(({ name }) => name === regressor.name);
      const start = regressor.start ?? before.series.start;
      return {
        ...regressor,
        start,
        ...(later && mergedValues(regressor, before.series, later, after.series)),
      };
    }),
  };
}

/** The adjustments that lie between two results. Each throws an InputError if it cannot be made. */
export class Counterfactuals {
  private readonly before: Vintage;
  private readonly after: Vintage;
  private readonly almanac: Almanac | undefined;

  constructor(before: Vintage, after: Vintage, almanac: Almanac | undefined) {
    this.before = before;
    this.after = after;
    this.almanac = almanac;
  }

  /** The earlier model and span, on revised values. */
  withRevisedData(): Adjustment {
    const { result } = this.before;
    const data = revisedData(this.before, this.after);
    return result.refresh?.factors
      ? applyStoredFactors(result, data)
      : this.run('fixed', data, provisionalPeriods(result));
  }

  /** The earlier model and coefficients, on the later data. */
  withNewObservations(): Adjustment {
    return this.onLaterData('fixed');
  }

  /** The earlier model on the later data, with the coefficients estimated that the later run estimated. */
  withNewParameters(): Adjustment {
    const applied = this.after.result.refresh?.applied;
    return this.onLaterData(
      applied === 'fixedparameters' || applied === 'fixedarparameters' ? applied : 'parameters',
    );
  }

  /** New periods are taken in as the later run took them: in full, as provisional AOs, or by projection. */
  private onLaterData(policy: ModelPolicy): Adjustment {
    const { result, series } = this.after;
    const data = observationsOf(series, this.before.reference);
    const length = result.refresh?.factors
      ? positionOf(data.timeline, factorsEstimatedTo(result)) + 1
      : data.timeline.length;
    const seen = { ...data, timeline: { ...data.timeline, length }, values: data.values.slice(0, length) };
    const adjusted = this.run(
      policy,
      length < data.timeline.length ? seen : data,
      provisionalPeriods(result),
    );
    const lacking = periodsBeyond(data.timeline, timelineIn(adjusted));
    if (lacking > adjusted.forecast.periods.length)
      throw new InputError('Its forecasts are too short to project from.');
    return lacking > 0 ? applyStoredFactors(adjusted, data) : adjusted;
  }

  private run(policy: ModelPolicy, data: Observations, provisional: string[]): Adjustment {
    const { result: previous } = this.before;
    const { timeline, values } = data;
    const reference = earlierSpec(this.before, this.after);
    const series = {
      name: previous.name,
      frequency: timeline.frequency,
      start: labelAt(timeline, 0),
      values,
    };
    let spec = reference;
    if (previous.model) {
      const kept = planRefresh(policy, { previous, reference, data }).spec;
      const free = provisional.filter(
        (period) => !findOutlier(kept.outliers.specified, { type: 'AO', period }, timeline),
      );
      spec = withProvisional(kept, free).spec;
    } else if (reference.pretreat && !isConstant(data)) {
      throw new InputError('The earlier series was constant, and has no model.');
    }
    const result = adjust(series, spec, this.almanac);
    if (result.status === 'failed') throw new InputError(result.error);
    return result;
  }
}
