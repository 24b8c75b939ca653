import type { Almanac } from '../calendar/almanac.js';
import { formatOrder, orderOf } from './arima.js';
import { type ChosenModel, chooseModel } from './choose-model.js';
import { Design } from './design.js';
import { estimate, subtractEffects } from './estimate.js';
import type { Effect } from './modeller.js';
import { type PretreatmentOptions, USER_COMPONENTS, type UserRegressor } from './options.js';
import { projectErrors } from './projection.js';
import { laySample, type Observations, within } from './sample.js';

/** Every array is on the transformed scale and covers backcasts, observations and forecasts. */
export interface Pretreatment extends ChosenModel {
  /** The series, with its gaps and both ends filled by the model. */
  extended: Float64Array;
  /** Standard errors of the backcasts and forecasts; zero between them. */
  se: Float64Array;
  effects: Record<UserRegressor['component'], Float64Array>;
  /** The extended series less `effects`. The model's mean stays in it. */
  linearised: Float64Array;
  warnings: string[];
}

export function pretreat(
  observations: Observations,
  options: PretreatmentOptions,
  horizon: number,
  almanac: Almanac | undefined,
): Pretreatment {
  const sample = laySample(observations, options, horizon);
  const { timeline, observed, modelled } = sample;
  const chosen = chooseModel(sample, new Design(sample, options, almanac), options);
  const { modeller, fit } = chosen;
  const applied = [...modeller.priorEffects(fit.terms), ...fit.effects];
  const total = (isWanted: (effect: Effect) => boolean): Float64Array => {
    const wanted = applied.filter(isWanted);
    const columns = wanted.map(({ regressor }) => regressor.values);
    return subtractEffects(
      new Float64Array(timeline.length),
      columns,
      wanted.map(({ value }) => -value),
    );
  };

  const errors = modeller.without(applied);
  fillGapsOutsideModel(chosen, errors);
  const se = new Float64Array(timeline.length);
  const ends = [
    { known: { start: observed.start, end: modelled.end }, target: { start: 0, end: observed.start } },
    {
      known: { start: modelled.start, end: observed.end },
      target: { start: observed.end, end: timeline.length },
    },
  ];
  for (const { known, target } of ends) {
    const projected = projectErrors(fit, errors, known, target);
    errors.set(projected.values, target.start);
    se.set(projected.se, target.start);
  }

  const mean = total(({ regressor }) => regressor.kind === 'mean');
  const assigned = total(({ regressor }) => regressor.component !== undefined);
  const linearised = errors.map((error, t) => error + mean[t]);
  const effects = Object.fromEntries(
    USER_COMPONENTS.map((component) => [
      component,
      total(({ regressor }) => regressor.component === component),
    ]),
  ) as Pretreatment['effects'];
  const extended = linearised.map((value, t) => value + assigned[t]);
  return { ...chosen, extended, se, effects, linearised, warnings: warningsOf(chosen) };
}

/** The regression fills only the gaps within the model's span; the fitted model fills the others. */
function fillGapsOutsideModel({ modeller, fit }: ChosenModel, errors: Float64Array): void {
  const { missing, observed, modelled } = modeller.sample;
  if (missing.every((t) => t >= modelled.start && t < modelled.end)) return;
  const y = within(observed, errors);
  const columns = missing.map((t) => y.map((_, i) => Number(i + observed.start === t)));
  const filling = estimate({ y, columns }, fit.arima, [], modeller.options.estimation);
  filling?.kept.forEach((j, i) => (errors[missing[j]] -= filling.beta[i]));
}

function warningsOf({ modeller, fit }: ChosenModel): string[] {
  const warnings = [...modeller.design.warnings];
  const { modelled } = modeller.sample;
  for (const { name, kind, values, outlier } of fit.collinear) {
    if (kind !== 'missing') {
      warnings.push(
        `${outlier ? `Outlier ${name}` : `Regressor "${name}"`} was left out: over the span of the model it is ` +
          'collinear with other regressors, or with what differencing removes. Remove it, or one that it repeats.',
      );
    } else if (within(modelled, values).includes(1)) {
      warnings.push(
        `${name}: the model cannot estimate this value, because its season is never observed. It is ` +
          'interpolated between its neighbours, and the seasonal effect of that season is unreliable.',
      );
    }
  }
  if (fit.isExact) {
    warnings.push('The model fits without error, so its tests and standard errors mean nothing.');
  } else if (!fit.converged) {
    warnings.push(
      `The estimation of ${formatOrder(orderOf(fit.arima))} stopped before it converged. Raise ` +
        'estimation.maxIterations, or choose a simpler model.',
    );
  }
  return warnings;
}
