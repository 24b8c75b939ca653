import type { Almanac } from '../calendar/almanac.js';
import { InputError } from '../errors.js';
import type { Decomposition, Method, MethodInput, Pretreated } from '../methods/method.js';
import { METHODS } from '../methods/registry.js';
import { pretreat, type Pretreatment } from '../regarima/pretreat.js';
import { bridgeGaps, type Observations } from '../regarima/sample.js';
import type { Spec } from '../spec/schema.js';
import { PERIODS_PER_YEAR } from '../time/frequency.js';
import { labelAt } from '../time/timeline.js';
import { isConstant } from './validate.js';

/** A series on its way through the pipeline, before its regression effects are put back. */
export interface Decomposed {
  input: MethodInput;
  pretreatment: Pretreatment | undefined;
  decomposition: Decomposition;
}

export function methodOf(spec: Spec): { method: Method; options: unknown } {
  const method: Method = METHODS[spec.method];
  return { method, options: spec[spec.method] ?? method.options.parse({}) };
}

export function decompose(observations: Observations, spec: Spec, almanac: Almanac | undefined): Decomposed {
  const { method, options } = methodOf(spec);
  if (isConstant(observations)) {
    const input = rawInput(observations, spec);
    return { input, pretreatment: undefined, decomposition: unchanged(input.y, options) };
  }
  const periodsPerYear = PERIODS_PER_YEAR[observations.timeline.frequency];
  const horizon = spec.forecast.horizon ?? method.defaultHorizon(periodsPerYear);
  const implied = method.impliedTransform?.(options);
  const canFollow = implied === 'none' || (implied && !observations.values.some((value) => value <= 0));
  const transform = spec.transform === 'auto' && canFollow ? implied : spec.transform;
  const pretreatment = spec.pretreat
    ? pretreat(observations, { ...spec, transform }, horizon, almanac)
    : undefined;
  const input = pretreatment
    ? pretreatedInput(pretreatment, observations, spec)
    : rawInput(observations, spec);
  return { input, pretreatment, decomposition: method.decompose(input, options) };
}

function unchanged(y: Float64Array, options: unknown): Decomposition {
  const warnings = [`The series is ${y[0]} throughout. It has no seasonality and was left as it is.`];
  return { mode: 'additive', sa: y, t: y, s: y.map(() => 0), figures: {}, resolved: options, warnings };
}

function rawInput(observations: Observations, spec: Spec): MethodInput {
  const { timeline, values } = observations;
  const gap = values.findIndex(Number.isNaN);
  if (gap >= 0 && !isConstant(observations)) {
    throw new InputError(
      `The value of ${labelAt(timeline, gap)} is missing, and without pre-treatment nothing can estimate ` +
        'it. Fill the gap, or use a spec with a model, such as RSA1.',
    );
  }
  const y = bridgeGaps(values);
  const observed = { start: 0, end: y.length };
  return {
    timeline,
    observed,
    y,
    linearised: y,
    pretreated: undefined,
    wantsDetails: spec.diagnostics.details,
  };
}

function pretreatedInput(pretreatment: Pretreatment, { values }: Observations, spec: Spec): MethodInput {
  const { sample, transform } = pretreatment.modeller;
  const { timeline, observed } = sample;
  const restore = (x: Float64Array): Float64Array => (transform === 'log' ? x.map(Math.exp) : x.slice());
  const y = restore(pretreatment.extended);
  // The observations themselves, rather than their round trip through the model.
  values.forEach((value, t) => Number.isNaN(value) || (y[observed.start + t] = value));
  return {
    timeline,
    observed,
    y,
    linearised: restore(pretreatment.linearised),
    pretreated: modelOf(pretreatment),
    wantsDetails: spec.diagnostics.details,
  };
}

function modelOf({ modeller, fit, effects }: Pretreatment): Pretreated {
  const mean = fit.effects.find(({ regressor }) => regressor.kind === 'mean');
  return {
    transform: modeller.transform,
    arima: fit.arima,
    mean: mean?.value ?? 0,
    hasMean: mean !== undefined,
    variance: fit.variance,
    residuals: fit.residuals,
    effects,
    hasTradingDays: fit.terms.tradingDays !== 'none',
  };
}
