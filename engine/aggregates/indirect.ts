import { InputError } from '../errors.js';
import { LEVELS, levelsOf, observedRange, timelineIn } from '../pipeline/levels.js';
import { without } from '../pipeline/reassemble.js';
import { withLeftoversTested } from '../pipeline/retest.js';
import type { Adjustment } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { labelsOf } from '../time/timeline.js';
import { WeightedSum } from './weighted-sum.js';

const NO_FORECAST = { periods: [], y: [], se: [], lower: [], upper: [], sa: [], t: [], s: [], cal: [] };

/** The indirect adjustment of a total. Parts are added one at a time, and none is kept. */
export class IndirectSum {
  private readonly total = new WeightedSum();
  private hasOnlyFactors = true;
  private hasRemoved = false;

  add(part: Adjustment, weight: number): void {
    const levels = levelsOf(part);
    const { start } = observedRange(part);
    const observed = Float64Array.from(part.y, (value) => value ?? NaN);
    this.total.add(part.name, weight, timelineIn(part), [
      observed,
      ...LEVELS.map((key) => levels[key].subarray(start)),
    ]);
    this.hasOnlyFactors &&= part.mode !== 'additive' && weight > 0;
    this.hasRemoved ||= part.removed !== undefined;
  }

  /**
   * The sums as a result. Its components are factors if those of all the parts are, and none is subtracted.
   * The direct adjustment, if there is one, bounds the span and names the outliers that the tests leave out.
   */
  result(name: string, spec: Spec, direct?: Adjustment): Adjustment {
    if (direct && !this.total.narrowTo(timelineIn(direct))) {
      throw new InputError('Its adjusted parts do not reach into its own span. Widen "span" in their specs.');
    }
    const [observed, ...levels] = this.total.columns;
    const [y, adjustable, calendarAdjusted, sa, t] = levels;
    const isPositive = levels.every((level) => level.every((value) => value > 0));
    const mode = this.hasOnlyFactors && isPositive ? 'multiplicative' : 'additive';
    const effect = (whole: Float64Array, rest: Float64Array): number[] =>
      Array.from(without(mode, whole, rest));
    const hasGaps = observed.some(Number.isNaN);
    const sums: Adjustment = {
      name,
      status: 'ok',
      frequency: this.total.timeline!.frequency,
      periods: labelsOf(this.total.timeline!),
      y: Array.from(observed, (value) => (Number.isNaN(value) ? null : value)),
      sa: Array.from(sa),
      t: Array.from(t),
      s: effect(calendarAdjusted, sa),
      cal: effect(adjustable, calendarAdjusted),
      i: effect(sa, t),
      mode,
      ...(hasGaps && { filled: Array.from(y) }),
      ...(this.hasRemoved && { removed: effect(y, adjustable) }),
      forecast: NO_FORECAST,
      diagnostics: {},
      quality: { grade: 'Undefined', tests: [] },
      warnings: hasGaps ? ['Where a part has no value, its own estimate stands in the sum.'] : [],
      spec,
      aggregation: { approach: 'indirect' },
    };
    return withLeftoversTested(sums, direct);
  }
}
