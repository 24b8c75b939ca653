import { InputError } from '../../errors.js';
import { orderOf } from '../../regarima/arima.js';
import type { Decomposition, Method, MethodInput } from '../method.js';
import { type ComponentName, isPresent, othersThan } from './canonical.js';
import { antilogs, estimateComponents } from './components.js';
import { detailsOf } from './details.js';
import { type ChosenModel, ModelChooser, nameOf } from './model-choice.js';
import { type SeatsOptions, seatsOptions } from './options.js';
import { figuresOf, signalsOf } from './signals.js';
import { ErrorVariances } from './standard-errors.js';

const FORECAST_YEARS = 3;

function decompose(input: MethodInput, options: SeatsOptions): Decomposition<SeatsOptions> {
  const { pretreated, linearised, observed } = input;
  if (!pretreated) {
    throw new InputError('seats: there is no ARIMA model to decompose. Turn pre-treatment on, or use x11.');
  }
  const inLogs = pretreated.transform === 'log';
  const x = inLogs ? linearised.map(Math.log) : linearised;
  const chooser = new ModelChooser(x.subarray(observed.start, observed.end), pretreated, options);
  const model = chooser.choose();
  const { arima, canonical, removed } = model;
  const { period } = arima;

  const estimates = estimateComponents(model, x, observed);
  const { variance } = estimates;
  const { trend, seasonal, transitory } = inLogs
    ? antilogs(estimates.components, observed, period)
    : estimates.components;
  const isTransitoryRemoved = removed.includes('transitory');
  const taken = isTransitoryRemoved
    ? seasonal.map((value, t) => (inLogs ? value * transitory[t] : value + transitory[t]))
    : seasonal;
  const signals = signalsOf(model, estimates, observed);
  const length = observed.end - observed.start;
  return {
    mode: inLogs ? 'multiplicative' : 'additive',
    sa: linearised.map((value, t) => (inLogs ? value / taken[t] : value - taken[t])),
    t: trend,
    s: seasonal,
    ...(isTransitoryRemoved && { calendar: transitory }),
    ...(isPresent(canonical.components.transitory) && !isTransitoryRemoved && { transitory }),
    se: standardErrors(model, variance, input),
    decomposedModel: orderOf(arima),
    figures: figuresOf(signals, variance),
    ...(input.wantsDetails && {
      details: detailsOf({ model: canonical, removed, signals, variance, period, length }),
    }),
    resolved: options,
    warnings: [...chooser.warnings, ...componentWarnings(model)],
  };
}

function standardErrors(
  { canonical, removed }: ChosenModel,
  variance: number,
  { timeline, observed: { start, end } }: MethodInput,
): Decomposition['se'] {
  const reach = Math.max(start, timeline.length - end);
  const variances = new ErrorVariances(canonical, end - start, reach);
  const of = (names: ComponentName[], measure: 'level' | 'change'): Float64Array =>
    variances
      .of(names, measure)
      .subarray(reach - start, reach - start + timeline.length)
      .map((share) => Math.sqrt(share * variance));
  const adjusted = othersThan(removed);
  return {
    sa: of(adjusted, 'level'),
    t: of(['trend'], 'level'),
    s: of(['seasonal'], 'level'),
    saGrowth: of(adjusted, 'change'),
    tGrowth: of(['trend'], 'change'),
  };
}

function componentWarnings(model: ChosenModel): string[] {
  const warnings: string[] = [];
  if (!isPresent(model.canonical.components.seasonal)) {
    warnings.push(
      `The model ${nameOf(model)} has no seasonal component, so SEATS removed none from the series.`,
    );
  }
  if (model.removed.includes('transitory')) {
    warnings.push(
      `The model ${nameOf(model)} has a cycle at the trading-day frequency. SEATS removed it as a moving ` +
        'trading-day effect, which is reported as part of the calendar effect.',
    );
  }
  return warnings;
}

export const seats: Method<SeatsOptions> = {
  description: 'SEATS: the canonical decomposition of the ARIMA model, as in X-13ARIMA-SEATS',
  options: seatsOptions,
  needsModel: true,
  defaultHorizon: (periodsPerYear) => FORECAST_YEARS * periodsPerYear,
  decompose,
};
