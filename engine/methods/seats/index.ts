import { InputError } from '../../errors.js';
import { orderOf } from '../../regarima/arima.js';
import type { Decomposition, Method, MethodInput } from '../method.js';
import { type Canonical, type ComponentName, isPresent } from './canonical.js';
import { antilogs, estimateComponents } from './components.js';
import { detailsOf } from './details.js';
import { ModelChooser, nameOf } from './model-choice.js';
import { type SeatsOptions, seatsOptions } from './options.js';
import { ADJUSTED, figuresOf, signalsOf } from './signals.js';
import { ErrorVariances } from './standard-errors.js';

const FORECAST_YEARS = 3;

function standardErrors(
  model: Canonical,
  variance: number,
  { timeline, observed: { start, end } }: MethodInput,
): Decomposition['se'] {
  const reach = Math.max(start, timeline.length - end);
  const variances = new ErrorVariances(model, end - start, reach);
  const of = (names: ComponentName[], measure: 'level' | 'change'): Float64Array =>
    variances
      .of(names, measure)
      .subarray(reach - start, reach - start + timeline.length)
      .map((share) => Math.sqrt(share * variance));
  return {
    sa: of(ADJUSTED, 'level'),
    t: of(['trend'], 'level'),
    s: of(['seasonal'], 'level'),
    saGrowth: of(ADJUSTED, 'change'),
    tGrowth: of(['trend'], 'change'),
  };
}

function decompose(input: MethodInput, options: SeatsOptions): Decomposition<SeatsOptions> {
  const { pretreated, linearised, observed } = input;
  if (!pretreated) {
    throw new InputError('seats: there is no ARIMA model to decompose. Turn pre-treatment on, or use x11.');
  }
  const inLogs = pretreated.transform === 'log';
  const x = inLogs ? linearised.map(Math.log) : linearised;
  const chooser = new ModelChooser(x.subarray(observed.start, observed.end), options);
  const model = chooser.choose(pretreated);
  const { arima, canonical } = model;
  const { warnings } = chooser;
  const estimates = estimateComponents(model, x, observed);
  const { variance } = estimates;
  const signals = signalsOf(canonical, estimates, observed);
  const { trend, seasonal, transitory } = inLogs
    ? antilogs(estimates.components, observed, arima.period)
    : estimates.components;
  if (!isPresent(canonical.components.seasonal)) {
    warnings.push(
      `The model ${nameOf(model)} has no seasonal component, so SEATS removed none from the series.`,
    );
  }
  return {
    mode: inLogs ? 'multiplicative' : 'additive',
    sa: linearised.map((value, t) => (inLogs ? value / seasonal[t] : value - seasonal[t])),
    t: trend,
    s: seasonal,
    ...(isPresent(canonical.components.transitory) && { transitory }),
    se: standardErrors(canonical, variance, input),
    decomposedModel: orderOf(arima),
    figures: figuresOf(signals, variance),
    ...(input.wantsDetails && {
      details: detailsOf({
        model: canonical,
        signals,
        variance,
        period: arima.period,
        length: observed.end - observed.start,
      }),
    }),
    resolved: options,
    warnings,
  };
}

export const seats: Method<SeatsOptions> = {
  description: 'SEATS: the canonical decomposition of the ARIMA model, as in X-13ARIMA-SEATS',
  options: seatsOptions,
  needsModel: true,
  defaultHorizon: (periodsPerYear) => FORECAST_YEARS * periodsPerYear,
  decompose,
};
