import type { Components } from '../diagnostics/subject.js';
import { normalQuantile } from '../numerics/distributions.js';
import { resolvePretreatment } from '../regarima/resolve.js';
import { within } from '../regarima/sample.js';
import type { Adjustment, Projection } from '../result.js';
import type { Spec } from '../spec/schema.js';
import { labelsOf, type Range, sliceTimeline } from '../time/timeline.js';
import type { Decomposed } from './decompose.js';

type Published = 'sa' | 't' | 's' | 'cal' | 'i' | 'mode' | 'filled' | 'transitory' | 'removed' | 'se';

function listed(range: Range, values: Float64Array): number[] {
  return Array.from(within(range, values));
}

/** The components as the result holds them: plain arrays over the observed span, then its projections. */
export function publishComponents(
  decomposed: Decomposed,
  final: Components,
  hasGaps: boolean,
): Pick<Adjustment, Published | 'forecast' | 'backcast'> {
  const { timeline, observed } = decomposed.input;
  const { mode, transitory, se } = decomposed.decomposition;
  const list = (values: Float64Array): number[] => listed(observed, values);
  const inUnitsOf = (component: Float64Array, errors: Float64Array): number[] =>
    list(mode === 'additive' ? errors : errors.map((error, t) => error * component[t]));
  return {
    sa: list(final.sa),
    t: list(final.t),
    s: list(final.s),
    cal: list(final.cal),
    i: list(final.i),
    mode,
    ...(hasGaps && { filled: list(final.y) }),
    ...(transitory && { transitory: list(transitory) }),
    ...(final.removed && { removed: list(final.removed) }),
    ...(se && {
      se: {
        sa: inUnitsOf(final.sa, se.sa),
        t: inUnitsOf(final.t, se.t),
        s: inUnitsOf(final.s, se.s),
        saGrowth: list(se.saGrowth),
        tGrowth: list(se.tGrowth),
      },
    }),
    forecast: projection(decomposed, final, { start: observed.end, end: timeline.length }),
    ...(observed.start > 0 && { backcast: projection(decomposed, final, { start: 0, end: observed.start }) }),
  };
}

function projection({ input, pretreatment }: Decomposed, final: Components, range: Range): Projection {
  const y = listed(range, final.y);
  const se = pretreatment ? listed(range, pretreatment.se) : [];
  const bound = (side: number): number[] => {
    if (!pretreatment) return [];
    const { options, transform } = pretreatment.modeller;
    const z = side * normalQuantile((1 + options.forecast.coverage) / 2);
    return y.map((value, h) =>
      transform === 'log' ? Math.min(value * Math.exp(z * se[h]), Number.MAX_VALUE) : value + z * se[h],
    );
  };
  return {
    periods: labelsOf(sliceTimeline(input.timeline, range)),
    y,
    se,
    lower: bound(-1),
    upper: bound(1),
    sa: listed(range, final.sa),
    t: listed(range, final.t),
    s: listed(range, final.s),
    cal: listed(range, final.cal),
  };
}

/** The spec with no automatic choice left, as plain JSON. */
export function resolveSpec(spec: Spec, { input, pretreatment, decomposition }: Decomposed): Spec {
  const horizon = input.timeline.length - input.observed.end;
  const model = pretreatment && resolvePretreatment(pretreatment, horizon, 'all');
  return JSON.parse(JSON.stringify({ ...spec, ...model, [spec.method]: decomposition.resolved })) as Spec;
}
