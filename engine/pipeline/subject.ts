import type { Almanac } from '../calendar/almanac.js';
import type { Components, DiagnosedModel, Refit, Subject } from '../diagnostics/subject.js';
import type { PartPurpose } from '../methods/method.js';
import { holdOut } from '../regarima/hold-out.js';
import type { Pretreatment } from '../regarima/pretreat.js';
import { resolvePretreatment } from '../regarima/resolve.js';
import { within } from '../regarima/sample.js';
import type { Spec } from '../spec/schema.js';
import type { Series } from '../time/series.js';
import { labelAt, type Range, sliceTimeline } from '../time/timeline.js';
import { decompose, type Decomposed, methodOf } from './decompose.js';
import { reassemble, without } from './reassemble.js';
import { observationsOf } from './validate.js';

/** What an adjustment was asked to do. */
export interface Job {
  series: Series;
  spec: Spec;
  almanac: Almanac | undefined;
}

function cut<Arrays extends Record<string, Float64Array>>(range: Range, arrays: Arrays): Arrays {
  return Object.fromEntries(Object.entries(arrays).map(([key, x]) => [key, within(range, x)])) as Arrays;
}

/** An adjustment as the diagnostics see it. */
export function subjectOf(job: Job, decomposed: Decomposed, final: Components): Subject {
  const { input, pretreatment, decomposition } = decomposed;
  const { mode, sa, t, s, figures } = decomposition;
  return {
    timeline: sliceTimeline(input.timeline, input.observed),
    mode,
    final: cut(input.observed, final),
    linearised: cut(input.observed, { y: input.linearised, sa, t, s, i: without(mode, sa, t) }),
    model: pretreatment && diagnosedModel(pretreatment),
    methodFigures: figures,
    readjust: (...part) => readjust(job, decomposed, ...part),
  };
}

function diagnosedModel(pretreatment: Pretreatment): DiagnosedModel {
  const { modeller, fit } = pretreatment;
  return {
    transform: modeller.transform,
    arima: fit.arima,
    armaParameters: fit.free.length,
    residuals: fit.residuals,
    outlierCount: fit.effects.filter(({ regressor }) => regressor.outlier).length,
    hasTradingDays: fit.terms.tradingDays !== 'none',
    holdOut: (count) => holdOut(pretreatment, count),
  };
}

/** Adjusts part of the series, keeping the model's form. */
function readjust(
  { series, spec, almanac }: Job,
  { input, pretreatment, decomposition }: Decomposed,
  range: Range,
  refit: Refit,
  purpose: PartPurpose,
): Components {
  const { timeline, observed } = input;
  const label = (position: number): string => labelAt(timeline, observed.start + position);
  // Gaps keep the values estimated on the whole series, since a part may start or end in one.
  const part = { ...series, start: label(0), values: within(observed, input.y) };
  const span = { from: label(range.start), to: label(range.end - 1) };
  const model = pretreatment && resolvePretreatment(pretreatment, timeline.length - observed.end, refit);
  if (model) model.estimation = { ...spec.estimation, ...(refit === 'nothing' && { span: undefined }) };
  const { method, options } = methodOf(spec);
  const forPart = method.forPart?.(options, decomposition.resolved, purpose) ?? options;
  const diagnostics = { ...spec.diagnostics, details: false };
  const again = decompose(
    observationsOf(part, { span }),
    { ...spec, ...model, [spec.method]: forPart, diagnostics },
    almanac,
  );
  return cut(again.input.observed, reassemble(again));
}
