import { InputError } from '../errors.js';
import { sum } from '../numerics/statistics.js';
import { type Arima, formatOrder, orderOf } from './arima.js';
import type { Design, Regressor } from './design.js';
import {
  allParameters,
  type ArmaParameter,
  type Estimate,
  estimate,
  restartFrom,
  subtractEffects,
} from './estimate.js';
import type { PretreatmentOptions, Transform } from './options.js';
import { type Sample, within } from './sample.js';
import type { Terms } from './terms.js';

export interface Effect {
  regressor: Regressor;
  value: number;
  /** null if the coefficient is fixed. */
  se: number | null;
}

/** One estimated candidate model. */
export interface Fit extends Estimate {
  terms: Terms;
  /** In the design's order, without collinear regressors. */
  effects: Effect[];
  collinear: Regressor[];
  aicc: number;
  bic: number;
}

export function tValue({ value, se }: Effect): number {
  return se === null ? Infinity : value / se;
}

/** Fits candidate models to one series under one transform. */
export class Modeller {
  readonly sample: Sample;
  readonly design: Design;
  readonly options: PretreatmentOptions;
  readonly transform: Transform;
  /** The transformed series over the whole timeline. */
  readonly y: Float64Array;

  constructor(sample: Sample, design: Design, options: PretreatmentOptions, transform: Transform) {
    this.sample = sample;
    this.design = design;
    this.options = options;
    this.transform = transform;
    this.y = transform === 'log' ? sample.y.map(Math.log) : sample.y;
  }

  /** Like `tryFit`, for a model that there is no doing without. */
  fit(terms: Terms, start: Arima): Fit {
    const fit = this.tryFit(terms, start);
    if (fit) return fit;
    const { modelled } = this.sample;
    throw new InputError(
      `The model ${formatOrder(orderOf(start))} with ${this.design.regressors(terms, start, this.transform).length} ` +
        `regressors cannot be estimated from ${modelled.end - modelled.start} periods. Choose a smaller ` +
        'model, fewer regressors or a longer span.',
    );
  }

  /** Estimates from the given coefficients. Undefined if the model is too large for the series. */
  tryFit(terms: Terms, start: Arima): Fit | undefined {
    const { modelled } = this.sample;
    const regressors = this.design.regressors(terms, start, this.transform);
    const unknown = regressors.filter(({ fixed }) => fixed === undefined);
    const regression = {
      y: within(modelled, this.withoutKnownEffects(terms, regressors)),
      columns: unknown.map(({ values }) => within(modelled, values)),
    };
    const found = estimate(regression, start, this.freeParameters(start), this.options.estimation);
    if (!found) return undefined;

    const n = found.errors.length;
    const parameters = found.kept.length + found.free.length + 1;
    if (n - parameters - 1 <= 0) return undefined;
    const variances = found.qr.unscaledVariances();
    const effects = regressors.flatMap((regressor): Effect[] => {
      if (regressor.fixed !== undefined) return [{ regressor, value: regressor.fixed, se: null }];
      const j = found.kept.indexOf(unknown.indexOf(regressor));
      return j < 0 ? [] : [{ regressor, value: found.beta[j], se: Math.sqrt(found.variance * variances[j]) }];
    });
    const deviance = -2 * (found.logLikelihood + this.logJacobian(n));
    return {
      ...found,
      terms,
      effects,
      collinear: unknown.filter((_, j) => !found.kept.includes(j)),
      aicc: deviance + (2 * parameters * n) / (n - parameters - 1),
      bic: deviance + parameters * Math.log(n),
    };
  }

  /** The fit with some terms changed, starting from its coefficients. */
  refit(fit: Fit, changes: Partial<Terms>): Fit | undefined {
    return this.tryFit({ ...fit.terms, ...changes }, restartFrom(fit));
  }

  /** Effects that are applied without being part of the regression. */
  priorEffects(terms: Terms): Effect[] {
    if (this.design.leapYearType(terms, this.transform) !== 'prior') return [];
    return [{ regressor: this.design.leapYearPrior(), value: 1, se: null }];
  }

  /** The transformed series less some effects, over the whole timeline. */
  without(effects: Effect[]): Float64Array {
    return subtractEffects(
      this.y,
      effects.map(({ regressor }) => regressor.values),
      effects.map(({ value }) => value),
    );
  }

  /** The transformed series less every effect but the mean. */
  linearised(fit: Fit): Float64Array {
    const effects = fit.effects.filter(({ regressor }) => regressor.kind !== 'mean');
    return this.without([...this.priorEffects(fit.terms), ...effects]);
  }

  private withoutKnownEffects(terms: Terms, regressors: Regressor[]): Float64Array {
    const known = regressors.flatMap((regressor) =>
      regressor.fixed === undefined ? [] : [{ regressor, value: regressor.fixed, se: null }],
    );
    return this.without([...this.priorEffects(terms), ...known]);
  }

  private freeParameters(arima: Arima): ArmaParameter[] {
    return allParameters(arima).filter(({ factor, index }) => !this.options.arima[factor]?.[index]?.fixed);
  }

  /** Of the transform, over the observations that differencing leaves. Gaps count, as in the likelihood. */
  private logJacobian(n: number): number {
    if (this.transform === 'none') return 0;
    const { end } = this.sample.modelled;
    return -sum(this.y.subarray(end - n, end));
  }
}
